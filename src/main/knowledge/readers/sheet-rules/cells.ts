/** Where a spreadsheet's cells are, and the values that its rules look at. */
import { detached } from '../layout/passages';

/** A workbook with more would take too much memory, so its rules count as unknown. */
const MAX_CELLS = 1_000_000;

/** An Error is a value too, such as #N/A. An empty cell is undefined. */
export type Value = string | number | boolean | Error | undefined;

/** Counted from 0. */
export interface Place {
  sheet: string;
  column: number;
  row: number;
}

/** With its last row and column. */
export type Area = Record<'left' | 'top' | 'right' | 'bottom', number>;

/** What a rule says cannot be worked out. */
export class Unknown extends Error {}

/** A is 0. */
export function columnOf(cell: string): number {
  let column = 0;
  for (let at = 0; cell.charCodeAt(at) >= 65; at++)
    column = column * 26 + (cell.charCodeAt(at) & 31);
  return column - 1;
}

/** Of "A1", "$A$1:C9", "A:C" or "2:5". */
export function areaOf(range: string): Area {
  const [from = '', to = from] = range.replaceAll('$', '').split(':');
  const row = (cell: string): number => parseInt(cell.replace(/\D/g, '')) - 1;
  return {
    left: Math.max(columnOf(from), 0),
    top: row(from) || 0,
    right: columnOf(to) < 0 ? Infinity : columnOf(to),
    bottom: /\d/.test(to) ? row(to) : Infinity,
  };
}

export class Cells {
  /** By sheet in lower case, then by column and row. */
  private readonly sheets = new Map<string, Value[][]>();
  private count = 0;

  get isFull(): boolean {
    return this.count > MAX_CELLS;
  }

  addSheet(name: string): void {
    this.sheets.set(name.toLowerCase(), []);
  }

  set({ sheet, column, row }: Place, value: Value): void {
    const columns = this.sheets.get(sheet.toLowerCase());
    if (!columns || value === undefined || ++this.count > MAX_CELLS) return;
    (columns[column] ??= [])[row] = typeof value === 'string' ? detached(value) : value;
  }

  /** Those that are not empty. */
  valuesIn(sheet: string, { left, top, right, bottom }: Area): Value[] {
    const columns = this.sheets.get(sheet.toLowerCase());
    if (!columns || this.isFull) throw new Unknown();
    return columns
      .slice(left, right + 1)
      .flatMap((column) => column.slice(top, bottom + 1))
      .filter((value) => value !== undefined);
  }
}
