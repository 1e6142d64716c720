/** Finds the row that names a table's columns, where the file does not mark one. */

export interface Cell {
  text: string;
  column: number;
  /** How many columns it covers. */
  columns: number;
}

export interface Row {
  /** Those that are not empty, from the left. */
  cells: Cell[];
  isMarkedHeader: boolean;
  /** An empty row came before it. */
  isAfterGap: boolean;
}

const MAX_NAME_CHARS = 120;
const MAX_FORM_ROWS = 20;
const NUMBER = /^[-−+(]?\p{Sc}?\s?[-−]?\d[\d\s.,:/'’%)TZ+-]*(\p{Sc}|[A-Z]{3}|[ap]m|[AP]M)?$/u;
const CHECK_BOX = /^\[[x ?]\]/;
const ADDRESS = /^(\S+@\S+\.\S+|https?:\S+)$/;
const DATE = /^(\d{1,4}([-./])\d{1,2}\2\d{1,4}|\d{1,2}[ -]\p{L}{3,9}\.?[ -]\d{2,4})/u;
const YEAR = /^(19|20)\d\d$/;
/** Words that name a column far more often than they fill one. */
const USUAL_NAME =
  /(?<!\p{L})(\p{L}*name|id|title|type|kind|category|status|description|notes?|comments?|item|product|question|answer|term|definition|key|value|city|country|address|e-?mail|phone|date|role|task|who|what|titel|beschreibung|nom|prénom|titre|nombre|nome|título|naam|namn|navn|nazwa|imię|název|jméno|имя|название|الاسم|名前|氏名|姓名|名称)(?!\p{L})/iu;

export const withoutNotes = (text: string): string =>
  text.replace(/ \[(Comment|Footnote|Endnote)\b.*/, '').trim();

export function isValue({ text }: Cell): boolean {
  const bare = withoutNotes(text.slice(0, MAX_NAME_CHARS));
  return NUMBER.test(bare) || DATE.test(bare) || ADDRESS.test(bare) || CHECK_BOX.test(bare);
}

/**
 * The place of the header among the first rows of a table, or -1. With `hasHeader`, these rows
 * follow a gap in a table that has one, and it takes clear signs to start another.
 */
export function findHeader(rows: Row[], hasHeader: boolean): number {
  const widthAt = (at: number): number => rows[at]?.cells.length ?? 0;
  const signsAt = (at: number): Signs => signsOf(rows[at]?.cells ?? [], rows.slice(at + 1));

  if (hasHeader) {
    // A title may stand over the next table.
    const at = widthAt(0) === 1 && !rows[1]?.isAfterGap ? 1 : 0;
    const next = rows[at + 1];
    if (!next || next.isAfterGap) return -1;
    const { isHeader, overValues, against } = signsAt(at);
    return isHeader && against === 0 && overValues > 0 ? at : -1;
  }

  const widest = Math.max(...rows.map(({ cells }) => cells.length));
  let found = -1;
  /** The most cells in an earlier row that may be data, since the last gap. */
  let above = 0;
  for (const [at, row] of rows.entries()) {
    if (row.isAfterGap) above = 0;
    if (widthAt(at) > above && (widthAt(at) > widest / 2 || found < 0)) {
      const { isHeader, overValues } = signsAt(at);
      const isWide = widthAt(at) > widest / 2 || overValues > 0;
      // What looked like a header was the preamble, if a fuller or clearer one follows.
      const isBetter = row.isAfterGap
        ? at === found + 1 && overValues > 0 && widthAt(at) >= widthAt(found)
        : overValues > 0 && widthAt(at) > widthAt(found) && !hasSpans(rows[found]);
      if (isHeader && isWide && (found < 0 || isBetter)) found = at;
    }
    if (found >= 0 && at > found && row.isAfterGap) break;
    if (!isPairs(row.cells)) above = Math.max(above, widthAt(at));
  }
  return found;
}

/** It stands over numbers, or over rows that mostly have gaps, as in a rota. */
export function isClearHeader({ cells }: Row, below: Row[]): boolean {
  const sparse = below.filter((row) => row.cells.length < cells.length);
  return signsOf(cells, below).overValues > 0 || sparse.length > below.length / 2;
}

/** Whether anything sets a first row of words apart from the rows below it. */
export function readsAsNames(row: Row, below: Row[]): boolean {
  const styleOf = (text: string): string =>
    [/\d/, /^\p{Lu}/u, /\p{Ll}/u].map((sign) => sign.test(text)).join();
  const standsApart = ({ text, column }: Cell): boolean => {
    const under = below.flatMap(
      ({ cells }) => cells.find((cell) => cell.column === column)?.text ?? [],
    );
    // In a column of a few recurring values, one that never recurs is its name.
    const isCategory = under.length > 3 && new Set(under).size <= under.length / 2;
    return isCategory || under.every((other) => styleOf(other) !== styleOf(text));
  };
  return (
    isClearHeader(row, below) ||
    row.cells.slice(0, 100).some((cell) => USUAL_NAME.test(cell.text) || standsApart(cell))
  );
}

/** Whether `row` names the columns under the merged cells of `header`. */
export function continuesHeader(header: Row, row: Row, below: Row[]): boolean {
  if (!hasSpans(header) || row.isAfterGap || row.cells.length <= header.cells.length) return false;
  return below.length > 0 && !row.cells.some((cell) => isValue(cell) && !YEAR.test(cell.text));
}

const hasSpans = (row?: Row): boolean => row?.cells.some(({ columns }) => columns > 1) ?? false;

/** As in "Account:", "DE12", "Owner:", "Anna". */
function isPairs(cells: Cell[]): boolean {
  const labels = cells.filter(({ text }) => text.endsWith(':')).length;
  return labels > 0 && labels < cells.length && labels >= Math.floor(cells.length / 2);
}

interface Signs {
  isHeader: boolean;
  /** How many cells are words with a number or the like below them. */
  overValues: number;
  /** How many cells look like data. */
  against: number;
}

function signsOf(cells: Cell[], rest: Row[]): Signs {
  const end = rest.findIndex((row, at) => at > 0 && row.isAfterGap);
  // A printed table repeats its header on every page.
  const below = (end < 0 ? rest : rest.slice(0, end)).filter((row) => !isSame(row.cells, cells));
  const hasSeries = isSeries(cells.filter(isValue));
  let [overValues, against] = [0, 0];
  let isMixed = false;
  for (const cell of cells.slice(0, 100)) {
    const under = below.flatMap(
      (row) => row.cells.find((other) => other.column === cell.column && other !== cell) ?? [],
    );
    const values = under.filter(isValue).length;
    const [next] = under;
    const words = under.filter(({ text }) => !/\d/.test(text)).length;
    isMixed = values > 0 && words > 0.3 * under.length && under.length < MAX_FORM_ROWS;
    if (isValue(cell)) {
      const isYearOverOthers = YEAR.test(cell.text) && !YEAR.test(next?.text ?? '');
      if (!hasSeries && !isYearOverOthers) against++;
    } else if (under.some(({ text }) => text === cell.text)) against++;
    else if (next && /\d/.test(cell.text) && shapeOf(next) === shapeOf(cell)) against++;
    else if (values > under.length / 2) overValues++;
  }
  // Two columns of which the second holds all sorts are a form: labels, and what was filled in.
  const isForm = isPairs(cells) || (cells.length === 2 && isMixed && cells[1]?.columns === 1);
  const isHeader =
    cells.length > 1 &&
    below.length > 0 &&
    !isForm &&
    cells.every(({ text }) => withoutNotes(text).length <= MAX_NAME_CHARS) &&
    (against === 0 || overValues > against);
  return { isHeader, overValues, against };
}

/** Years, days or dates across the top. */
function isSeries(values: Cell[]): boolean {
  if (values.length > 2 && values.every(({ text }) => DATE.test(text))) return true;
  const numbers = values.map(({ text }) => Number(text));
  const isLongEnough = values.length > (values.every(({ text }) => YEAR.test(text)) ? 1 : 4);
  return isLongEnough && numbers.slice(1).every((n, at) => Math.abs(n - (numbers[at] ?? 0)) === 1);
}

/** A-1001 and B-27 have the same one. */
function shapeOf({ text }: Cell): string {
  return text
    .slice(0, MAX_NAME_CHARS)
    .replace(/\d+/g, '9')
    .replace(/\p{L}+/gu, 'a');
}

export function isSame(a: Cell[], b: Cell[]): boolean {
  return a.length === b.length && a.every(({ text }, at) => text === b[at]?.text);
}
