/** The parsed value, or undefined when the text is not JSON. Long numbers are rounded. */
export function tryParseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return (
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    !(value instanceof LongNumber)
  );
}

/** A JSON number that a double would change, such as a 19-digit id. It cannot cross IPC. */
export class LongNumber {
  constructor(readonly text: string) {}

  /** `JSON.stringify` puts the digits in quotes. `stringifyExactJson` writes them as a number. */
  toJSON(): string {
    return this.text;
  }
}

/** Every number with up to 15 digits and a two-digit exponent survives a double. */
const MAY_BE_LONG = /[\d.]{16}|\d[eE][+-]?\d{3}/;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
/** A long number passes through the built-in JSON functions as a string that starts with this. */
const MARK = `long-${crypto.getRandomValues(new BigUint64Array(2)).join('')}:`;
const MARKED = new RegExp(`"${MARK}([\\d.eE+-]+)"`, 'g');

/** `JSON.parse` for other people's data: a number that would be rounded becomes a LongNumber. */
export function parseExactJson(text: string): unknown {
  const rounded: unknown = JSON.parse(text);
  if (!MAY_BE_LONG.test(text)) return rounded;
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    isLong(token) ? `"${MARK}${token}"` : token,
  );
  if (marked === text) return rounded;
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(MARK)
      ? new LongNumber(value.slice(MARK.length))
      : value,
  );
}

/** As `parseExactJson`, but undefined when the text is not JSON. */
export function tryParseExactJson(text: string): unknown {
  try {
    return parseExactJson(text);
  } catch {
    return undefined;
  }
}

/** `JSON.stringify` that writes a LongNumber with the digits it came with. */
export function stringifyExactJson(value: unknown, indent?: number): string {
  function mark(this: Record<string, unknown>, key: string, written: unknown): unknown {
    const original = this[key];
    return original instanceof LongNumber ? markLongNumber(original) : written;
  }
  const text = JSON.stringify(value, mark, indent) as string | undefined;
  return restoreLongNumbers(text ?? 'null');
}

/** A string that stands in for the number, for a library that calls `JSON.stringify` itself. */
export function markLongNumber({ text }: LongNumber): string {
  return MARK + text;
}

/** Turns the strings of `markLongNumber` back into numbers, in JSON text. */
export function restoreLongNumbers(json: string): string {
  return json.replace(MARKED, '$1');
}

/** A copy of parsed JSON, with each LongNumber replaced by what `replace` gives for it. */
export function mapLongNumbers(value: unknown, replace: (long: LongNumber) => unknown): unknown {
  if (value instanceof LongNumber) return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapLongNumbers(item, replace));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapLongNumbers(item, replace)]),
  );
}

/** What `JSON.parse` would have given, for checking against a schema. */
export function roundLongNumbers(value: unknown): unknown {
  return mapLongNumbers(value, ({ text }) => Number(text));
}

export function hasLongNumber(value: unknown): boolean {
  if (value instanceof LongNumber) return true;
  return typeof value === 'object' && value !== null && Object.values(value).some(hasLongNumber);
}

function isLong(token: string): boolean {
  return !token.startsWith('"') && MAY_BE_LONG.test(token) && String(Number(token)) !== token;
}
