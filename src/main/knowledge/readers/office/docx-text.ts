import type { DocumentText } from '../layout/document-text';
import { fromSymbolFont, isSymbolFont } from '../layout/symbol-fonts';
import type { CellLayout, Table } from '../layout/table';
import {
  attribute,
  equationOf,
  numberOf,
  textOf,
  type Attributes,
  type Visit,
  type Visitor,
} from '../markup';
import { EMBEDDED } from '../unreadable';
import { formattingOf, type Formatting, type WordStyles } from './docx-styles';
import { isOn } from './relationships';

/** Tracked deletions, earlier formatting, a second copy for older programs, and reading aids. */
const UNSEEN = /^(del|moveFrom|\w+Change|Fallback|rt|tblPr|tblGrid)$/;
/** What a run holds besides its text, and hides along with it. */
const ANCHORED = /^(txbxContent|drawing|chart|relIds|\w+Reference)$/;
const CHARACTERS = new Map(
  Object.entries({ tab: ' ', ptab: ' ', br: '\n', cr: '\n', noBreakHyphen: '-' }),
);

/** What the text refers to, from the file's other entries. */
export interface WordParts {
  styles: WordStyles;
  /** By the name and the id of the element that refers to it. */
  notes: Map<string, [label: string, text: string]>;
  figure: (id?: string) => string;
}

interface Paragraph {
  formatting: Formatting;
  /** Its number or bullet, until there is text to put it before. */
  marker: string;
  /** Its end is a tracked deletion, so the next paragraph runs on from it. */
  runsOn?: boolean;
}

interface Margin {
  kind: string;
  pages?: string;
  id?: string;
}

/** The text of a Word file's body, header or notes, as it reads with every change accepted. */
export class WordText implements Visitor {
  /** The headers and footers that the body uses. */
  readonly margins: Margin[] = [];
  private paragraph: Paragraph = { formatting: {}, marker: '' };
  private run: Formatting = {};
  private readonly tables: { table: Table; isHeader: boolean; cell: CellLayout }[] = [];
  /** For each open field, whether its code has ended and its result begun. */
  private readonly fields: boolean[] = [];
  private showsPlaceholder = false;

  constructor(
    private readonly document: DocumentText,
    private readonly parts: WordParts,
  ) {}

  open(name: string, attributes: Attributes): Visit {
    const { document, parts } = this;
    if (this.run.isHidden && ANCHORED.test(name)) return 'skip';
    switch (name) {
      case 't':
        return textOf((text) => this.write(text));
      case 'r': {
        const outer = this.run;
        this.run = this.paragraph.formatting;
        return () => (this.run = outer);
      }
      case 'rPr': {
        const own: Formatting = {};
        return formattingOf(own, () => (this.run = { ...this.run, ...parts.styles.resolve(own) }));
      }
      case 'p':
        return this.openParagraph();
      case 'pPr':
        return this.paragraphFormatting();
      case 'sectPr':
        return this.section();
      case 'sym': {
        const code = parseInt(attribute(attributes, 'char') ?? '20', 16);
        this.write(String.fromCharCode(code), attribute(attributes, 'font'));
        return;
      }
      // An emoji, which is text only in the copy for older programs.
      case 'symEx': {
        const code = parseInt(attribute(attributes, 'char') ?? '', 16);
        if (code > 0 && code <= 0x10ffff) this.write(String.fromCodePoint(code));
        return;
      }
      case 'fldChar':
        this.stepField(attribute(attributes, 'fldCharType'));
        return;
      case 'ffData':
        return formAnswer((text) => document.write(text));
      // A form field that has not been filled in shows a prompt, which is no answer.
      case 'sdt':
        return () => (this.showsPlaceholder = false);
      case 'sdtPr':
        return {
          open: (inner) => void (this.showsPlaceholder ||= inner === 'showingPlcHdr'),
        };
      case 'oMath':
        return equationOf((text) => this.write(text));
      case 'txbxContent':
        return document.captureNote('Text box');
      case 'anchor':
      case 'inline': {
        const outer = this.run;
        return () => (this.run = outer);
      }
      case 'docPr':
        if (isOn(attributes.hidden ?? '0')) this.run = { ...this.run, isHidden: true };
        else document.picture(attributes.descr);
        return;
      case 'imagedata':
        document.picture();
        return;
      case 'chart':
      case 'relIds':
        document.note(
          'Figure',
          parts.figure(attribute(attributes, name === 'chart' ? 'id' : 'dm')),
        );
        return;
      case 'altChunk':
      case 'OLEObject':
        document.notices.add(EMBEDDED);
        return;
      case 'commentReference':
      case 'footnoteReference':
      case 'endnoteReference': {
        const note = parts.notes.get(`${name} ${attribute(attributes, 'id')}`);
        if (note) document.note(...note);
        return;
      }
      default:
        if (UNSEEN.test(name)) return 'skip';
        if (CHARACTERS.has(name)) this.write(CHARACTERS.get(name) ?? '');
        return this.openTablePart(name, attributes);
    }
  }

  private write(text: string, font = this.run.font ?? ''): void {
    const { run, paragraph, document } = this;
    if (run.isHidden || this.showsPlaceholder || this.fields.includes(false)) return;
    document.write(paragraph.marker);
    paragraph.marker = '';
    const style = run.isDoublyStruck ? { ...run, isStruck: true } : run;
    document.write(isSymbolFont(font) ? fromSymbolFont(text, font) : text, style);
  }

  private stepField(step?: string): void {
    if (step !== 'begin') this.fields.pop();
    if (step !== 'end') this.fields.push(step === 'separate');
  }

  private openParagraph(): () => void {
    // A text box has paragraphs inside a paragraph.
    const outer = this.paragraph;
    const paragraph: Paragraph = { formatting: {}, marker: '' };
    this.paragraph = paragraph;
    return () => {
      const { level = 10 } = paragraph.formatting;
      if (!paragraph.runsOn) this.document.endParagraph(level < 10 ? level : undefined);
      this.paragraph = outer;
    };
  }

  private paragraphFormatting(): Visitor {
    const { paragraph } = this;
    const own: Formatting = {};
    const formatting = formattingOf(own);
    // The formatting of the mark at the paragraph's end, which is not that of its text.
    const mark: Visitor = {
      open: (name) => void (paragraph.runsOn ||= name === 'del' || name === 'moveFrom'),
    };
    return {
      open: (name, attributes) =>
        name === 'rPr'
          ? mark
          : name === 'sectPr'
            ? this.section()
            : formatting.open(name, attributes),
      end: () => {
        paragraph.formatting = this.parts.styles.resolve(own);
        if (!paragraph.runsOn) paragraph.marker = this.parts.styles.marker(paragraph.formatting);
      },
    };
  }

  private section(): Visitor {
    const margins: Margin[] = [];
    let hasTitlePage = false;
    return {
      open(name, attributes) {
        const [, kind] = /^(header|footer)Reference$/.exec(name) ?? [];
        if (kind)
          margins.push({
            kind,
            pages: attribute(attributes, 'type'),
            id: attribute(attributes, 'id'),
          });
        hasTitlePage ||= name === 'titlePg' && isOn(attribute(attributes, 'val'));
        return 'skip';
      },
      // Word keeps the first page's header after it has been turned off.
      end: () =>
        this.margins.push(...margins.filter(({ pages }) => pages !== 'first' || hasTitlePage)),
    };
  }

  private openTablePart(name: string, attributes: Attributes): Visit {
    if (name === 'tbl') {
      this.tables.push({ table: this.document.table('prose'), isHeader: false, cell: {} });
      return () => this.tables.pop()?.table.end();
    }
    const open = this.tables.at(-1);
    if (!open) return undefined;
    const value = attribute(attributes, 'val');
    if (name === 'tblHeader') open.isHeader = isOn(value);
    else if (name === 'gridSpan') open.cell.columns = numberOf(value, 1);
    else if (name === 'vMerge') open.cell.continuesAbove = value !== 'restart';
    else if (name === 'gridBefore' && numberOf(value, 0) > 0)
      open.table.addCell('', { columns: numberOf(value, 0) });
    else if (name === 'tr') {
      open.isHeader = false;
      return () => open.table.endRow();
    } else if (name === 'tc') {
      open.cell = { isHeader: open.isHeader };
      const end = this.document.capture();
      return () => open.table.addCell(end(), open.cell);
    }
    return undefined;
  }
}

/** A check box or a list of Word's older forms, whose answer is not in the text. */
function formAnswer(take: (text: string) => void): Visitor {
  const values = new Map<string, string | undefined>();
  const choices: string[] = [];
  return {
    open(name, attributes) {
      const value = attribute(attributes, 'val');
      if (name === 'listEntry') choices.push(value ?? '');
      else values.set(name, value ?? 'true');
      return undefined;
    },
    end() {
      const answer = values.get('checked') ?? values.get('result') ?? values.get('default') ?? '0';
      if (values.has('checkBox')) take(isOn(answer) ? '[x] ' : '[ ] ');
      else take(choices[Number(answer)] ?? '');
    },
  };
}
