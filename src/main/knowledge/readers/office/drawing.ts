/** DrawingML: the text of slides, shapes, diagrams and charts in every Microsoft Office format. */
import type { Archive } from '../archive';
import type { DocumentText } from '../layout/document-text';
import { ListNumbers } from '../layout/list-numbers';
import type { Table } from '../layout/table';
import type { TextStyle } from '../layout/text-style';
import { equationOf, numberOf, textOf, type Attributes, type Visit, type Visitor } from '../markup';
import { EMBEDDED } from '../unreadable';
import { formatted, unambiguous } from './number-format';
import { isOn, type Relationships } from './relationships';

const NUMBER_FORMATS: Record<string, string> = {
  alphaLc: 'a',
  alphaUc: 'A',
  romanLc: 'i',
  romanUc: 'I',
};

export class DrawingText implements Visitor {
  private style: TextStyle = {};
  private table?: Table;
  private isHeaderRow = false;
  private numbers = new ListNumbers();
  private depth = 0;
  private marker = '';
  private isHidden = false;

  constructor(private readonly document: DocumentText) {}

  open(name: string, attributes: Attributes): Visit {
    const { document } = this;
    switch (name) {
      // A second copy, for older programs.
      case 'Fallback':
        return 'skip';
      case 'sp':
      case 'grpSp': {
        const outer = this.isHidden;
        return () => (this.isHidden = outer);
      }
      case 'pic':
      case 'cxnSp':
      case 'graphicFrame':
        return 'skip';
      case 'cNvPr':
        this.isHidden ||= isOn(attributes.hidden ?? '0');
        return;
      case 'oleObj':
        document.notices.add(EMBEDDED);
        return;
      case 'txBody':
        if (this.isHidden) return 'skip';
        this.numbers = new ListNumbers();
        return;
      case 'p':
        [this.depth, this.marker] = [0, ''];
        return () => document.endParagraph();
      case 'pPr':
        this.depth = Math.min(Math.max(numberOf(attributes.lvl, 0), 0), 8);
        return;
      case 'buAutoNum': {
        const format = NUMBER_FORMATS[attributes.type?.slice(0, 7) ?? ''] ?? '1';
        const level = {
          format,
          pattern: `%${this.depth + 1}.`,
          start: numberOf(attributes.startAt, 1),
        };
        this.marker = this.numbers.next(Array(9).fill(level) as (typeof level)[], this.depth);
        return;
      }
      case 'r':
        return () => (this.style = {});
      case 'fld':
        return attributes.type === 'slidenum' ? 'skip' : () => (this.style = {});
      case 'rPr': {
        const baseline = numberOf(attributes.baseline, 0);
        const position = baseline > 0 ? 'raised' : baseline < 0 ? 'lowered' : undefined;
        this.style = { isStruck: /^(sng|dbl)/.test(attributes.strike ?? ''), position };
        return 'skip';
      }
      case 't':
        return textOf((text) => {
          document.write(this.marker);
          document.write(text, this.style);
          this.marker = '';
        });
      case 'br':
        document.write('\n');
        return 'skip';
      case 'oMath':
        return equationOf((text) => document.write(text));
      default:
        return this.openTablePart(name, attributes);
    }
  }

  private openTablePart(name: string, attributes: Attributes): Visit {
    const { table, document } = this;
    if (name === 'tbl') {
      this.table = document.table('prose');
      return () => this.table?.end();
    }
    if (name === 'tblPr') this.isHeaderRow = isOn(attributes.firstRow ?? '0');
    if (name === 'tr') {
      return () => {
        table?.endRow();
        this.isHeaderRow = false;
      };
    }
    if (name !== 'tc') return undefined;
    if (isOn(attributes.hMerge ?? '0') || isOn(attributes.vMerge ?? '0')) return 'skip';
    const end = document.capture();
    const [columns, rows] = [numberOf(attributes.gridSpan, 1), numberOf(attributes.rowSpan, 1)];
    return () => table?.addCell(end(), { columns, rows, isHeader: this.isHeaderRow });
  }
}

/** The text of each chart and SmartArt diagram that a part refers to, by the entry that holds it. */
export async function figuresOf(
  archive: Archive,
  related: Relationships,
  document: DocumentText,
): Promise<Map<string | undefined, string>> {
  const figures = new Map<string | undefined, string>();
  for (const type of ['diagramData', 'chart']) {
    for (const entry of related.ofType(type)) {
      const end = document.capture();
      await archive.readXmlIfThere(
        entry,
        type === 'chart' ? chart(document) : new DrawingText(document),
      );
      figures.set(entry, end());
    }
  }
  return figures;
}

/** Its titles, and each series with the values that the file has kept of it. */
function chart(document: DocumentText): Visitor {
  const drawing = new DrawingText(document);
  let startsIn1904 = false;
  return {
    open(name, { val }) {
      if (name === 'date1904') startsIn1904 = isOn(val);
      if (name === 'rich') return drawing;
      if (name !== 'ser') return undefined;
      const lists = new Map<string, Map<string | undefined, string>>();
      return {
        open(inner) {
          const role = { tx: 'name', cat: 'labels', xVal: 'labels', val: 'values', yVal: 'values' }[
            inner
          ];
          if (!role) return 'skip';
          const list = new Map<string | undefined, string>();
          lists.set(role, list);
          return points(list, startsIn1904);
        },
        end() {
          const values = [...(lists.get('values') ?? [])].map(([at, value]) =>
            [lists.get('labels')?.get(at), value].filter(Boolean).join(': '),
          );
          const title = [...(lists.get('name')?.values() ?? [])].join(' ');
          if (values.length > 0) document.add(`${title} (${values.join('; ')})`);
        },
      };
    },
  };
}

/** Fills `list` with the values of a series, by their place. Only numbers come with a format. */
function points(list: Map<string | undefined, string>, startsIn1904: boolean): Visitor {
  let pattern: string | undefined;
  return {
    open(name, { idx }) {
      if (name === 'formatCode') return textOf((code) => (pattern = unambiguous(code)));
      if (name !== 'pt' || list.has(idx)) return undefined;
      return textOf((stored) => {
        const text = stored.trim();
        const isNumber = pattern && text && Number.isFinite(Number(text));
        list.set(idx, isNumber ? formatted(Number(text), pattern, startsIn1904).trim() : text);
      });
    },
  };
}
