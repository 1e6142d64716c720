import type { DocumentText } from '../layout/document-text';
import type { Table } from '../layout/table';

/** How many rows show where the columns are. */
const GRID_ROWS = 100;
/** In twips. Edges closer than this are the same one. */
const SLACK = 40;

interface Row {
  texts: string[];
  /** Where each cell ends. */
  cells: { right: number; continuesAbove: boolean }[];
  isHeader: boolean;
}

/** RTF has no columns, only where each cell ends, so the columns are worked out from those. */
export class RtfTable {
  private table?: Table;
  private edges: number[] = [];
  private readonly waiting: Row[] = [];
  private row: Row = { texts: [], cells: [], isHeader: false };
  private continuesAbove = false;
  private endCapture?: () => string;

  constructor(private readonly document: DocumentText) {}

  control(word: string, value = 0): void {
    const { row } = this;
    if (word === 'trowd') [row.cells, row.isHeader] = [[], false];
    else if (word === 'trhdr') row.isHeader = true;
    else if (word === 'clvmrg') this.continuesAbove = true;
    else if (word === 'cellx') {
      row.cells.push({ right: value, continuesAbove: this.continuesAbove });
      this.continuesAbove = false;
    } else if (word === 'cell') {
      this.enterCell();
      row.texts.push(this.leaveCell());
    } else if (word === 'row') {
      this.leaveCell();
      this.waiting.push(row);
      this.row = { ...row, texts: [] };
      if (this.waiting.length >= GRID_ROWS) this.flush();
    }
  }

  /** What is written from now on is the next cell's. */
  enterCell(): void {
    this.table ??= this.document.table('prose');
    this.endCapture ??= this.document.capture();
  }

  /** Does nothing outside a table. */
  end(): void {
    if (!this.table) return;
    const rest = [...this.row.texts.splice(0), this.leaveCell()];
    this.flush();
    this.table.end();
    this.document.add(rest.join(' '));
    [this.table, this.edges] = [undefined, []];
  }

  get isInRow(): boolean {
    return this.row.texts.length > 0;
  }

  private leaveCell(): string {
    const text = this.endCapture?.() ?? '';
    this.endCapture = undefined;
    return text;
  }

  private flush(): void {
    if (this.edges.length === 0) {
      const all = this.waiting
        .flatMap(({ cells }) => cells.map(({ right }) => right))
        .sort((a, b) => a - b);
      this.edges = all.filter((edge, at) => edge - (all[at - 1] ?? -Infinity) > SLACK);
    }
    for (const { texts, cells, isHeader } of this.waiting.splice(0)) {
      let column = 0;
      for (const [at, text] of texts.entries()) {
        const { right = -Infinity, continuesAbove } = cells[at] ?? {};
        const columns = Math.max(
          this.edges.findLastIndex((edge) => edge <= right + SLACK) + 1 - column,
          1,
        );
        this.table?.addCell(text, { column, columns, isHeader, continuesAbove });
        column += columns;
      }
      this.table?.endRow();
    }
  }
}
