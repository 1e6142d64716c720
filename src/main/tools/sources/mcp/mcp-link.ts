// Loaded on first use, along with the client it imports.
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { version } from '../../../../../package.json';
import type { McpServer } from '../../../../shared/settings/tools';
import { follow, type HttpTransport } from '../../../net/http';
import { ProcessFamily } from '../../../platform/process-family';
import { searchPath } from '../../../platform/search-path';

/** Long enough for npx to download a server. */
const START_TIMEOUT_MS = 120_000;
/** How long a server gets to end by itself. */
const STOP_GRACE_MS = 1500;

export interface LinkOptions {
  server: McpServer;
  /** Its variables or headers. */
  secrets: Record<string, string>;
  transport: HttpTransport;
  onLog: (text: string) => void;
  onToolsChanged: () => void;
  onClose: () => void;
}

/** One run of one server: the client, and the processes behind it. */
export class McpLink {
  readonly client = new Client({ name: 'sayso', version });
  private channel?: StdioClientTransport | StreamableHTTPClientTransport;
  private readonly family = new ProcessFamily();
  private closed = false;

  constructor(private readonly options: LinkOptions) {
    this.client.setNotificationHandler('notifications/tools/list_changed', options.onToolsChanged);
    this.client.onclose = options.onClose;
  }

  async open(): Promise<void> {
    const { server } = this.options;
    const channel =
      server.transport === 'http' ? this.overHttp(server.url) : await this.overStdio(server);
    if (this.closed) return;
    this.channel = channel;
    await this.client.connect(channel, { timeout: START_TIMEOUT_MS });
    // Noted now: once the parent has died, its children can no longer be traced to it.
    await this.noteFamily();
  }

  /** The client ends only the process it started, which with npx is not the server itself. */
  async close(): Promise<void> {
    this.closed = true;
    await this.noteFamily();
    const { channel } = this;
    const goodbye =
      channel instanceof StreamableHTTPClientTransport
        ? channel.terminateSession()
        : this.client.close();
    await Promise.race([goodbye.catch(() => undefined), sleep(STOP_GRACE_MS)]);
    await this.family.kill();
    await this.client.close();
  }

  private async noteFamily(): Promise<void> {
    const pid = this.channel instanceof StdioClientTransport ? this.channel.pid : null;
    if (pid) await this.family.note(pid);
  }

  private async overStdio(
    server: Extract<McpServer, { transport: 'stdio' }>,
  ): Promise<StdioClientTransport> {
    const cwd = server.cwd || homedir();
    if (!existsSync(cwd)) throw new Error(`Its working folder, ${cwd}, does not exist.`);
    // The client adds only a few harmless variables of Sayso's own, such as HOME.
    const env = { PATH: await searchPath(), ...this.options.secrets };
    const channel = new StdioClientTransport({
      command: server.command,
      args: server.args,
      cwd,
      env,
      stderr: 'pipe',
    });
    channel.stderr?.on('data', (chunk) => this.options.onLog(String(chunk)));
    return channel;
  }

  private overHttp(address: string): StreamableHTTPClientTransport {
    const { transport, secrets } = this.options;
    return new StreamableHTTPClientTransport(new URL(address), {
      fetch: (url, init = {}) =>
        follow(transport, {
          url: String(url),
          method: init.method,
          headers: Object.fromEntries(new Headers(init.headers)),
          credentials: new URL(url).origin === new URL(address).origin ? secrets : {},
          body: typeof init.body === 'string' ? init.body : undefined,
          signal: init.signal ?? new AbortController().signal,
        }),
    });
  }
}
