import type { DocumentText } from '../layout/document-text';
import { ListNumbers } from '../layout/list-numbers';
import { emptySlide, SlideShow, type Slide } from '../layout/slides';
import type { TextStyle } from '../layout/text-style';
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
import type { OpenDocumentRules } from './rules';
import type { OpenDocumentStyles } from './styles';
import { OpenDocumentTable } from './tables';
import { wordFormAnswer } from './word-form';

/** Tracked deletions, prompts, and what is about the text and not part of it. */
const UNSEEN =
  /^(tracked-changes|placeholder|note-citation|ruby-text|number|page-number|page-count|creator-initials|binary-data|scripts|content-validations|\w[\w-]*-source)$/;

/** The text of an OpenDocument entry, as it reads with every change accepted. */
export class OpenDocumentText implements Visitor {
  private style: TextStyle = {};
  private isInParagraph = false;
  private isSpreadsheet = false;
  private table?: OpenDocumentTable;
  private list?: { name?: string; depth: number; numbers: ListNumbers };
  /** By the name of their style, for a list that goes on after a break. */
  private readonly listNumbers = new Map<string | undefined, ListNumbers>();
  private readonly headingNumbers = new ListNumbers();
  private marker = '';
  private show?: SlideShow;
  private slide?: Slide;
  /** What is filled in, by the id of the form's control. */
  private readonly answers = new Map<string | undefined, string>();

  constructor(
    private readonly document: DocumentText,
    private readonly styles: OpenDocumentStyles,
    private readonly objectAt: (link: string) => string | undefined = () => undefined,
    private readonly rules?: OpenDocumentRules,
  ) {}

  text(text: string): void {
    if (!this.isInParagraph || this.style.isHidden) return;
    this.document.write(this.marker);
    this.marker = '';
    this.document.write(text.replaceAll('\n', ' '), this.style);
  }

  open(name: string, attributes: Attributes): Visit {
    const { document } = this;
    const get = (key: string): string | undefined => attribute(attributes, key);
    switch (name) {
      case 'p':
      case 'h':
        return this.openParagraph(name, attributes);
      case 'span':
        return this.styled(this.styles.of(attributes));
      case 's':
      case 'tab':
        this.text(' ');
        return;
      case 'line-break':
        document.write('\n');
        return;
      case 'automatic-styles':
        return this.styles.reader();
      case 'section':
        return get('display') === 'none' || get('is-hidden') === 'true' ? 'skip' : undefined;
      case 'hidden-text':
        return get('is-hidden') === 'false' ? undefined : 'skip';
      case 'hidden-paragraph':
        if (get('is-hidden') === 'true') this.style = { isHidden: true };
        return;
      case 'list':
        return this.openList(attributes);
      case 'list-item': {
        const { name: style, depth = 0, numbers } = this.list ?? {};
        const levels = style === undefined ? [] : (this.styles.lists.get(style) ?? []);
        this.marker =
          numbers?.next(levels, depth, numberOf(get('start-value'), 0) || undefined) ?? '';
        return () => (this.marker = '');
      }
      case 'note':
        return this.aside(
          document.captureNote(get('note-class') === 'endnote' ? 'Endnote' : 'Footnote'),
        );
      case 'annotation':
        return this.aside(document.captureNote('Comment'));
      case 'math':
        return equationOf((text) => document.write(text));
      case 'object':
        document.write(` ${this.objectAt(get('href') ?? '') ?? ''} `);
        return;
      case 'object-ole':
        document.notices.add(EMBEDDED);
        return;
      case 'image':
        if (this.slide) this.slide.hasPictures = true;
        document.picture();
        return;
      case 'desc':
        return textOf((text) => document.note('Picture', text));
      case 'forms':
        return {
          open: (control, own) => {
            this.keepAnswer(control, own);
            return undefined;
          },
        };
      case 'control':
        document.write(` ${this.answers.get(get('control')) ?? ''} `);
        return;
      case 'fieldmark':
        return wordFormAnswer(/CHECKBOX$/.test(get('type') ?? ''), (text) => this.text(text));
      case 'spreadsheet':
        this.isSpreadsheet = true;
        return;
      case 'table':
        return this.openTable(attributes);
      default:
        if (UNSEEN.test(name)) return 'skip';
        return name.includes('table-')
          ? this.openTablePart(name, attributes)
          : this.openDrawn(name, attributes);
    }
  }

  private styled(own: TextStyle, onEnd?: () => void): () => void {
    const outer = this.style;
    this.style = { ...outer, ...own };
    return () => {
      this.style = outer;
      onEnd?.();
    };
  }

  /** A note or a frame stands inside a paragraph, and takes nothing from it. */
  private aside(onEnd: () => void): () => void {
    const { style, isInParagraph, list, marker } = this;
    [this.style, this.isInParagraph, this.list, this.marker] = [{}, false, undefined, ''];
    return () => {
      [this.style, this.isInParagraph, this.list, this.marker] = [
        style,
        isInParagraph,
        list,
        marker,
      ];
      onEnd();
    };
  }

  private openParagraph(name: string, attributes: Attributes): () => void {
    const style = this.styles.of(attributes);
    let level = style.isTitle ? 0 : undefined;
    if (name === 'h') {
      level = Math.min(Math.max(numberOf(attribute(attributes, 'outline-level'), 1), 1), 10);
      const levels = this.styles.lists.get(undefined);
      const isNumbered = levels?.[level - 1] && attribute(attributes, 'is-list-header') !== 'true';
      if (isNumbered) this.marker ||= this.headingNumbers.next(levels, level - 1);
    }
    this.isInParagraph = true;
    return this.styled(style, () => {
      [this.isInParagraph, this.marker] = [false, ''];
      this.document.endParagraph(level);
    });
  }

  private openList(attributes: Attributes): () => void {
    const outer = this.list;
    const name = attribute(attributes, 'style-name') ?? outer?.name;
    const goesOn =
      attribute(attributes, 'continue-numbering') === 'true' ||
      attribute(attributes, 'continue-list');
    const kept = outer?.numbers ?? (goesOn ? this.listNumbers.get(name) : undefined);
    const numbers = kept ?? new ListNumbers();
    this.listNumbers.set(name, numbers);
    // An item that holds nothing but this list has no number of its own.
    if (outer && this.marker) numbers.takeBack();
    this.list = { name, depth: outer ? outer.depth + 1 : 0, numbers };
    return () => (this.list = outer);
  }

  private openTable(attributes: Attributes): Visit {
    const { document, table: outer } = this;
    const isSheet = this.isSpreadsheet && !outer;
    const name = attribute(attributes, 'name') ?? '';
    if (this.styles.of(attributes).isHidden) {
      if (isSheet) document.notices.add(`Sheet ${name} is hidden, and left out.`);
      return 'skip';
    }
    const endSheet = isSheet ? document.section(`Sheet ${name}`) : undefined;
    const table = new OpenDocumentTable(document, isSheet ? name : undefined, this.rules);
    this.table = table;
    return () => {
      table.end();
      if (table.hasHiddenText)
        document.notices.add(`Hidden rows or columns of sheet ${name} are left out.`);
      endSheet?.();
      this.table = outer;
    };
  }

  private openTablePart(name: string, attributes: Attributes): Visit {
    const style = attribute(attributes, 'style-name') ?? this.table?.columnStyle;
    const visit = this.table?.open(name, attributes);
    if (name !== 'table-cell' || typeof visit !== 'function') return visit;
    return this.styled(this.styles.of({}, style), visit);
  }

  private openDrawn(name: string, attributes: Attributes): Visit {
    const { document, slide } = this;
    if (name === 'presentation') {
      const show = (this.show = new SlideShow(document));
      return () => show.end();
    }
    if (name === 'footer-decl') return textOf((text) => document.addSection('Footer', [text]));
    if (name === 'page' && this.show) {
      const own = (this.slide = {
        ...emptySlide(),
        isHidden: !!this.styles.of(attributes).isHidden,
      });
      const end = document.capture();
      return () => this.show?.add({ ...own, body: end() });
    }
    if (name === 'notes' && slide) {
      const end = document.capture();
      return () => (slide.notes = end());
    }
    if (name !== 'frame' && name !== 'custom-shape') return undefined;
    const isTitle = slide && !slide.title && attribute(attributes, 'class') === 'title';
    const end = document.capture();
    return this.aside(() => {
      if (isTitle) slide.title = end();
      else if (this.isInParagraph) document.write(` ${end()} `);
      else document.add(end());
    });
  }

  private keepAnswer(control: string, attributes: Attributes): void {
    const get = (key: string): string | undefined => attribute(attributes, key);
    const isChosen = get('current-state') === 'checked' || get('current-selected') === 'true';
    if (control === 'checkbox' || control === 'radio')
      this.answers.set(get('id'), `${isChosen ? '[x]' : '[ ]'} ${get('label') ?? ''}`);
    else if (control === 'option' && isChosen)
      this.answers.set([...this.answers.keys()].at(-1), get('label') ?? '');
    else if (get('id') && control !== 'password')
      this.answers.set(get('id'), get('current-value') ?? get('label') ?? '');
  }
}
