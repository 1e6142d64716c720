import type { DocumentText } from '../layout/document-text';
import { MAX_COLUMNS, type CellLayout, type Table } from '../layout/table';
import { withoutNotes } from '../layout/table-header';
import { styled, unstyled } from '../layout/text-style';
import { attribute, numberOf, type Attributes, type Visit } from '../markup';
import { doubted } from '../sheet-rules/strike-rules';
import type { OpenDocumentRules } from './rules';

/** One table or sheet. A run of equal rows or cells is stored once, with its length. */
export class OpenDocumentTable {
  hasHiddenText = false;
  private readonly table: Table;
  private readonly columns: { end: number; isHidden: boolean; style?: string }[] = [];
  private cells: [text: string, layout: CellLayout, style?: string][] = [];
  private row = 0;
  private column = 0;
  private isHeader = false;
  private isRowHidden = false;

  /** `sheet` is its name, if it is one. */
  constructor(
    private readonly document: DocumentText,
    private readonly sheet?: string,
    private readonly rules?: OpenDocumentRules,
  ) {
    this.table = document.table(sheet === undefined ? 'prose' : 'sheet');
  }

  /** The style of the next cell, if it has none of its own. */
  get columnStyle(): string | undefined {
    return this.columns.find(({ end }) => this.column < end)?.style;
  }

  open(name: string, attributes: Attributes): Visit {
    const count = (key: string): number => Math.max(numberOf(attribute(attributes, key), 1), 1);
    // Rows that a filter hides are as current as the others.
    const isHidden = attribute(attributes, 'visibility') === 'collapse';
    switch (name) {
      case 'table-column': {
        const end = (this.columns.at(-1)?.end ?? 0) + count('number-columns-repeated');
        const style = attribute(attributes, 'default-cell-style-name');
        return void this.columns.push({ end, isHidden, style });
      }
      case 'table-header-rows':
        // In a sheet these are the rows to print on every page, with any title among them.
        this.isHeader = this.sheet === undefined;
        return () => (this.isHeader = false);
      case 'table-row':
        [this.cells, this.column, this.isRowHidden] = [[], 0, isHidden];
        return () => this.endRow(count('number-rows-repeated'));
      case 'covered-table-cell':
        this.column += count('number-columns-repeated');
        return 'skip';
      case 'table-cell': {
        const end = this.document.capture();
        const layout = {
          columns: count('number-columns-spanned'),
          rows: count('number-rows-spanned'),
        };
        return () =>
          this.addCells(
            withSign(withFullDate(commentLast(end()), attributes), attributes),
            layout,
            count('number-columns-repeated'),
            attribute(attributes, 'style-name'),
          );
      }
      default:
        return undefined;
    }
  }

  end(): void {
    this.table.end();
  }

  private addCells(text: string, layout: CellLayout, count: number, style?: string): void {
    const first = this.column;
    this.column += count;
    for (let column = first; text && column < Math.min(this.column, MAX_COLUMNS); column++) {
      const own = this.columns.find(({ end }) => column < end);
      if (this.isRowHidden || own?.isHidden) this.hasHiddenText = true;
      else
        this.cells.push([
          text,
          { ...layout, column, isHeader: this.isHeader },
          style ?? own?.style,
        ]);
    }
  }

  private endRow(count: number): void {
    const first = this.row;
    this.row += count;
    if (this.cells.length === 0) return this.table.endRow(count);
    for (let row = first; row < this.row; row++) {
      for (const [text, layout, style] of this.cells)
        this.table.addCell(this.ruled(text, layout.column ?? 0, row, style), layout);
      this.table.endRow();
    }
  }

  private ruled(text: string, column: number, row: number, style?: string): string {
    const { sheet } = this;
    const strike = sheet !== undefined && this.rules?.at({ sheet, column, row }, style);
    if (!strike || text.startsWith('[Comment: ')) return text;
    const shown = withoutNotes(text);
    const marked =
      strike === 'unknown'
        ? doubted(shown, sheet, this.document)
        : styled(unstyled(shown), { isStruck: true });
    return marked + text.slice(shown.length);
  }
}

/** A cell's comment is stored before its text. */
function commentLast(text: string): string {
  return text.replace(/^(\[Comment: .*?\]) (.+)$/s, '$2 $1');
}

/** 01/02/26 is another day in another country, so dates that are all digits become 2026-02-01. */
function withFullDate(text: string, attributes: Attributes): string {
  const date = attribute(attributes, 'date-value')?.slice(0, 10);
  return date ? text.replace(/\d{1,4}([-./])\d{1,2}\1\d{1,4}/, date) : text;
}

/** Some formats show a loss by its colour alone. */
function withSign(text: string, attributes: Attributes): string {
  if (!(Number(attribute(attributes, 'value')) < 0)) return text;
  const shown = withoutNotes(text);
  const lacksSign = /[1-9]/.test(shown) && !/[-−–(▲△▼]|\b[CD]R\b/i.test(shown);
  return lacksSign ? `-${text}` : text;
}
