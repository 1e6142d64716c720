import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import type { TcpNetConnectOpts } from 'node:net';
import { isThisComputer } from '../../shared/settings/service-hosts';
import { MAX_HEAD_BYTES, mendHeadOn, unpackedBody } from './forgiving-reply';
import type { HttpResponse, HttpTransport } from './http';
import { streamResponse } from './stream-response';

/** A redirect must not reach the mail server and its kind, which Chromium refuses to call. */
const FIRST_USER_PORT = 1024;
/** A server may refuse a longer one and hang up while it is being sent. Only Chromium then reads why. */
const MAX_BODY_BYTES = 512 * 1024;

const OPTIONS: RequestOptions & Partial<TcpNetConnectOpts> = {
  // A kept connection may be closed just as it is used, and a call must not be sent twice.
  agent: false,
  auth: null,
  // As forgiving as Chromium. The danger of a lenient parser is to shared connections.
  insecureHTTPParser: true,
  maxHeaderSize: MAX_HEAD_BYTES,
  // A server may listen on either address of "localhost", whatever the hosts file says. The order is Chromium's.
  autoSelectFamily: true,
  // A refusal moves on at once. The usual 250 ms would drop a good connection whenever main is that busy.
  autoSelectFamilyAttemptTimeout: 10_000,
  lookup: (_name, _options, found) =>
    process.nextTick(found, null, [
      { address: '::1', family: 6 },
      { address: '127.0.0.1', family: 4 },
    ]),
};

/** Told "close", a server may hang up on a request that it has not read to the end. */
const HEADERS = { 'Accept-Encoding': 'identity', Connection: 'keep-alive' };

/** No proxy and no certificate can apply to such a request. */
export function suitsLoopback(url: string, body: string | Uint8Array = ''): boolean {
  const { protocol, hostname, port } = new URL(url);
  if (protocol !== 'http:' || !isThisComputer(hostname)) return false;
  return (!port || +port >= FIRST_USER_PORT) && Buffer.byteLength(body) <= MAX_BODY_BYTES;
}

/**
 * HTTP to a server on this computer. Chromium would allow it six requests at a time, refuse some
 * ports, and spend milliseconds on each reply's buffer.
 */
export function loopbackTransport(usualHeaders: Record<string, string>): HttpTransport {
  return (url, { method, headers, body = '', signal }) =>
    new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const outgoing = request(url, { ...OPTIONS, method });
      let incoming: IncomingMessage | undefined;

      const onAbort = (): void => void (incoming ?? outgoing).destroy(signal.reason as Error);
      signal.addEventListener('abort', onAbort);
      outgoing.on('error', (error) => {
        // A reply with no length would otherwise seem to end here.
        if (incoming && !incoming.complete) incoming.destroy(error);
        // When both addresses refuse, the error that holds the two has no message.
        reject(error instanceof AggregateError ? (error.errors.at(-1) as Error) : error);
      });
      outgoing.on('close', () => {
        signal.removeEventListener('abort', onAbort);
        if (!incoming) reject(new Error('it closed the connection'));
      });
      // Node stops listening once the reply is whole, though the upload can still fail.
      outgoing.on('socket', (socket) => mendHeadOn(socket.on('error', () => undefined)));
      outgoing.on('response', (message) => resolve(toResponse((incoming = message))));

      const all = { ...HEADERS, ...usualHeaders, ...headers };
      try {
        // Node takes each character of a header for a byte.
        for (const [name, value] of Object.entries(all))
          outgoing.setHeader(name, Buffer.from(value).toString('latin1'));
        outgoing.end(typeof body === 'string' ? Buffer.from(body) : body);
      } catch (error) {
        outgoing.destroy(error as Error);
      }
    });
}

async function toResponse(message: IncomingMessage): Promise<HttpResponse> {
  const headers = Object.entries(message.headersDistinct).map(
    ([name, values = []]) => [name, Buffer.from(values.join(', '), 'latin1').toString()] as const,
  );
  return streamResponse(message.statusCode ?? 0, new Map(headers), await unpackedBody(message));
}
