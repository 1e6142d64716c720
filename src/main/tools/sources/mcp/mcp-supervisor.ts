import { MAX_TOOL_TIMEOUT_SECONDS } from '../../../../shared/limits';
import { messageOf } from '../../../../shared/problems';
import type { McpServer } from '../../../../shared/settings/tools';
import type { SourceStatus } from '../../../../shared/tools/tool-call';
import type { HttpTransport } from '../../../net/http';
import type { Tool } from '../../tool';
import type { McpLink } from './mcp-link';
import { mcpTool } from './mcp-tool';

const MAX_LOG_CHARS = 8000;
/** A chatty server must not make every window redraw for each line. */
const LOG_NOTICE_MS = 500;
const RESTART_DELAYS_MS = [500, 2000, 5000, 15_000, 30_000];
/** A server that lasted this long starts again from the first delay. */
const STABLE_MS = 60_000;

export interface SupervisorOptions {
  server: McpServer;
  secrets: Record<string, string>;
  transport: HttpTransport;
  redact: (text: string) => string;
  onChange: () => void;
}

/** Keeps one server running, and knows its tools. */
export class McpSupervisor {
  tools: Tool[] = [];
  /** Resolves once the first start has worked or failed. */
  readonly settled: Promise<void>;
  private state: SourceStatus['state'] = 'starting';
  private error?: string;
  private log = '';
  private link?: McpLink;
  /** The links that are still being shut down. */
  private closing: Promise<unknown> = Promise.resolve();
  private readyAt?: number;
  private restarts = 0;
  private restartTimer?: NodeJS.Timeout;
  private logTimer?: NodeJS.Timeout;
  private stopped = false;

  constructor(private readonly options: SupervisorOptions) {
    this.settled = this.start();
  }

  get status(): SourceStatus {
    const { state, error, log } = this;
    return { id: this.options.server.id, state, toolCount: this.tools.length, error, log };
  }

  async stop(): Promise<void> {
    this.stopped = true;
    clearTimeout(this.restartTimer);
    this.dropLink();
    await this.closing;
  }

  private async start(): Promise<void> {
    const { McpLink } = await import('./mcp-link');
    if (this.stopped) return;
    const link: McpLink = new McpLink({
      ...this.options,
      onLog: (text) => this.addToLog(text),
      onToolsChanged: () => this.relist(link),
      // While it is starting, the failed request gives the better reason.
      onClose: () => this.state === 'ready' && this.lose(link, new Error('The server stopped.')),
    });
    this.link = link;
    try {
      await link.open();
      await this.list(link);
    } catch (error) {
      this.lose(link, error);
    }
  }

  private async list(link: McpLink): Promise<void> {
    // The client follows the pages.
    const { tools } = await link.client.listTools(undefined, { cacheMode: 'refresh' });
    if (this.link !== link) return;
    this.tools = tools.map((listed) =>
      mcpTool(this.options.server, listed, async (name, args, signal) => {
        try {
          // The runner's signal is the real limit.
          return await link.client.callTool(
            { name, arguments: args },
            { signal, timeout: MAX_TOOL_TIMEOUT_SECONDS * 1000 },
          );
        } catch (error) {
          // An HTTP server that went away, or forgot the session, gives no other sign of it.
          if (this.options.server.transport === 'http' && !signal.aborted) this.relist(link);
          throw error;
        }
      }),
    );
    if (this.state !== 'ready') this.readyAt = Date.now();
    this.show('ready');
  }

  private relist(link: McpLink): void {
    this.list(link).catch((error: unknown) => this.lose(link, error));
  }

  private lose(link: McpLink, error: unknown): void {
    if (this.link !== link) return;
    this.dropLink();
    const { server, redact } = this.options;
    if (this.state === 'ready' && Date.now() - (this.readyAt ?? 0) > STABLE_MS) this.restarts = 0;
    // A program that never worked is misconfigured. A remote server may only be out of reach.
    const isWorthRetrying = this.readyAt !== undefined || server.transport === 'http';
    const delayMs = isWorthRetrying ? RESTART_DELAYS_MS[this.restarts++] : undefined;
    if (delayMs !== undefined) this.restartTimer = setTimeout(() => void this.start(), delayMs);
    this.tools = [];
    this.show(
      'failed',
      `${explain(redact(messageOf(error)), server)}${delayMs === undefined ? '' : ' Sayso will try again.'}`,
    );
  }

  private dropLink(): void {
    const { link } = this;
    this.link = undefined;
    this.closing = Promise.allSettled([this.closing, link?.close()]);
  }

  private show(state: SourceStatus['state'], error?: string): void {
    this.state = state;
    this.error = error;
    this.options.onChange();
  }

  private addToLog(text: string): void {
    // Before the cut, which could leave half of a secret.
    this.log = this.options.redact(this.log + text).slice(-MAX_LOG_CHARS);
    this.logTimer ??= setTimeout(() => {
      this.logTimer = undefined;
      this.options.onChange();
    }, LOG_NOTICE_MS);
  }
}

function explain(reason: string, server: McpServer): string {
  const message = reason.slice(0, 500).replace(/\.?$/, '.');
  if (server.transport === 'http') {
    return /\b40[13]\b|unauthori[sz]ed/i.test(message)
      ? `It refused Sayso. Check its headers. ${message}`
      : message;
  }
  if (message.includes('ENOENT'))
    return `"${server.command}" was not found. Install it, or give its full path.`;
  return message.includes('Connection closed')
    ? 'It ended before it had started. See its log.'
    : message;
}
