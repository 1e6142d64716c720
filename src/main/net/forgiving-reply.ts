/** Has Node's HTTP client read the faulty replies that Chromium's reads. */
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { constants, createBrotliDecompress, createInflateRaw, createUnzip } from 'node:zlib';

export const MAX_HEAD_BYTES = 256 * 1024;

const INTERIM_HEADS = /^(?:HTTP\S* +10[023][^]*?\n\r?\n)+/i;
const FIELD = /^([\w!#$%&'*+.^`|~-]+)[ \t]*:([^]*)$/;
/** The low bits of the first byte of zlib's wrapper. */
const ZLIB_METHOD = 8;

/** Holds the reply's head back from the parser until it is whole, and mends it. */
export function mendHeadOn(socket: Socket): void {
  const push = socket.push.bind(socket);
  let text = '';
  socket.push = (chunk: Buffer | null): boolean => {
    text = (text + (chunk?.toString('latin1') ?? '')).replace(INTERIM_HEADS, '');
    const end = /\n\r?\n/.exec(text);
    const mayBeHead = 'HTTP'.startsWith(text.trimStart().slice(0, 4).toUpperCase());
    if (chunk && !end && mayBeHead && text.length <= MAX_HEAD_BYTES) return true;

    socket.push = push;
    const body = end ? text.slice(end.index + end[0].length) : '';
    const isHead = text !== '' && mayBeHead && (end !== null || !chunk);
    const wantsMore = push(isHead ? mendHead(text.slice(0, end?.index)) + body : text, 'latin1');
    return chunk ? wantsMore : push(null);
  };
}

function mendHead(head: string): string {
  const [status = '', ...lines] = head
    .trimStart()
    .replace(/\r$/, '')
    .replace(/\r?\n[ \t]+/g, ' ')
    .split(/\r?\n/);
  const fields: string[] = [];
  const lengths = new Set<string>();
  for (const line of lines) {
    const [, name = '', value = ''] = FIELD.exec(line) ?? [];
    if (/^content-length$/i.test(name)) {
      for (const part of value.split(',')) if (/^\s*\d+\s*$/.test(part)) lengths.add(part.trim());
    } else if (/^transfer-encoding$/i.test(name)) {
      if (/chunked/i.test(value) && !/^HTTP\/1\.0/i.test(status)) fields.push(`${name}:${value}`);
    } else if (name) fields.push(`${name}:${value}`);
  }
  // Lengths that disagree are left for the parser to refuse.
  for (const length of lengths) fields.push(`Content-Length: ${length}`);
  return [status.toUpperCase().replace(/ +/g, ' '), ...fields, '', ''].join('\r\n');
}

/** The body, unpacked. No compression is asked for, but some servers use it regardless. */
export async function unpackedBody(message: IncomingMessage): Promise<Readable> {
  const unpacker = await unpackerFor(message);
  // A failure of either stream reaches the reader through the second.
  return unpacker ? pipeline(message, unpacker, () => undefined) : message;
}

/** Each takes data that lacks its ending, since HTTP's own framing tells of a cut. */
async function unpackerFor(message: IncomingMessage): Promise<Transform | undefined> {
  const encoding = message.headers['content-encoding']?.toLowerCase();
  const options = { finishFlush: constants.Z_SYNC_FLUSH };
  if (encoding === 'br')
    return createBrotliDecompress({ finishFlush: constants.BROTLI_OPERATION_FLUSH });
  if (encoding === 'gzip' || encoding === 'x-gzip') return createUnzip(options);
  if (encoding !== 'deflate') return undefined;

  await Promise.race([once(message, 'readable'), once(message, 'end')]);
  const first = message.read() as Buffer | null;
  if (!first) return undefined;
  message.unshift(first);
  return first.readUInt8(0) % 16 === ZLIB_METHOD ? createUnzip(options) : createInflateRaw(options);
}
