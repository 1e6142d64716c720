// Loaded on first use, along with the client it imports.
import {
  Client,
  ProtocolError,
  SdkHttpError,
  SSEClientTransport,
  SseError,
  StreamableHTTPClientTransport,
  type CallToolResult,
  type ElicitRequestParams,
  type ElicitResult,
  type Progress,
  type Tool as ListedTool,
  type Transport,
} from '@modelcontextprotocol/client';
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { version } from '../../../../../package.json';
import { mapLongNumbers, markLongNumber } from '../../../../shared/json';
import { CONNECT_TIMEOUT_MS } from '../../../../shared/limits';
import type { McpServer } from '../../../../shared/settings/tools';
import type { HttpTransport } from '../../../net/http';
import { describeReply } from './describe-reply';
import { elicitResult, formFields, withoutSecrets } from './elicitation';
import type { MessageTooLong, Refused } from './mcp-errors';
import { mcpFetch } from './mcp-fetch';
import type { McpCall } from './mcp-tool';
import type { SignIns } from './sign-in/sign-ins';
import { StdioChannel, STOP_GRACE_MS } from './stdio-channel';

/** Long enough for npx to download a server. */
const START_TIMEOUT_MS = 120_000;
/** The client insists on a limit for each call, but the runner's signal is the real one. */
const CALL_TIMEOUT_MS = 24 * 3600_000;
const MAX_PROGRESS_CHARS = 300;

/** With an `initialize` request, without one as since revision 2026-07-28, or over the old SSE transport. */
type Dialect = 'handshake' | 'newest' | 'sse';

export interface LinkOptions {
  server: McpServer;
  /** Its variables or headers. */
  secrets: Record<string, string>;
  transport: HttpTransport;
  signIns: SignIns;
  redact: (text: string) => string;
  onLog?: (text: string) => void;
  onToolsChanged?: () => void;
  onClose?: () => void;
}

/** One run of one server, or one session with it. */
export class McpLink {
  private connection?: { client: Client; channel: Transport };
  private readonly running = new Map<McpCall, Promise<unknown>>();
  /** The questions that the user left unanswered during each call. */
  private readonly unanswered = new WeakMap<McpCall, string[]>();
  private refusal?: Refused;
  private tooLong?: MessageTooLong;
  private closed = false;

  constructor(private readonly options: LinkOptions) {}

  /** Tries each dialect that the server may speak. If none works, the first failure says why. */
  async open(): Promise<void> {
    const failures: unknown[] = [];
    for (const dialect of dialectsOf(this.options.server)) {
      if (this.closed) break;
      try {
        return await this.connect(dialect);
      } catch (error) {
        await this.connection?.channel.close();
        if (this.refusal) throw this.refusal;
        failures.push(this.tooLong ?? error);
        const isRejection = error instanceof SdkHttpError && error.status < 500;
        if (dialect === 'handshake' && !isRejection && !(error instanceof ProtocolError)) break;
      }
    }
    throw inPlainWords(failures[0] ?? new Error('It was stopped.'));
  }

  /** The client follows the pages. */
  async listTools(): Promise<ListedTool[]> {
    const listing = this.client.listTools(undefined, { cacheMode: 'refresh' });
    return (await listing.catch((error: unknown) => this.explain(error))).tools;
  }

  async call(call: McpCall): Promise<CallToolResult> {
    const args = mapLongNumbers(call.args, markLongNumber) as McpCall['args'];
    const onprogress = (progress: Progress): void => this.showProgress(call, progress);
    const result = this.client.callTool(
      { name: call.name, arguments: args },
      { signal: call.signal, timeout: CALL_TIMEOUT_MS, onprogress },
    );
    this.running.set(call, result);
    return result
      .catch((error: unknown) => this.explain(error))
      .finally(() => this.running.delete(call));
  }

  /** Resolves when the calls now under way have ended. */
  async idle(): Promise<void> {
    await Promise.allSettled(this.running.values());
  }

  async close(): Promise<void> {
    this.closed = true;
    const { channel } = this.connection ?? {};
    if (channel instanceof StreamableHTTPClientTransport) {
      await Promise.race([channel.terminateSession().catch(() => undefined), sleep(STOP_GRACE_MS)]);
    }
    await channel?.close();
  }

  private get client(): Client {
    if (!this.connection) throw new Error('The server has not started.');
    return this.connection.client;
  }

  private explain(error: unknown): never {
    throw this.tooLong ?? inPlainWords(error);
  }

  private async connect(dialect: Dialect): Promise<void> {
    const { onLog, onToolsChanged, onClose } = this.options;
    const onChanged = (): void => onToolsChanged?.();
    const client = new Client(
      { name: 'sayso', version },
      {
        capabilities: { elicitation: { form: {} } },
        versionNegotiation: { mode: dialect === 'newest' ? 'auto' : 'legacy' },
        // In the newest revision, changes are only sent to a client that subscribes.
        listChanged: { tools: { autoRefresh: false, debounceMs: 0, onChanged } },
        // By default it logs to standard output, which is for a command's results.
        logger: { warn: (...parts: unknown[]) => onLog?.(`${parts.join(' ')}\n`) },
      },
    );
    // For servers that send changes without having said that they would.
    client.setNotificationHandler('notifications/tools/list_changed', onChanged);
    client.setRequestHandler('elicitation/create', ({ params }, { mcpReq }) =>
      this.askUser(params, mcpReq.signal),
    );
    this.tooLong = undefined;
    const channel = this.channelFor(dialect);
    this.connection = { client, channel };

    const connected = client.connect(channel, { timeout: START_TIMEOUT_MS });
    await (dialect === 'sse' ? Promise.race([connected, noSessionInTime()]) : connected);
    if (channel instanceof StdioChannel) await channel.noteFamily();
    client.onclose = onClose;
    // An SSE session ends with its stream, which would otherwise reconnect with no handshake.
    client.onerror = (error) => void (error instanceof SseError && channel.close());
  }

  private channelFor(dialect: Dialect): Transport {
    const { server, secrets, onLog } = this.options;
    if (server.transport === 'stdio') {
      return new StdioChannel(server, secrets, (text) => onLog?.(text));
    }
    const [url, isSse] = [new URL(server.url), dialect === 'sse'];
    const onRefused = (refusal: Refused): void => void (this.refusal = refusal);
    // There is no telling which request the message was for, so closing fails them all.
    const onTooLong = (error: MessageTooLong): void => {
      this.tooLong = error;
      void this.connection?.channel.close();
    };
    const fetch = mcpFetch({ ...this.options, server, isSse, onRefused, onTooLong });
    // eslint-disable-next-line @typescript-eslint/no-deprecated -- Servers still use it.
    if (isSse) return new SSEClientTransport(url, { fetch });
    return new StreamableHTTPClientTransport(url, { fetch });
  }

  private showProgress({ calls, callId }: McpCall, { progress, total, message }: Progress): void {
    // The client reports each of the server's questions as progress, in words meant for programmers.
    if (message?.startsWith('Fulfilling input required')) return;
    calls.showProgress(callId, {
      fraction: total ? Math.min(Math.max(progress / total, 0), 1) : undefined,
      message: message && this.options.redact(message).slice(0, MAX_PROGRESS_CHARS),
    });
  }

  /** Outside a call there is no card to ask on, and the user has asked for nothing. */
  private async askUser(params: ElicitRequestParams, signal: AbortSignal): Promise<ElicitResult> {
    const running = [...this.running.keys()];
    if (!running[0] || params.mode === 'url') return { action: 'cancel' };
    const { server, redact } = this.options;
    const before = (call: McpCall): string[] => this.unanswered.get(call) ?? [];
    // Some servers ask until they get a yes.
    if (running.every((call) => before(call).includes(params.message))) {
      throw new Error('The user did not answer the server’s question, so the call did not finish.');
    }
    const fields = formFields(params.requestedSchema);
    const question = {
      id: randomUUID(),
      asker: server.name,
      message: redact(params.message),
      fields: withoutSecrets(fields, redact),
    };
    const callIds = running.map(({ callId }) => callId);
    const answer = await running[0].calls.ask(callIds, question, signal);
    if (answer.action !== 'accept') {
      for (const call of running) this.unanswered.set(call, [...before(call), params.message]);
    }
    return elicitResult(fields, answer);
  }
}

/** The usual dialect goes first, so that most programs are started only once. */
function dialectsOf(server: McpServer): Dialect[] {
  if (server.transport === 'stdio') return ['handshake', 'newest'];
  const looksLikeSse = /\/sse\/?$/.test(new URL(server.url).pathname);
  return looksLikeSse ? ['sse', 'handshake', 'newest'] : ['handshake', 'newest', 'sse'];
}

/** The SSE transport would wait for ever for the server to name its session. */
async function noSessionInTime(): Promise<never> {
  await sleep(CONNECT_TIMEOUT_MS, undefined, { ref: false });
  throw new Error(`It did not open a session within ${CONNECT_TIMEOUT_MS / 1000} s.`);
}

function inPlainWords(error: unknown): unknown {
  if (!(error instanceof SdkHttpError)) return error;
  const { text } = error.data;
  const reply = describeReply(error.status, typeof text === 'string' ? text : '');
  return new Error(`It answered ${reply}`, { cause: error });
}
