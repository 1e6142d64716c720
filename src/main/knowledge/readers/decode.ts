import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import type { DocumentText } from './layout/document-text';
import { Unreadable } from './unreadable';

const SAMPLE_BYTES = 64 * 1024;
const MARKS = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
] as const;
const MIXED = 'utf-8 with stray bytes';
/** In bytes read as Latin-1: a character of UTF-8, or else one stray byte. */
const HIGH_BYTES =
  /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
// eslint-disable-next-line no-control-regex -- Saved terminal output has these.
const TERMINAL_COLOUR = /\x1b\[[\d;]*[mK]/g;
/** Japanese mail shifts in and out of its script with these, in bytes that are all ASCII. */
const JIS_SHIFT = '\x1b$B';

/** The text of a file as editors save it. `declared` is the encoding that the file itself names. */
export async function decode(
  bytes: Buffer,
  { notices }: Pick<DocumentText, 'notices'>,
  declared?: string,
): Promise<string> {
  let encoding = encodingOf(bytes, declared);
  if (!encoding) {
    const guess = (await import('./code-page')).guessCodePage(bytes);
    encoding = guess.encoding;
    if (guess.isWeak)
      notices.add(
        `Its encoding is a guess (${encoding}). If letters come out wrong, save it as UTF-8.`,
      );
  }
  const decoded = decodeAs(bytes, encoding);
  const text = withoutColours(decoded);
  const start = text.slice(0, SAMPLE_BYTES).replace(/\0+$/, '');
  const controls = start.match(/[^\P{Cc}\s]/gu)?.length ?? 0;
  if (controls > 2 + start.length / 20) throw new Unreadable('It holds binary data, not text.');
  return text.replace(/\r\n?/g, '\n');
}

export function withoutColours(text: string): string {
  return text.replace(TERMINAL_COLOUR, '');
}

function decodeAs(bytes: Buffer, encoding: string): string {
  if (encoding === MIXED) return decodeMixed(bytes);
  if (encoding === 'utf-8' && bytes.includes(JIS_SHIFT))
    return new TextDecoder('iso-2022-jp').decode(bytes);
  return iconv.decode(bytes, encoding);
}

/** Undefined when it has to be guessed. */
function encodingOf(bytes: Buffer, declared?: string): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const known = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(sample);
  if (known) return known;
  if (isUtf8(bytes)) return 'utf-8';
  if (isMostlyUtf8(bytes)) return MIXED;
  // On the web, Latin-1 and ASCII mean Windows-1252.
  if (declared && !/^(utf|iso-?8859-1$|latin|us-)/i.test(declared)) {
    if (iconv.encodingExists(declared)) return declared;
  }
  return undefined;
}

/** Spaces, digits and line ends each have one zero byte, always on the same side. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  let [even, odd] = [0, 0];
  for (let at = sample.indexOf(0); at >= 0; at = sample.indexOf(0, at + 1)) {
    if (at % 2 === 0) even++;
    else odd++;
  }
  if (even + odd < sample.length / 50) return undefined;
  // Plain text with a stray zero. UTF-16 in another script has other bytes that text does not.
  const isPlain = isUtf8(sample) && !sample.some((byte) => byte > 0 && byte < 9);
  if (isPlain && even + odd < sample.length / 4) return undefined;
  if (odd > 4 * even) return 'utf-16le';
  return even > 4 * odd ? 'utf-16be' : undefined;
}

/** One stray byte must not garble every accent in the file. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const first = bytes.findIndex((byte) => byte > 0x7f);
  const text = bytes.toString('utf8', first, first + 16 * SAMPLE_BYTES);
  const broken = text.replace(/[^\ufffd]+/g, '').length;
  return text.replace(/[^\u0080-\ufffc]+/g, '').length > 2 * broken;
}

function decodeMixed(bytes: Buffer): string {
  return bytes
    .toString('latin1')
    .replace(HIGH_BYTES, (run) =>
      iconv.decode(Buffer.from(run, 'latin1'), run.length > 1 ? 'utf-8' : 'windows-1252'),
    );
}
