import type { Parser } from 'htmlparser2';
import type { DocumentText } from '../layout/document-text';
import { numeral } from '../layout/list-numbers';
import type { Table } from '../layout/table';
import type { TextStyle } from '../layout/text-style';
import {
  equationOf,
  markupParser,
  numberOf,
  textOf,
  type Attributes,
  type Visit,
  type Visitor,
} from '../markup';
import { elementStyle } from './declarations';
import { Hiding, targetsOf, type Targets } from './hiding';
import type { OpenSheet, PageStyles, RuledStyles } from './page-styles';

const UNSEEN = /^(script|style|noscript|template|svg|nav|datalist|rt|rp|iframe)$/;
/** What these say does not come as text inside them. */
const WRITES_ITSELF = /^(img|input|select|math)$/;
const HEADINGS = ['title', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
const BLOCK =
  /^(p|div|dt|dd|tr|td|th|caption|blockquote|section|article|aside|main|header|footer|figure|figcaption|details|summary|address|hr|body|form|fieldset|legend|center)$/;

interface PageOptions {
  isXhtml?: boolean;
  /** In a book or a mail, where the title of a page is not shown. */
  skipsTitle?: boolean;
  /** To be shared by the pages of a book. */
  styles?: PageStyles;
  openSheet?: OpenSheet;
}

/** Writes the text that a reader would see of a page, whose source is `pieces`. */
export async function writePage(
  pieces: string[],
  document: DocumentText,
  options: PageOptions = {},
): Promise<void> {
  const { isXhtml, openSheet } = options;
  let { styles } = options;
  if (!styles && pieces.some((piece) => /<(style|link)\b/i.test(piece)))
    styles = new (await import('./page-styles')).PageStyles(document, isXhtml);
  const ruled = await styles?.of(pieces, openSheet);
  const parser = htmlParser(document, options, ruled, targetsOf(pieces, isXhtml));
  for (const piece of pieces) parser.write(piece);
  parser.end();
}

/** For HTML that comes in pieces and has no style sheet, or whose sheets have been applied. */
export function htmlParser(
  document: DocumentText,
  options: PageOptions = {},
  ruled?: RuledStyles,
  targets?: Targets,
): Parser {
  return markupParser(new Page(document, options, new Hiding(document, targets), ruled), {
    recognizeSelfClosing: options.isXhtml,
  });
}

interface OpenTable {
  /** Undefined once the table turns out only to lay out the page. */
  table?: Table;
  hasHeader: boolean;
  isInHead: boolean;
  endCell?: () => void;
  endRow?: () => void;
}

class Page implements Visitor {
  private style: TextStyle = {};
  /** The last number of each open list, and how it is written. */
  private readonly lists: { count: number; format?: string }[] = [];
  private readonly tables: OpenTable[] = [];
  /** The bullet or number of an item whose text has not come yet. */
  private marker = '';
  private isPreformatted = false;
  private lastText = '';
  private isAfterSpan = false;

  constructor(
    private readonly document: DocumentText,
    private readonly options: PageOptions,
    private readonly hiding: Hiding,
    private readonly ruled?: RuledStyles,
  ) {}

  open(name: string, attributes: Attributes, number = 0): Visit {
    if (UNSEEN.test(name) || (name === 'title' && this.options.skipsTitle)) return 'skip';
    const own = elementStyle(name, attributes, this.ruled?.get(number));
    const { hiding, style: outer } = this;
    const around = hiding.current;
    const hidden = hiding.of(name, attributes, own);
    hiding.current = hidden === 'pop-up' ? undefined : hidden;
    // What keeps its place is still laid out, so the cells after it stay in their columns.
    const isLeftOut = hiding.current && (!hiding.current.keepsPlace || WRITES_ITSELF.test(name));
    if (isLeftOut)
      hiding.leaveOut(name === 'input' ? answerOf(attributes) : (attributes.alt ?? ''));
    const visit = isLeftOut ? undefined : this.enter(name, attributes);
    if (typeof visit === 'object' || visit === 'skip' || (!own && hidden === around)) {
      hiding.current = around;
      return visit;
    }
    const endNote = hidden === 'pop-up' ? this.document.captureNote('Footnote') : undefined;
    this.style = { ...outer, ...own, isHidden: false };
    // A browser raises and lowers only what is within a line.
    if (BLOCK.test(name)) this.style.position = outer.position;
    return () => {
      endNote?.();
      visit?.();
      [this.style, hiding.current] = [outer, around];
    };
  }

  text(text: string): void {
    if (this.hiding.current) return this.hiding.leaveOut(text);
    if (this.marker && text.trim() === '') return;
    this.document.write(this.marker);
    this.marker = '';
    // As in <span>Total</span><span>42.00</span>, which CSS sets apart.
    const isAmount =
      this.isAfterSpan && /^[\d$€£]/.test(text) && /\p{Ll}{3}$/u.test(this.lastText.slice(-3));
    if (isAmount && !this.isPreformatted && !this.style.position) this.document.write(' ');
    [this.lastText, this.isAfterSpan] = [text, false];
    this.document.write(this.isPreformatted ? text : text.replace(/\s+/g, ' '), this.style);
  }

  private enter(name: string, attributes: Attributes): Visit {
    const { document } = this;
    const level = HEADINGS.indexOf(name);
    if (level >= 0) {
      this.leaveLayoutTable();
      document.endParagraph();
      return () => document.endParagraph(level);
    }
    const current = this.tables.at(-1);
    if (current?.table && /^(thead|tr|td|th)$/.test(name))
      return this.enterTablePart(current, current.table, name, attributes);

    switch (name) {
      case 'br':
        document.write('\n');
        return;
      case 'img':
        document.picture(attributes.alt);
        return;
      case 'span':
        return () => (this.isAfterSpan = true);
      case 'math':
        return equationOf((text) => document.write(text, this.style));
      case 'input':
        document.write(answerOf(attributes));
        return;
      case 'select':
        return chosenOf((text) => document.write(` ${text} `));
      case 'table':
        return this.enterTable(attributes);
      case 'pre':
        this.isPreformatted = true;
        return this.block(() => (this.isPreformatted = false));
      case 'ul':
      case 'ol': {
        const format = name === 'ol' ? (attributes.type ?? '1') : undefined;
        this.lists.push({ count: numberOf(attributes.start, 1) - 1, format });
        return this.block(() => this.lists.pop());
      }
      case 'li': {
        const list = this.lists.at(-1);
        if (list) list.count = numberOf(attributes.value, list.count + 1);
        this.marker = list?.format ? `${numeral(list.count, list.format)}. ` : '- ';
        return this.block(() => (this.marker = ''));
      }
      default:
        return BLOCK.test(name) ? this.block() : undefined;
    }
  }

  private block(onEnd?: () => unknown): () => void {
    this.document.endParagraph();
    return () => {
      this.document.endParagraph();
      onEnd?.();
    };
  }

  private enterTable({ role }: Attributes): () => void {
    this.leaveLayoutTable();
    const table = role === 'presentation' ? undefined : this.document.table('prose');
    this.tables.push({ table, hasHeader: false, isInHead: false });
    return () => this.tables.pop()?.table?.end();
  }

  private enterTablePart(
    open: OpenTable,
    table: Table,
    name: string,
    attributes: Attributes,
  ): Visit {
    // Pages leave out the end tags of rows and cells.
    open.endCell?.();
    if (name === 'tr') {
      open.endRow?.();
      open.endRow = () => {
        open.endRow = undefined;
        table.endRow();
      };
      return () => (open.table ? open.endRow?.() : this.document.endParagraph());
    }
    if (name === 'thead') {
      open.isInHead = true;
      return () => (open.isInHead = false);
    }
    const isHeader = name === 'th' || open.isInHead;
    open.hasHeader ||= isHeader;
    const end = this.document.capture();
    const [columns, rows] = [numberOf(attributes.colspan, 1), numberOf(attributes.rowspan, 1)];
    open.endCell = () => {
      open.endCell = undefined;
      table.addCell(end(), { columns, rows, isHeader });
    };
    return () => (open.endCell ? open.endCell() : this.document.endParagraph());
  }

  /** A table with a heading or another table in it, and no header of its own, holds no data. */
  private leaveLayoutTable(): void {
    const open = this.tables.at(-1);
    if (!open?.table || open.hasHeader) return;
    open.endCell?.();
    open.table.end();
    open.table = undefined;
  }
}

/** What is filled in, in a saved form. */
function answerOf({ type = 'text', value = '', checked }: Attributes): string {
  if (/^(checkbox|radio)$/i.test(type)) return checked === undefined ? '[ ] ' : '[x] ';
  return /^(hidden|password|submit|button|reset|image)$/i.test(type) ? '' : ` ${value} `;
}

function chosenOf(take: (text: string) => void): Visitor {
  return {
    open: (name, { selected }) =>
      name === 'option' && selected !== undefined ? textOf(take) : undefined,
  };
}
