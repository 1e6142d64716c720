import { parse, printParseErrorCode, type ParseError } from 'jsonc-parser';
import { ZodError } from 'zod';
import { messageOf } from '../../shared/problems';

/**
 * Reads JSON as editors save it: UTF-8 or UTF-16, with a byte-order mark, comments or trailing
 * commas. Throws an error that names the place.
 */
export function parseUserJson(bytes: Uint8Array): unknown {
  return parseJsonText(decodeText(bytes));
}

export function parseJsonText(text: string): unknown {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first) throw syntaxError(text, first);
  return value;
}

/** `skipped` is the length of whatever was put in front of the user's own text. */
export function syntaxError(text: string, { error, offset }: ParseError, skipped = 0): Error {
  const lines = text.slice(skipped, offset).split(/\r\n?|\n/);
  const column = (lines.at(-1)?.length ?? 0) + 1;
  const reason = printParseErrorCode(error).replace(/(?<=.)[A-Z]/g, ' $&');
  return new Error(`line ${lines.length}, column ${column}: ${reason.toLowerCase()}`);
}

/** An error in words. For a failed schema, that includes the path to each value. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof ZodError)) return messageOf(error);
  return error.issues
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
    .join('; ');
}

export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // These files start with an ASCII character, so a zero byte gives away UTF-16 that has no mark.
  let encoding = 'utf-8';
  if (first === 0xff || second === 0) encoding = 'utf-16le';
  else if (first === 0xfe || first === 0) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error('it is neither UTF-8 nor UTF-16 text; save it as UTF-8');
  }
}
