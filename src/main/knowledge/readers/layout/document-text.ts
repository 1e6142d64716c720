import { MAX_DOCUMENT_CHARS } from '../../../../shared/settings/knowledge';
import { TOO_MUCH_TEXT, Unreadable, type ReaderFault } from '../unreadable';
import { detached, oneLine, PassageList, type Passage } from './passages';
import { Table, type TableKind } from './table';
import { styled, type TextStyle } from './text-style';

const MAX_HEADING_CHARS = 200;
/** Text that is written in small pieces is made into one string at this length, to save memory. */
const PACKED_CHARS = 2 ** 16;

/** Text on its way: the paragraph being written, or all of a cell or a note. */
interface Draft {
  packed: string[];
  text: string;
}

/** What every reader writes to. It keeps track of headings, and makes passages as text arrives. */
export class DocumentText {
  page?: number;
  isEmpty = true;
  hasPictures = false;
  /** What cost it a page or an attachment, through no fault of the file's. */
  fault?: ReaderFault;
  /** For the user: what was left out, or may be wrong. */
  notices = new Set<string>();
  private readonly passages = new PassageList();
  private readonly body: Draft = { packed: [], text: '' };
  private draft = this.body;
  /** Outermost first. A title is level 0, and a section has a level below that. */
  private readonly headings: { level: number; text: string; isUsed: boolean }[] = [];
  private trail?: string;
  private sections = 0;
  private chars = 0;

  /** Adds to the current paragraph. */
  write(text: string, style?: TextStyle): void {
    if ((this.chars += text.length) > MAX_DOCUMENT_CHARS) throw new Unreadable(TOO_MUCH_TEXT);
    this.append(style ? styled(text, style) : text);
  }

  /** With a level, the paragraph is a heading. */
  endParagraph(level?: number): void {
    if (this.draft !== this.body) return this.append('\n');
    const text = take(this.body);
    if (text.trim() === '') return;
    if (level === undefined) return this.emit(text);
    this.leaveHeadings(level);
    this.enterHeading(level, text);
    if (text.length > MAX_HEADING_CHARS) this.emit(text);
  }

  /** A whole paragraph. For `lead`, see PassageList. */
  add(text: string, lead?: string): void {
    this.endParagraph();
    if (this.draft !== this.body) this.append(`${text}\n`);
    else if (text.trim() !== '') this.emit(text, lead);
  }

  /** Holds back what is written from now on, until the returned function is called for it. */
  capture(): () => string {
    const outer = this.draft;
    const inner: Draft = { packed: [], text: '' };
    this.draft = inner;
    return () => {
      this.draft = outer;
      return take(inner).trim();
    };
  }

  /** Puts a note or a comment where it belongs, under a label so that it is not taken for the text. */
  note(label: string, text: string): void {
    if (text.trim() !== '') this.write(` [${label}: ${text.trim().replace(/\s+/g, ' ')}] `);
  }

  /** As `note`, for what is written until the returned function is called. */
  captureNote(label: string): () => void {
    const end = this.capture();
    return () => this.note(label, end());
  }

  /** Starts a sheet, slide, chapter or the like. The returned function ends it. */
  section(name: string): () => void {
    this.endParagraph();
    this.leaveHeadings(0);
    const { draft, sections } = this;
    const level = -100 + this.sections++;
    this.enterHeading(level, name, true);
    return () => {
      // The reader of an attachment may have failed halfway through a cell or a sheet.
      [this.draft, this.sections] = [draft, sections];
      this.endParagraph();
      this.leaveHeadings(level);
    };
  }

  /** Paragraphs under a name of their own, such as page headers. Each is given once. */
  addSection(name: string, texts: Iterable<string>): void {
    const end = this.section(name);
    // A bare page number says nothing.
    for (const text of new Set(texts)) if (!/^(page|of|[\d\s/–-])*$/i.test(text)) this.add(text);
    end();
  }

  /** `description` is the text that the author gave for those who cannot see it. */
  picture(description = ''): void {
    this.hasPictures = true;
    this.note('Picture', description);
  }

  table(kind: TableKind): Table {
    this.endParagraph();
    return new Table(kind, (text, lead) => this.add(text, lead));
  }

  finish(): Passage[] {
    this.endParagraph();
    this.leaveHeadings(-Infinity);
    return this.passages.finish();
  }

  private append(text: string): void {
    const { draft } = this;
    draft.text += text;
    if (draft.text.length < PACKED_CHARS) return;
    draft.packed.push(detached(draft.text));
    draft.text = '';
    // An endless paragraph is passed on as it comes.
    if (draft === this.body && (/\s$/.test(text) || draft.packed.length > 8)) this.endParagraph();
  }

  private emit(text: string, lead?: string): void {
    this.isEmpty = false;
    this.passages.add(text, { heading: this.trail, page: this.page }, lead);
    for (const heading of this.headings) heading.isUsed = true;
  }

  private enterHeading(level: number, text: string, isUsed = false): void {
    this.headings.push({ level, text: oneLine(text.slice(0, MAX_HEADING_CHARS)), isUsed });
    this.updateTrail();
  }

  private leaveHeadings(level: number): void {
    const { headings } = this;
    for (let last = headings.at(-1); last && last.level >= level; last = headings.at(-1)) {
      // A heading with nothing under it would be lost.
      if (!last.isUsed) this.emit(last.text);
      headings.pop();
      this.updateTrail();
    }
  }

  private updateTrail(): void {
    // A title often repeats the first heading.
    const names = [...new Set(this.headings.map(({ text }) => text))].filter(Boolean);
    // The first is kept, since it may be the sheet or the slide.
    while (names.length > 2 && names.join(' › ').length > MAX_HEADING_CHARS) names.splice(1, 1);
    this.trail = detached(names.join(' › ')) || undefined;
  }
}

function take(draft: Draft): string {
  const { packed, text } = draft;
  draft.text = '';
  return packed.length === 0 ? text : [...packed.splice(0), text].join('');
}
