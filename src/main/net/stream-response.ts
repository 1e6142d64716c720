import type { Readable } from 'node:stream';
import type { HttpHeaders, HttpResponse } from './http';

/** A response whose body is read from a Node stream, as it arrives. */
export function streamResponse(
  status: number,
  headers: HttpHeaders,
  content: Readable,
): HttpResponse {
  // A failure before the first read is given to that read.
  content.on('error', () => undefined);
  const chunks: AsyncIterator<Uint8Array, undefined> = content[Symbol.asyncIterator]();
  const cancel = (): Promise<void> => Promise.resolve(void content.destroy());
  const body = { cancel, getReader: () => ({ cancel, read: () => chunks.next() }) };
  return { ok: status >= 200 && status < 300, status, headers, body };
}
