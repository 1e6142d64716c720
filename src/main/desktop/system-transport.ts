import { net } from 'electron';
import type { Readable } from 'node:stream';
import type { HttpResponse, HttpTransport } from '../net/http';

/**
 * HTTP through Chromium, which knows the system's proxy and certificates. Built on net.request,
 * because net.fetch cannot hand back a redirect without following it.
 */
export const systemTransport: HttpTransport = (url, { method, headers, body, signal }) =>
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
      resolve(toResponse(message, incoming));
    });
    request.end(body instanceof Uint8Array ? Buffer.from(body) : body);
  });

function toResponse(message: Electron.IncomingMessage, content: Readable): HttpResponse {
  const status = message.statusCode;
  const headers = new Map<string, string>();
  for (const [name, value] of Object.entries(message.headers)) headers.set(name, String(value));
  // A failure before the first read is given to that read.
  content.on('error', () => undefined);
  const chunks: AsyncIterator<Uint8Array, undefined> = content[Symbol.asyncIterator]();
  const cancel = (): Promise<void> => Promise.resolve(void content.destroy());
  const body = { cancel, getReader: () => ({ cancel, read: () => chunks.next() }) };
  return { ok: status >= 200 && status < 300, status, headers, body };
}
