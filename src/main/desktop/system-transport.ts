import { net } from 'electron';
import { Readable } from 'node:stream';
import type { HttpTransport } from '../net/http';

/** Chromium needs this thread to send a request off, and is done with it by then. */
const DISPATCH_MS = 100;

let warming: NodeJS.Timeout | undefined;

/** Node loads these on first use, which is slow. That is best done while the first server is still answering. */
function loadWebStreams(): void {
  const empty = Readable.toWeb(Readable.from([])) as ReadableStream;
  void new Response(empty).body?.getReader().read();
}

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
      resolve(new Response(null, { status, headers: { location } }));
      end();
    });
    request.on('response', (message) => {
      // Electron's types omit that this is a stream.
      incoming = message as unknown as Readable;
      incoming.once('close', end);
      try {
        resolve(toResponse(message, incoming));
      } catch {
        end();
        reject(new Error(`its reply, with status ${message.statusCode}, is not valid HTTP`));
      }
    });
    request.end(body instanceof Uint8Array ? Buffer.from(body) : body);
    warming ??= setTimeout(loadWebStreams, DISPATCH_MS).unref();
  });

function toResponse(message: Electron.IncomingMessage, content: Readable): Response {
  const status = message.statusCode;
  const headers = Object.entries(message.headers).map(([name, value]): [string, string] => [
    name,
    // Headers refuses characters beyond Latin-1, which servers do send.
    String(value).replace(/[^ -\xff]/g, encodeURIComponent),
  ]);
  if ([204, 205, 304].includes(status)) {
    content.resume();
    return new Response(null, { status, headers });
  }
  return new Response(Readable.toWeb(content) as ReadableStream, { status, headers });
}
