/** Its message tells the user why a file was skipped. */
export class Unreadable extends Error {}

/** The fault is Sayso's or the computer's, so the file is worth another try as it is. */
export class ReaderFault extends Error {
  constructor(cause: unknown) {
    const [detail = ''] = String(cause).slice(0, 200).split('\n');
    super(`Sayso’s own reader failed, and will try again (${detail}).`, { cause });
  }
}

const PROGRAM_ERRORS = [TypeError, ReferenceError, SyntaxError, RangeError];
const NOT_LOADED = /MODULE|^ERR_(DLOPEN|PACKAGE|REQUIRE|MEMORY)/;
/** Node's codes for data that ends too soon, or that names an encoding which does not exist. */
const BAD_DATA = /^ERR_(OUT_OF_RANGE|BUFFER_OUT_OF_BOUNDS|ENCODING_)/;

/** A missing module, a slip in the code or a failed system call, unlike a parser's complaint. */
export function isOwnFault(error: unknown): boolean {
  if (!(error instanceof Error)) return false;
  const { code = '', syscall } = error as NodeJS.ErrnoException;
  if (syscall !== undefined || NOT_LOADED.test(code)) return true;
  return PROGRAM_ERRORS.some((kind) => error instanceof kind) && !BAD_DATA.test(code);
}

/** Such files are counted by their kind, and not listed one by one. */
export const UNKNOWN_KIND = 'Sayso does not read this kind of file.';
export const ENCRYPTED = 'It is encrypted. Save a copy without the password.';
export const TOO_MUCH_TEXT =
  'It holds more text than the limit of 40 million characters. Split it.';

/** "Page 2 is" or "Pages 2–4, 7 are", to start a sentence. `numbers` are in order. */
export function numbered(noun: string, numbers: number[]): string {
  const ranges: [number, number][] = [];
  for (const number of numbers) {
    const last = ranges.at(-1);
    if (last?.[1] === number - 1) last[1] = number;
    else ranges.push([number, number]);
  }
  const list = ranges.map(([from, to]) => (from === to ? from : `${from}–${to}`)).join(', ');
  return numbers.length === 1 ? `${noun} ${list} is` : `${noun}s ${list} are`;
}

export const EMBEDDED = 'Another file is embedded in it, and was not read.';
