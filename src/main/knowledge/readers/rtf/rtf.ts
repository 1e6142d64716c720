import iconv from 'iconv-lite';
import { isAscii, isUtf8 } from 'node:buffer';
import { decode } from '../decode';
import type { DocumentText } from '../layout/document-text';
import { Equation } from '../layout/equation';
import { fromSymbolFont, isSymbolFont } from '../layout/symbol-fonts';
import type { TextStyle } from '../layout/text-style';
import { Unreadable } from '../unreadable';
import { RtfField } from './rtf-field';
import { RtfTable } from './rtf-table';
import { CHARACTERS, CODE_PAGES, KNOWN_OPTIONAL, UNSEEN } from './rtf-words';
import { readTokens, type RtfHandler } from './tokens';

const MAX_DEPTH = 5000;
const NOTES = new Map(
  Object.entries({ footnote: 'Footnote', annotation: 'Comment', shptxt: 'Text box' }),
);

/** What holds inside a pair of braces. A group starts with a copy of that of the one around it. */
interface Group {
  style: TextStyle;
  isDeleted?: boolean;
  font?: number;
  paragraphStyle?: number;
  level?: number;
  isInTable?: boolean;
  table: RtfTable;
  /** How many characters follow each \u, for readers that lack Unicode. */
  fallbackLength: number;
  holds: 'text' | 'nothing' | 'fonttbl' | 'stylesheet' | 'fldinst' | 'ffl';
  field?: RtfField;
  equation?: Equation;
  isOptional?: boolean;
  onClose?: () => void;
}

export async function readRtf(bytes: Buffer, document: DocumentText): Promise<void> {
  // An editor may have saved it as UTF-16.
  const rtf = bytes.subarray(0, 4).includes(0) ? Buffer.from(await decode(bytes, document)) : bytes;
  const start = rtf.indexOf('{\\rtf');
  if (start < 0) throw new Error('it does not start as RTF does');
  const text = new RtfText(document, isUtf8(rtf) && !isAscii(rtf));
  readTokens(rtf.subarray(start), text);
  text.end();
}

class RtfText implements RtfHandler {
  private group: Group;
  private readonly outer: Group[] = [];
  private codePage = 'cp1252';
  private defaultFont?: number;
  private readonly fonts = new Map<number | undefined, { name: string; codePage?: string }>();
  private readonly styleNames = new Map<number | undefined, string>();
  private readonly margins = { header: [] as string[], footer: [] as string[] };
  /** Held back, since one character may take two escapes. */
  private pending: Buffer[] = [];
  private fallbackLeft = 0;

  /** `hasRawUtf8` is for programs that write UTF-8 into RTF with no escapes. */
  constructor(
    private readonly document: DocumentText,
    private readonly hasRawUtf8: boolean,
  ) {
    this.group = { style: {}, fallbackLength: 1, holds: 'text', table: new RtfTable(document) };
  }

  openGroup(): void {
    this.flush();
    if (this.outer.push(this.group) > MAX_DEPTH) throw new Unreadable('It is nested too deeply.');
    this.group = { ...this.group, onClose: undefined, isOptional: false };
  }

  closeGroup(): void {
    this.flush();
    this.fallbackLeft = 0;
    const { onClose } = this.group;
    this.group = this.outer.pop() ?? this.group;
    if (this.outer.length === 0) this.group.holds = 'nothing';
    onClose?.();
  }

  bytes(bytes: Buffer): void {
    if (this.group.holds === 'nothing') return;
    const skipped = Math.min(this.fallbackLeft, bytes.length);
    this.fallbackLeft -= skipped;
    if (this.pending.push(bytes.subarray(skipped)) > 500 && bytes.includes(' ')) this.flush();
  }

  control(word: string, value?: number): void {
    const { group } = this;
    if (group.holds === 'nothing') return;
    this.flush();
    const isUnknown = group.isOptional && !KNOWN_OPTIONAL.test(word);
    group.isOptional = word === '*';
    if (group.holds === 'text' && /^(shp)?pict$/.test(word)) this.document.picture();
    if (isUnknown || UNSEEN.test(word)) group.holds = 'nothing';
    else if (word === 'u') {
      this.write(String.fromCharCode(value ?? 0));
      this.fallbackLeft = group.fallbackLength;
    } else if (CHARACTERS.has(word)) this.write(CHARACTERS.get(word) ?? '');
    else if (!this.format(word, value)) this.structure(word, value);
  }

  end(): void {
    if (this.outer.length > 0)
      this.document.notices.add('It ends too early, so text may be missing.');
    while (this.outer.length > 0) this.closeGroup();
    this.group.table.end();
    this.document.addSection('Header', this.margins.header);
    this.document.addSection('Footer', this.margins.footer);
  }

  /** False when the word is not about formatting. */
  private format(word: string, value?: number): boolean {
    const { group } = this;
    const set = (style: TextStyle): unknown => (group.style = { ...group.style, ...style });
    if (word === 'strike' || word === 'striked') set({ isStruck: value !== 0 });
    else if (word === 'v') set({ isHidden: value !== 0 });
    else if (word === 'super') set({ position: 'raised' });
    else if (word === 'sub') set({ position: 'lowered' });
    else if (word === 'nosupersub') set({ position: 'level' });
    else if (word === 'deleted') group.isDeleted = value !== 0;
    else if (word === 'plain') [group.style, group.isDeleted, group.font] = [{}, false, undefined];
    else if (word === 'pard') group.isInTable = group.level = group.paragraphStyle = undefined;
    else if (word === 'intbl') group.isInTable = true;
    else if (word === 'outlinelevel') group.level = (value ?? 0) + 1;
    else if (word === 's') group.paragraphStyle = value;
    else if (word === 'f') group.font = value;
    else if (word === 'deff') this.defaultFont = value;
    else if (word === 'uc') group.fallbackLength = value ?? 1;
    else if (word === 'mac') this.codePage = 'macroman';
    else if (word === 'ansicpg' && iconv.encodingExists(`cp${value}`)) this.codePage = `cp${value}`;
    else if (word === 'fcharset')
      this.fonts.set(group.font, { name: '', codePage: CODE_PAGES[value ?? 0] });
    else return false;
    return true;
  }

  private structure(word: string, value?: number): void {
    const { group, document } = this;
    const [, margin] = /^(header|footer)[lrf]?$/.exec(word) ?? [];
    const note = NOTES.get(word);
    if (word === 'fonttbl' || word === 'stylesheet') group.holds = word;
    else if (group.holds === 'fldinst' || group.holds === 'ffl') {
      if (word === 'ffl') group.holds = word;
      // A field inside an instruction is only part of that instruction.
      if (word === 'field') group.holds = 'nothing';
      group.field?.control(word, value);
    } else if (group.holds !== 'text') return;
    else if (word === 'fldinst' || word === 'formfield') group.holds = 'fldinst';
    else if (word === 'field') this.openField();
    else if (word === 'par' || word === 'sect' || word === 'page') this.endParagraph();
    else if (word === 'moMath') {
      const equation = (group.equation = new Equation());
      group.onClose = () => this.write(` ${equation.text} `);
    } else if (group.equation && /^m[a-z]/.test(word))
      group.onClose ??= group.equation.open(word.slice(1));
    else if (note || margin) {
      if (note) this.place();
      const end = document.capture();
      const table = new RtfTable(document);
      Object.assign(group, { table, style: {}, isInTable: false });
      group.onClose = () => {
        table.end();
        if (margin) this.margins[margin as 'header' | 'footer'].push(end());
        else if (group.isDeleted) end();
        else document.note(note ?? '', end());
      };
    } else group.table.control(word, value);
  }

  private openField(): void {
    const { group } = this;
    const field = (group.field = new RtfField());
    const { onClose } = group;
    group.onClose = () => {
      if (!group.isDeleted && !field.isUnseen) this.write(field.shown);
      if (field.lacksAnswer)
        this.document.notices.add('It was saved without the answers of the fields marked [?].');
      onClose?.();
    };
  }

  private endParagraph(): void {
    const { paragraphStyle, isDeleted, level: own } = this.group;
    if (isDeleted) return;
    const name = this.styleNames.get(paragraphStyle) ?? '';
    const level = /^title;/i.test(name) ? 0 : Number(/^heading (\d)/i.exec(name)?.[1] ?? own ?? 10);
    this.place();
    this.document.endParagraph(level < 10 ? level : undefined);
  }

  /** Enters or leaves a table, as the paragraph requires. */
  private place(): void {
    const { isInTable, table } = this.group;
    if (isInTable || table.isInRow) table.enterCell();
    else table.end();
  }

  private flush(): void {
    if (this.pending.length === 0) return;
    const bytes = Buffer.concat(this.pending.splice(0));
    const { name = '', codePage = this.codePage } =
      this.fonts.get(this.group.font ?? this.defaultFont) ?? {};
    const font = name.replace(';', '');
    if (this.group.holds === 'text' && isSymbolFont(font))
      this.write(fromSymbolFont(bytes.toString('latin1'), font));
    else if (isAscii(bytes) || (this.hasRawUtf8 && isUtf8(bytes))) this.write(bytes.toString());
    else this.write(iconv.decode(bytes, codePage));
  }

  private write(text: string): void {
    const { holds, font, paragraphStyle, equation, isDeleted, style, field } = this.group;
    if (holds === 'fonttbl') this.fonts.set(font, { ...this.fonts.get(font), name: text });
    else if (holds === 'stylesheet' && paragraphStyle && text !== ';')
      this.styleNames.set(paragraphStyle, text);
    else if (holds === 'fldinst' || holds === 'ffl') {
      field?.write(text, holds === 'ffl');
      if (field) field.isUnseen ||= isDeleted === true || style.isHidden === true;
    }
    if (holds !== 'text' || isDeleted || text === '') return;
    if (field && text.trim() !== '') field.hasResult = true;
    if (equation) return equation.write(text);
    this.place();
    this.document.write(text, style);
  }
}
