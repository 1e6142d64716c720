import type { CallToolResult } from '@modelcontextprotocol/client';
import { messageOf } from '../../../../shared/problems';
import { mcpLoginCommand, type McpServer } from '../../../../shared/settings/tools';
import type { SourceStatus } from '../../../../shared/tools/tool-call';
import type { Tool } from '../../tool';
import { usableTools } from '../remote-schema';
import { Refused, SessionExpired, SignInNeeded } from './mcp-errors';
import type { LinkOptions, McpLink } from './mcp-link';
import { mcpTool, type McpCall } from './mcp-tool';

const MAX_LOG_CHARS = 8000;
/** A chatty server must not make every window redraw for each line. */
const LOG_NOTICE_MS = 500;
const RESTART_DELAYS_MS = [500, 2000, 5000, 15_000, 30_000];
/** A server that lasted this long starts again from the first delay. */
const STABLE_MS = 60_000;
const STOPPED = 'The server stopped.';

export interface SupervisorOptions extends Omit<LinkOptions, `on${string}`> {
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
  /** The latest start, which calls wait for while a session is being renewed. */
  private starting: Promise<void>;
  private needsSignIn = false;
  /** The links that are still being shut down. */
  private closing: Promise<unknown> = Promise.resolve();
  private readyAt?: number;
  private restarts = 0;
  private restartTimer?: NodeJS.Timeout;
  private logTimer?: NodeJS.Timeout;
  private stopped = false;

  constructor(private readonly options: SupervisorOptions) {
    this.settled = this.starting = this.start();
  }

  get status(): SourceStatus {
    const { state, error, log } = this;
    const signIn = this.needsSignIn ? 'needed' : undefined;
    return { id: this.options.server.id, state, toolCount: this.tools.length, error, log, signIn };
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
      onClose: () => this.state === 'ready' && this.lose(link, new Error(STOPPED)),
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
    const listed = await link.listTools();
    if (this.link !== link) return;
    const { tools, leftOut } = usableTools(listed, (entry) =>
      mcpTool(this.options.server, entry, (call) => this.call(call)),
    );
    this.tools = tools;
    if (this.state !== 'ready') this.readyAt = Date.now();
    this.show('ready', leftOut);
  }

  private relist(link: McpLink): void {
    this.list(link).catch((error: unknown) =>
      error instanceof SessionExpired ? this.renew(link) : this.lose(link, error),
    );
  }

  /** A call is sent again only after a server that forgot its session has turned it away unread. */
  private async call(call: McpCall, mayResend = true): Promise<CallToolResult> {
    await this.starting;
    const { link } = this;
    const { server, signIns } = this.options;
    if (!link) throw this.needsSignIn ? signInAdvice(server) : new Error(this.error ?? STOPPED);
    try {
      return await link.call(call);
    } catch (error) {
      if (server.transport !== 'http' || call.signal.aborted) throw error;
      if (error instanceof SessionExpired && mayResend) {
        this.renew(link);
        return this.call(call, false);
      }
      if (error instanceof SignInNeeded) {
        await signIns.noteChallenge(server, error.challenge);
        // Its other tools may still work, so they stay.
        this.needsSignIn = true;
        this.show(this.state, error.message);
        throw signInAdvice(server, error.message);
      }
      // An HTTP server that went away gives no other sign of it.
      this.relist(link);
      throw error;
    }
  }

  /** Opens a new session. The old link stays until its calls have heard that they were turned away. */
  private renew(link: McpLink): void {
    if (this.link !== link) return;
    this.link = undefined;
    void link.idle().then(() => link.close());
    this.starting = this.start();
  }

  private lose(link: McpLink, error: unknown): void {
    if (this.link !== link) return;
    this.dropLink();
    const { server, redact } = this.options;
    if (this.state === 'ready' && Date.now() - (this.readyAt ?? 0) > STABLE_MS) this.restarts = 0;
    // A program that never worked is misconfigured. A remote server may only be out of reach.
    const isWorthRetrying =
      !(error instanceof Refused) && (this.readyAt !== undefined || server.transport === 'http');
    this.needsSignIn = error instanceof SignInNeeded;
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

function signInAdvice(server: McpServer, reason = 'It needs you to sign in.'): Error {
  const how = `Use Sign in in Settings, under Tools, or run: ${mcpLoginCommand(server)}`;
  return new Error(`${server.name} did not run the call. ${reason} ${how}`);
}

function explain(reason: string, server: McpServer): string {
  const message = reason.slice(0, 500).replace(/\.?$/, '.');
  if (server.transport === 'http') return message;
  if (message.includes('ENOENT'))
    return `"${server.command}" was not found. Install it, or give its full path.`;
  return message.includes('Connection closed')
    ? 'It ended before it had started. See its log.'
    : message;
}
