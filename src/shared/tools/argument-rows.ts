import { isRecord, stringifyExactJson, tryParseExactJson } from '../json';
import { nameInWords } from './tool-title';

/** Objects that are nested deeper are shown as JSON, in one cell. */
const MAX_DEPTH = 3;

export interface ArgumentRow {
  /** The keys that lead to the value. */
  path: string[];
  value: string;
  /** The value is written as JSON, and is not plain text. */
  isJson: boolean;
}

/** Every value of a call's arguments, for the approval prompt. None is left out or shortened. */
export function argumentRows(json: string): ArgumentRow[] {
  const args = tryParseExactJson(json);
  if (!isRecord(args)) return [{ path: [], value: revealed(json), isJson: true }];
  return Object.entries(args).flatMap(([key, value]) => rowsAt([key], value));
}

/** Each row's keys in plain words. If two rows would then read alike, all stay as they were written. */
export function rowLabels(rows: ArgumentRow[]): string[] {
  const inWords = (key: string): string =>
    /^[a-z]\w*$/.test(key)
      ? nameInWords(key).replace(/\b(id|url)\b/gi, (word) => word.toUpperCase())
      : key;
  const labels = rows.map(({ path }) => path.map(inWords).join(' › '));
  return new Set(labels).size === rows.length ? labels : rows.map(({ path }) => path.join(' › '));
}

function rowsAt(path: string[], value: unknown): ArgumentRow[] {
  if (isRecord(value) && Object.keys(value).length > 0 && path.length < MAX_DEPTH) {
    return Object.entries(value).flatMap(([key, inner]) => rowsAt([...path, key], inner));
  }
  const isText = typeof value === 'string' && readsAsItself(value);
  return [
    {
      path: path.map((key) =>
        revealed(/^[\p{L}\p{N}_.-]+$/u.test(key) ? key : JSON.stringify(key)),
      ),
      value: isText ? value : revealed(stringifyExactJson(value)),
      isJson: !isText,
    },
  ];
}

/**
 * Other text gets quotes and escapes: "4" is not 4, a space at the end cannot be seen, and a run of
 * blank lines would push what follows out of view.
 */
function readsAsItself(text: string): boolean {
  return (
    text !== '' &&
    text === text.trim() &&
    text === revealed(text) &&
    !/[^\P{Cc}\n]|\p{Cs}|\s{3}/u.test(text) &&
    tryParseExactJson(text) === undefined
  );
}

/** The selector that gives a symbol its colours, as in ❤️, is seen in what it does. */
const UNSEEN =
  /(?!(?<=\p{Extended_Pictographic})\ufe0f)[\p{Cf}\p{DI}\p{Zl}\p{Zp}\x7f-\x9f\u2800]/gu;

/** Invisible and direction-changing characters could make arguments read as something they are not. */
export function revealed(text: string): string {
  return text.replace(
    UNSEEN,
    (character) => `\\u{${character.codePointAt(0)?.toString(16) ?? ''}}`,
  );
}
