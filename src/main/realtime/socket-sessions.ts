import type { IncomingMessage } from 'node:http';
import tls from 'node:tls';
import type { WebSocket } from 'ws';
import type { SocketEvent } from '../../shared/ipc/realtime';
import { CONNECT_TIMEOUT_MS } from '../../shared/limits';
import { problem, problemFrom, type Problem } from '../../shared/problems';
import { problemOfReply, resolveProvider, type Provider } from '../net/provider';
import { proxyAgent } from '../net/proxy-agent';
import type { SessionAccess } from './session-plan';

/** A socket that a sleep or a router has cut says nothing, so it is asked this often. */
const PING_EVERY_MS = 10_000;
const MAX_UNANSWERED_PINGS = 2;
const MAX_MESSAGE_BYTES = 32 * 2 ** 20;
const MAX_REFUSAL_CHARS = 16_000;

interface SocketSessionsOptions extends SessionAccess {
  /** The system's proxy for an address, in Chromium's words. */
  resolveProxy: (url: string) => Promise<string>;
}

/** Holds Realtime WebSockets for a renderer, which never sees the key. */
export class SocketSessions {
  /** A session has no socket until the key and the proxy are known. */
  private readonly sessions = new Map<string, WebSocket | undefined>();

  constructor(private readonly options: SocketSessionsOptions) {}

  /** Never rejects. A problem is the last thing reported, and nothing is after `hangUp`. */
  async open(id: string, report: (event: SocketEvent) => void): Promise<void> {
    const end = (cause: Problem): void => {
      if (!this.sessions.has(id)) return;
      this.hangUp(id);
      report({ problem: cause });
    };
    this.sessions.set(id, undefined);
    try {
      const { provider, connect } = await this.prepare();
      if (!this.sessions.has(id)) return;
      const socket = connect();
      this.sessions.set(id, socket);
      socket.on('message', (data: Buffer, isBinary) => {
        if (!isBinary && this.sessions.has(id)) report({ message: data.toString() });
      });
      socket.on('unexpected-response', (_request, response) => {
        void refusalOf(response, provider).then(end);
      });
      socket.on('error', (error) => end(problem('no-network', error.message)));
      socket.on('close', (_code, reason) => end(problem('dropped', reason.toString())));
      socket.on('open', () => keepAlive(socket));
    } catch (error) {
      end(problemFrom(error, 'no-network'));
    }
  }

  send(id: string, message: string): void {
    const socket = this.sessions.get(id);
    if (socket && socket.readyState === socket.OPEN) socket.send(message);
  }

  hangUp(id: string): void {
    const socket = this.sessions.get(id);
    this.sessions.delete(id);
    socket?.close(1000);
  }

  hangUpAll(): void {
    for (const id of [...this.sessions.keys()]) this.hangUp(id);
  }

  private async prepare(): Promise<{ provider: Provider; connect: () => WebSocket }> {
    const { settings, apiKey, check, resolveProxy } = this.options;
    check?.();
    const provider = resolveProvider(settings(), await apiKey());
    const url = new URL(`${provider.baseUrl}/realtime`);
    url.searchParams.set('model', settings().model);
    const [{ WebSocket }, agent] = await Promise.all([
      import('ws'),
      resolveProxy(url.href).then(proxyAgent),
    ]);
    url.protocol = url.protocol.replace('http', 'ws');
    // Redirects are not followed, so the key goes to this address alone.
    const options = {
      agent,
      ca: certificates(),
      headers: provider.credentials,
      handshakeTimeout: CONNECT_TIMEOUT_MS,
      maxPayload: MAX_MESSAGE_BYTES,
      perMessageDeflate: false,
    };
    return { provider, connect: () => new WebSocket(url, options) };
  }
}

/** Node's own and the system's, which has a company proxy's. Before Node 22.15, only its own. */
function certificates(): string[] | undefined {
  const { getCACertificates } = tls as { getCACertificates?: (store: string) => string[] };
  return getCACertificates && ['default', 'system'].flatMap((store) => getCACertificates(store));
}

function keepAlive(socket: WebSocket): void {
  let unanswered = 0;
  const timer = setInterval(() => {
    if (unanswered++ < MAX_UNANSWERED_PINGS) socket.ping();
    else socket.terminate();
  }, PING_EVERY_MS);
  for (const sign of ['pong', 'message']) socket.on(sign, () => (unanswered = 0));
  socket.on('close', () => clearInterval(timer));
}

async function refusalOf(response: IncomingMessage, provider: Provider): Promise<Problem> {
  let text = '';
  try {
    for await (const piece of response.setEncoding('utf8')) {
      if ((text += piece as string).length > MAX_REFUSAL_CHARS) break;
    }
  } catch {
    // The status says enough.
  }
  const status = response.statusCode ?? 0;
  if (status < 400)
    return problem('wrong-address', `It did not accept a WebSocket (HTTP ${status}).`);
  return problemOfReply({ ok: false, status, text, headers: new Headers() }, provider);
}
