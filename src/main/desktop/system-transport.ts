import { app, net } from 'electron';
import type { Readable } from 'node:stream';
import type { HttpTransport } from '../net/http';
import { loopbackTransport, suitsLoopback } from '../net/loopback-transport';
import { streamResponse } from '../net/stream-response';

/** Either way, a server is told the same about who is asking. */
export const systemTransport: HttpTransport = (url, init) => {
  if (!suitsLoopback(url, init.body)) return chromiumTransport(url, init);
  const identity = { 'User-Agent': app.userAgentFallback, 'Accept-Language': app.getLocale() };
  return loopbackTransport(identity)(url, init);
};

/**
 * HTTP through Chromium, which knows the system's proxy and certificates. Built on net.request,
 * because net.fetch cannot hand back a redirect without following it.
 */
const chromiumTransport: HttpTransport = (url, { method, headers, body, signal }) =>
  new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const request = net.request({
      url,
      method,
      headers,
      redirect: 'manual',
      credentials: 'omit',
      cache: 'no-store',
    });
    let incoming: Readable | undefined;

    const onAbort = (): void => {
      const reason = signal.reason as Error;
      incoming?.destroy(reason);
      end();
      reject(reason);
    };
    // An MCP server's signal lasts as long as the server, and would keep every request alive.
    const end = (): void => {
      signal.removeEventListener('abort', onAbort);
      request.abort();
    };
    signal.addEventListener('abort', onAbort);
    request.on('error', (error) => {
      end();
      reject(error);
    });
    request.on('redirect', (status, _method, location) => {
      resolve({ ok: false, status, headers: new Map([['location', location]]), body: null });
      end();
    });
    request.on('response', (message) => {
      // Electron's types omit that this is a stream.
      incoming = message as unknown as Readable;
      incoming.once('close', end);
      const named = Object.entries(message.headers).map(
        ([name, value]) => [name, String(value)] as const,
      );
      resolve(streamResponse(message.statusCode, new Map(named), incoming));
    });
    request.end(body instanceof Uint8Array ? Buffer.from(body) : body);
  });
