import { Unreadable } from '../unreadable';
import { MAX_PASSAGE_BYTES } from './passages';
import {
  continuesHeader,
  findHeader,
  isClearHeader,
  isSame,
  isValue,
  readsAsNames,
  withoutNotes,
  type Cell,
  type Row,
} from './table-header';

/** How many rows are held back to find the header among. */
const LOOKAHEAD_ROWS = 30;
/** As in Excel. */
export const MAX_COLUMNS = 16_384;
const MAX_EMPTY_CELLS_SHOWN = 50;

/**
 * A sheet nearly always has a header, while a CSV file may well be a bare list, so there it takes
 * some sign of one. In prose, a table of two columns is as often labels and their values, so there
 * it takes a mark to make the first row a header. A table that is only drawn may start at any of its
 * rows, so there it takes clear signs.
 */
export type TableKind = 'sheet' | 'csv' | 'prose' | 'drawn';

export interface CellLayout {
  /** Without it, the next that is free. */
  column?: number;
  columns?: number;
  rows?: number;
  isHeader?: boolean;
  /** It is merged with the cell above. */
  continuesAbove?: boolean;
}

/** Writes each row with every value after its column's name, so that the row can stand alone. */
export class Table {
  /** The rows that name the columns, once they are known. */
  header: Row[] = [];
  private readonly names = new Map<number, string>();
  private readonly unusedNames = new Set<string>();
  /** A first row that may or may not be a header. It is repeated in each passage. */
  private lead?: string;
  private readonly waiting: Row[] = [];
  private hasLooked = false;
  private wasMarkedHeader = false;

  private cells: Cell[] = [];
  private above: Cell[] = [];
  /** Cells that reach down from earlier rows, by column. */
  private readonly tall = new Map<number, { cell: Cell; lastRow: number }>();
  private rowCount = 0;
  private nextColumn = 0;
  private firstColumn = Infinity;
  private hasPlainCell = false;
  private isAfterGap = false;

  constructor(
    private readonly kind: TableKind,
    private readonly emit: (text: string, lead?: string) => void,
  ) {}

  addCell(content: string, layout: CellLayout = {}): void {
    while (this.tall.has(this.nextColumn))
      this.nextColumn += this.tall.get(this.nextColumn)?.cell.columns ?? 1;
    const { column = this.nextColumn, rows = 1 } = layout;
    const columns = Math.min(Math.max(layout.columns ?? 1, 1), MAX_COLUMNS);
    this.nextColumn = column + columns;
    const above = layout.continuesAbove && this.above.find((cell) => cell.column === column);
    const cell = { text: above ? above.text : inline(content), column, columns };
    if (rows > 1) this.tall.set(column, { cell, lastRow: this.rowCount + rows - 1 });
    if (cell.text === '') return;
    if (this.cells.length >= MAX_COLUMNS)
      throw new Unreadable('It has a table with more columns than the limit of 16,384.');
    this.cells.push(cell);
    this.firstColumn = Math.min(this.firstColumn, column);
    if (!layout.isHeader) this.hasPlainCell = true;
  }

  /** `count` is for a run of empty rows. */
  endRow(count = 1): void {
    const { cells } = this;
    const isEmpty = cells.length === 0;
    this.rowCount += count;
    for (const [column, { cell, lastRow }] of this.tall) {
      if (cell.text !== '' && !cells.includes(cell)) cells.push(cell);
      if (lastRow < this.rowCount) this.tall.delete(column);
    }
    if (!isEmpty) {
      cells.sort((a, b) => a.column - b.column);
      this.waiting.push({ cells, isMarkedHeader: !this.hasPlainCell, isAfterGap: this.isAfterGap });
    }
    [this.above, this.cells, this.nextColumn] = [cells, [], 0];
    [this.hasPlainCell, this.isAfterGap] = [false, isEmpty];
    while (this.waiting.length > LOOKAHEAD_ROWS) this.writeNext();
  }

  end(): void {
    this.endRow();
    while (this.waiting.length > 0) this.writeNext();
    this.nameEmptyColumns();
  }

  private writeNext(): void {
    const { waiting } = this;
    const mayHoldSeveral = this.kind === 'sheet' || this.kind === 'csv';
    if (!this.hasLooked || (waiting[0]?.isAfterGap && mayHoldSeveral)) this.lookForHeader();
    const row = waiting.shift();
    if (!row) return;
    // Totals are often set as a header is.
    const isTotal = this.header.length > 0 && !this.wasMarkedHeader && row.cells.some(isValue);
    const isHeader = row.isMarkedHeader && row.cells.length > 1 && waiting.length > 0 && !isTotal;
    if (isHeader) this.setHeader(this.wasMarkedHeader ? [...this.header, row] : [row]);
    else if (!this.header.some(({ cells }) => isSame(cells, row.cells))) this.writeRow(row);
    // Some writers mark every row.
    this.wasMarkedHeader = isHeader && this.header.length < 4;
  }

  private lookForHeader(): void {
    const { waiting } = this;
    this.hasLooked = true;
    // A header has rows of data below it. Where all rows are marked, the mark means nothing.
    if (waiting.length > 1 && waiting.every((row) => row.isMarkedHeader))
      for (const row of waiting) row.isMarkedHeader = false;
    if (waiting.slice(0, 3).some((row) => row.isMarkedHeader && row.cells.length > 1)) return;
    const at = findHeader(waiting, this.header.length > 0);
    const [first, second] = waiting.slice(Math.max(at, 0));
    if (at < 0 || !first) return;
    const isNarrow = this.kind === 'prose' && waiting.every(({ cells }) => cells.length < 3);
    const isBareList = this.kind === 'csv' && at === 0 && !readsAsNames(first, waiting.slice(1));
    if (
      isNarrow ||
      isBareList ||
      (this.kind === 'drawn' && !isClearHeader(first, waiting.slice(at + 1)))
    ) {
      this.lead ??= this.plainRow(first);
      return;
    }
    this.lead = undefined;
    this.setHeader([]);
    for (const row of waiting.splice(0, at)) this.writeRow(row);
    const hasTwo = second !== undefined && continuesHeader(first, second, waiting.slice(2));
    this.setHeader(waiting.splice(0, hasTwo ? 2 : 1));
  }

  private setHeader(rows: Row[]): void {
    if (!rows.includes(this.header[0] as Row)) this.nameEmptyColumns();
    this.header = rows;
    this.names.clear();
    for (const { text, column, columns } of rows.flatMap(({ cells }) => cells)) {
      const name = withoutNotes(text).replace(/\s*:$/, '');
      // A note on a name is given once, and not in every row.
      if (withoutNotes(text) !== text) this.emit(text);
      for (let at = column; at < column + columns; at++) {
        const upper = this.names.get(at);
        this.names.set(at, upper && upper !== name ? `${upper} ${name}` : name);
      }
    }
    this.unusedNames.clear();
    for (const name of this.names.values()) this.unusedNames.add(name);
  }

  private nameEmptyColumns(): void {
    if (this.unusedNames.size > 0) this.emit(`Left empty: ${[...this.unusedNames].join(', ')}`);
    this.unusedNames.clear();
  }

  private writeRow(row: Row): void {
    const { cells } = row;
    const isBanner = cells.length === 1 && (cells[0]?.columns ?? 0) >= this.names.size;
    if (this.names.size === 0 || isBanner) return this.emit(this.plainRow(row), this.lead);
    const names = cells.map((cell) => this.nameOf(cell));
    const values = cells.map(({ text }, at) => (names[at] ? `${names[at]}: ${text}` : text));
    const line = values.join('; ');
    if (Buffer.byteLength(line) < MAX_PASSAGE_BYTES - 100) return this.emit(line);
    // The row will be cut, so each part has to say which row and which column it is from.
    const key = values[0]?.slice(0, 80) ?? '';
    for (const [at, value] of values.entries()) {
      const isLong = at > 0 && Buffer.byteLength(value) > MAX_PASSAGE_BYTES / 2;
      this.emit(value, isLong ? `${key}; ${names[at]}:` : key);
    }
  }

  private nameOf({ column, columns }: Cell): string {
    const names = new Set<string>();
    for (let at = column; at < column + columns; at++) names.add(this.names.get(at) ?? '');
    for (const name of names) this.unusedNames.delete(name);
    return [...names].filter(Boolean).join(', ');
  }

  /** Empty cells are kept, so that each value stays in its column. */
  private plainRow({ cells }: Row): string {
    let [line, next] = ['', this.firstColumn];
    for (const { text, column, columns } of cells) {
      line += '| '.repeat(Math.min(Math.max(column - next, 0), MAX_EMPTY_CELLS_SHOWN));
      line += text.endsWith(':') ? `${text} ` : `${text} | `;
      next = column + columns;
    }
    return line.replace(/ (\| )?$/, '');
  }
}

/** A cell's lines, on one line. A slash keeps apart those that do not run on. */
function inline(text: string): string {
  if (!text.includes('\n')) return text.trim();
  return text
    .trim()
    .replace(/\s{2,}/g, (space) => (space.includes('\n') ? '\n' : ' '))
    .replace(/(?<=[.,;:!?])\n|\n(?=[\p{Ll}([])/gu, ' ')
    .replaceAll('\n', ' / ');
}
