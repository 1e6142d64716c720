/** Has Node's HTTP client read the faulty replies that Chromium's reads. */
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import type { Socket } from 'node:net';
import { pipeline, type Readable, type Transform } from 'node:stream';
import { createBrotliDecompress, createInflateRaw, createUnzip } from 'node:zlib';

const END_OF_HEAD = /^HTTP\S* [2-9][^]*?\n\r?\n/im;
/** The low bits of the first byte of zlib's wrapper. */
const ZLIB_METHOD = 8;

/** Renames the lines of the head that Node's parser would refuse, as they arrive. */
export function hideFaultyHeaders(socket: Socket): void {
  const lengths = new Set<string>();
  let head = '';

  const isFaulty = (line: string): boolean => {
    const length = /^content-length *:(.*)/i.exec(line)?.[1]?.trim();
    if (length === undefined) return !/^(HTTP\/|[ \t]|[\w!#$%&'*+.^`|~-]+:)/.test(line);
    const isRepeat = lengths.has(length);
    lengths.add(length);
    return isRepeat || !/^\d+$/.test(length);
  };
  const mend = (chunk: Buffer): void => {
    const start = head.length;
    head += chunk.toString('latin1');
    const end = END_OF_HEAD.exec(head);
    if (end) socket.off('data', mend);
    const lines = head.slice(0, end ? end.index + end[0].length : undefined);
    // The first line is the status, and one that began in an earlier chunk has been parsed in part.
    for (const { index, 0: line } of lines.matchAll(/(?<=\n).{2,}(?=\r?\n)/g))
      if (index >= start && isFaulty(line)) chunk.write('X:', index - start, 'latin1');
  };
  socket.prependListener('data', mend);
}

/** The body, unpacked. No compression is asked for, but some servers use it regardless. */
export async function unpackedBody(message: IncomingMessage): Promise<Readable> {
  const unpacker = await unpackerFor(message);
  // A failure of either stream reaches the reader through the second.
  return unpacker ? pipeline(message, unpacker, () => undefined) : message;
}

async function unpackerFor(message: IncomingMessage): Promise<Transform | undefined> {
  const encoding = message.headers['content-encoding']?.toLowerCase() ?? '';
  if (!['br', 'gzip', 'x-gzip', 'deflate'].includes(encoding)) return undefined;
  await Promise.race([once(message, 'readable'), once(message, 'end')]);
  const first = message.read() as Buffer | null;
  if (!first) return undefined;
  message.unshift(first);
  if (encoding === 'br') return createBrotliDecompress();
  const isBare = encoding === 'deflate' && first.readUInt8(0) % 16 !== ZLIB_METHOD;
  return isBare ? createInflateRaw() : createUnzip();
}
