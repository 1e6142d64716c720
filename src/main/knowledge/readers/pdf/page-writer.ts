/** Makes paragraphs and tables out of lines, from where they stand. */
import type { DocumentText } from '../layout/document-text';
import type { Table } from '../layout/table';
import { findHeader } from '../layout/table-header';
import { DOUBTFUL_HYPHEN } from '../layout/text-style';
import type { Line } from './piece';

/** Lines further apart than this many times their height are in different paragraphs. */
const PARAGRAPH_GAP = 1.7;
/** A row further than this many times its height below the last is not in the same table. */
const ROW_GAP = 4;
const MIN_COLUMNS = 3;
/** After these a hyphen is nearly always the writer's, as in well-known. */
const COMPOUND_START =
  /^(self|non|well|ill|half|full|part|long|short|high|low|first|second|third|two|three)$/i;

/** A paragraph or a cell. */
type Block = Line[];
interface Extent {
  left: number;
  right: number;
}

const overlap = (a: Extent, b: Extent): boolean => a.left < b.right && b.left < a.right;
const isLevel = (a: Line, b: Line): boolean =>
  Math.abs(a.y - b.y) < a.size / 2 && !a.isTurned && !b.isTurned;
const extentOf = (block: Block): Extent => ({
  left: block.reduce((least, { left }) => Math.min(least, left), Infinity),
  right: block.reduce((most, { right }) => Math.max(most, right), -Infinity),
});

export class PageWriter {
  private open?: { table: Table; first: Block[]; bottom: number };
  /** The header of the last table on the page before, which may go on here. */
  private carried?: Block[];

  /** `keepsWordsWhole` says that a hyphen at the end of a line belongs to its word. */
  constructor(
    private readonly document: DocumentText,
    private readonly keepsWordsWhole: boolean,
  ) {}

  write(lines: Line[]): void {
    const page = lines.map(({ text }) => text).join('\n');
    const textOf = (block: Block): string => this.textOf(block, page);
    let before = this.carried;
    this.carried = undefined;
    const rows = rowsOf(lines);
    for (const [at, row] of rows.entries()) {
      if (this.addToTable(row, textOf)) continue;
      this.endTable();
      if (row.length < MIN_COLUMNS) {
        this.document.add(row.map(textOf).join(' | ').replaceAll(': | ', ': '));
        continue;
      }
      // Only a running head may come between the two parts of a table.
      const isAligned =
        at < 3 && before?.length === row.length && columnsOf(row, before) !== undefined;
      const goesOn = isAligned && (isSetApart(before, row) || !startsWithHeader(rows.slice(at)));
      const first = (goesOn && before) || row;
      before = undefined;
      const table = this.document.table('drawn');
      this.open = { table, first, bottom: Infinity };
      const next = rows[at + 1] ?? [];
      const isBold = isSetApart(row, next) && next.length > 1 && startsWithHeader(rows.slice(at));
      if (goesOn || isBold) {
        for (const cell of first) table.addCell(textOf(cell), { isHeader: true });
        table.endRow();
      }
      if (goesOn || !isBold) this.addToTable(row, textOf);
    }
    this.endTable();
  }

  private addToTable(row: Block[], textOf: (block: Block) => string): boolean {
    const { open } = this;
    const top = row[0]?.[0];
    if (!open || !top || top.isTurned || top.y - open.bottom > ROW_GAP * top.size) return false;
    const columns = row === open.first ? [...row.keys()] : columnsOf(row, open.first);
    // Text alone at the margin is a heading or a paragraph.
    if (!columns || (row.length === 1 && columns[0] === 0)) return false;
    for (const [at, cell] of row.entries())
      open.table.addCell(textOf(cell), { column: columns[at] });
    open.table.endRow();
    open.bottom = Math.max(...row.map((cell) => cell.at(-1)?.y ?? 0));
    return true;
  }

  private endTable(): void {
    const { open } = this;
    if (!open) return;
    open.table.end();
    if (open.table.header.length > 0) this.carried = open.first;
    this.open = undefined;
  }

  private textOf(block: Block, page: string): string {
    return (
      block
        .map(({ text }) => text.trim())
        .join('\n')
        .replace(
          /(\p{L}{0,30}\p{Ll})([-\u00ad])\n(?=(\p{Ll}+))/gu,
          (_, start: string, mark: string, end: string) => {
            const isCompound =
              (COMPOUND_START.test(start) && end.length > 3) || page.includes(`${start}-${end}`);
            const isOwn = mark === '-' && (this.keepsWordsWhole || isCompound);
            return start + (isOwn ? '-' : DOUBTFUL_HYPHEN);
          },
        )
        // A line's end is not a space after any other hyphen, or in Chinese or Japanese.
        .replace(/(?<=\S-)\n|(?<=[\u3000-\u9fff])\n(?=[\u3000-\u9fff])/g, '')
        .replaceAll('\n', ' ')
    );
  }
}

/** Blocks that stand side by side make a row. A paragraph is a row of one. */
function rowsOf(lines: Line[]): Block[][] {
  const rows: Block[][] = [];
  for (const line of lines) {
    const row = rows.at(-1) ?? [];
    const block = row.at(-1) ?? [];
    const [top, last] = [row[0]?.[0], block.at(-1)];
    if (!top || !last) rows.push([[line]]);
    else if (isLevel(top, line)) row.push([line]);
    else if (isLevel(last, line)) {
      // The block's last line turns out to be the first cell of a row.
      block.pop();
      rows.push([[last], [line]]);
    } else if (runsOn(row, last, line)) block.push(line);
    else rows.push([[line]]);
  }
  return rows;
}

function runsOn(row: Block[], last: Line, line: Line): boolean {
  const drop = (line.y - last.y) / Math.max(last.size, line.size);
  if (drop <= 0 || drop > PARAGRAPH_GAP || last.isTurned || line.isTurned) return false;
  const [block = [], ...others] = row.toReversed();
  const isBelow = overlap(last, line) || overlap(extentOf(block.slice(-3)), line);
  return isBelow && !others.some((other) => overlap(extentOf(other), line));
}

/** The column of each cell, or undefined when the cells do not stand under those of `first`. */
function columnsOf(row: Block[], first: Block[]): number[] | undefined {
  const heads = first.map(extentOf);
  const columns = row.map(extentOf).map((cell, at) => {
    const under = [...heads.keys()].filter((column) => overlap(heads[column] as Extent, cell));
    if (under.length === 1) return under[0] as number;
    // In a full row the order tells, as for numbers set to the right under a name set to the left.
    return under.length === 0 && row.length === first.length ? at : -1;
  });
  return columns.every((column, at) => column > (columns[at - 1] ?? -1)) ? columns : undefined;
}

/** Whether `row` is all in a font that `other` does not use, as a header in bold is. */
function isSetApart(row: Block[] = [], other: Block[]): boolean {
  const fonts = new Set(other.flat().map(({ font }) => font));
  return row.flat().every(({ font }) => !fonts.has(font));
}

function startsWithHeader(rows: Block[][]): boolean {
  const cellsOf = (row: Block[]) =>
    row.map((block, column) => ({ text: block[0]?.text.trim() ?? '', column, columns: 1 }));
  const start = rows
    .slice(0, 10)
    .map((row) => ({ cells: cellsOf(row), isMarkedHeader: false, isAfterGap: false }));
  return findHeader(start, false) === 0;
}
