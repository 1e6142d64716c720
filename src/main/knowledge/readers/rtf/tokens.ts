export interface RtfHandler {
  openGroup(): void;
  closeGroup(): void;
  /** A control word such as \par, or a control symbol such as \~. */
  control(word: string, value?: number): void;
  /** Text, in the code page of the current font. */
  bytes(bytes: Buffer): void;
}

const [OPEN, CLOSE, BACKSLASH, CR, LF, SPACE, MINUS, QUOTE] = Buffer.from("{}\\\r\n -'");
const MAX_RUN_BYTES = 2 ** 16;

const isLetter = (byte = 0): boolean => (byte | 32) >= 97 && (byte | 32) <= 122;
const isDigit = (byte = 0): boolean => byte >= 48 && byte <= 57;

/** Works on the bytes, since most of a large file is pictures that need never become a string. */
export function readTokens(rtf: Buffer, handler: RtfHandler): void {
  let at = 0;
  while (at < rtf.length) {
    const start = at;
    const byte = rtf[at++];
    if (byte === OPEN) handler.openGroup();
    else if (byte === CLOSE) handler.closeGroup();
    else if (byte === BACKSLASH) at = readControl(rtf, at, handler);
    else if (byte !== CR && byte !== LF) {
      const end = Math.min(rtf.length, start + MAX_RUN_BYTES);
      for (; at < end; at++) {
        const next = rtf[at];
        if (next === OPEN || next === CLOSE || next === BACKSLASH || next === CR || next === LF)
          break;
      }
      handler.bytes(rtf.subarray(start, at));
    }
  }
}

/** `start` is just after the backslash. Gives where the next token starts. */
function readControl(rtf: Buffer, start: number, handler: RtfHandler): number {
  const first = rtf[start];
  if (first === QUOTE) {
    handler.bytes(Buffer.from(rtf.toString('latin1', start + 1, start + 3), 'hex'));
    return start + 3;
  }
  if (!isLetter(first)) {
    if (first === OPEN || first === CLOSE || first === BACKSLASH)
      handler.bytes(Buffer.of(first ?? 0));
    else handler.control(first === CR || first === LF ? 'par' : String.fromCharCode(first ?? 0));
    return start + 1;
  }
  let at = start;
  while (isLetter(rtf[at])) at++;
  const word = rtf.toString('latin1', start, at);
  const digits = at;
  if (rtf[at] === MINUS && isDigit(rtf[at + 1])) at++;
  while (isDigit(rtf[at])) at++;
  const value = at > digits ? Number(rtf.toString('latin1', digits, at)) : undefined;
  if (rtf[at] === SPACE) at++;
  if (word === 'bin') return at + Math.max(value ?? 0, 0);
  handler.control(word, value);
  return at;
}
