/** Applies a page's style sheets ahead of its text, since a rule may depend on what comes later. */
import { Document, Element, Text, type ChildNode, type ParentNode } from 'domhandler';
import type { DocumentText } from '../layout/document-text';
import { markupParser, textOf, type Visitor } from '../markup';
import { Cascade } from './cascade';
import type { ElementStyle } from './declarations';
import { CLOSED_PARTS } from './hiding';
import { parseSheet, type StyleSheet } from './style-sheet';

const MAX_SHEET_CHARS = 2 ** 21;
const MAX_SHEETS = 100;
/** A longer page is matched in parts, each of which knows only the elements around it. */
const PART_ELEMENTS = 100_000;
/** A rule that counts the items before each one takes minutes on a very long list. */
const MAX_MATCHING_MS = 20_000;
const ONLY_FONTS = /^(https?:)?\/\/fonts\./;

const DOUBT =
  'Some of its style rules could not be worked out, so hidden or struck-out text may read as current.';

/** By the number of each element in the page. */
export type RuledStyles = Map<number, ElementStyle>;

export interface SheetFile {
  /** What the addresses inside it are relative to. */
  name: string;
  css: string;
}

/** `from` is the sheet that has the address, if the page does not. Undefined when it cannot be had. */
export type OpenSheet = (address: string, from?: string) => Promise<SheetFile | undefined>;

/** One for a whole book, whose pages share their sheets. */
export class PageStyles {
  private readonly opened = new Map<string, StyleSheet>();

  constructor(
    private readonly document: DocumentText,
    private readonly isXhtml = false,
  ) {}

  /** `pieces` is the page's source. Without `openSheet`, links to sheets do not count. */
  async of(pieces: string[], openSheet?: OpenSheet): Promise<RuledStyles> {
    const sheets: StyleSheet[] = [];
    const add = async (sheet: StyleSheet, from?: string): Promise<void> => {
      for (const { address, media } of openSheet ? sheet.imports : [])
        await link(address, media, from);
      sheets.push(sheet);
    };
    let links = 0;
    const link = async (address: string, media: string, from?: string): Promise<void> => {
      if (ONLY_FONTS.test(address) || media === 'print') return;
      const file = ++links > MAX_SHEETS ? undefined : await openSheet?.(address, from);
      if (!file)
        return void this.document.notices.add(
          'A style sheet that it links to is not with it, so hidden or struck-out text may read as current.',
        );
      const key = `${media} ${file.name}`;
      const sheet = this.opened.get(key) ?? this.parse(file.css, media);
      this.opened.set(key, sheet);
      await add(sheet, file.name);
    };
    for (const { css, address, media } of this.sourcesOf(pieces)) {
      if (address === undefined) await add(this.parse(css ?? '', media));
      else if (openSheet) await link(address, media);
    }
    const cascade = new Cascade(sheets);
    return cascade.matters ? this.match(pieces, cascade) : new Map();
  }

  private parse(css: string, media: string): StyleSheet {
    if (css.length > MAX_SHEET_CHARS) this.document.notices.add(DOUBT);
    return parseSheet(css.slice(0, MAX_SHEET_CHARS), media);
  }

  private sourcesOf(pieces: string[]): { css?: string; address?: string; media: string }[] {
    const sources: ReturnType<PageStyles['sourcesOf']> = [];
    this.read(pieces, {
      open(name, { media = '', rel = '', href, disabled }) {
        if (name === 'noscript' || name === 'template') return 'skip';
        if (name === 'style') return textOf((css) => sources.push({ css, media }));
        if (name === 'link' && /^\s*stylesheet\s*$/i.test(rel) && href && disabled === undefined)
          sources.push({ address: href, media });
        return undefined;
      },
    });
    return sources;
  }

  private match(pieces: string[], cascade: Cascade): RuledStyles {
    const styles: RuledStyles = new Map();
    /** Equal styles are kept once. */
    const kinds = new Map<string, ElementStyle>();
    const deadline = performance.now() + MAX_MATCHING_MS;
    const waiting: [number: number, element: Element][] = [];
    const open: ParentNode[] = [new Document([])];
    const settle = (): void => {
      for (const [number, element] of waiting.splice(0)) {
        const isLate = performance.now() > deadline;
        cascade.hasDoubt ||= isLate;
        const style = isLate ? undefined : cascade.styleOf(element);
        const key = JSON.stringify(style);
        if (style) styles.set(number, kinds.get(key) ?? kinds.set(key, style).get(key) ?? style);
      }
    };
    this.read(pieces, {
      open(name, attributes, number = 0) {
        if (waiting.length >= PART_ELEMENTS) {
          settle();
          for (const node of open) [node.children, node.prev] = [[], null];
          cascade.hasDoubt ||= cascade.needsNeighbours;
        }
        const element = new Element(name, attributes as Record<string, string>);
        append(open.at(-1), element);
        open.push(element);
        waiting.push([number, element]);
        return () => open.pop();
      },
      // Only :empty looks at text, and only to see whether there is any.
      text() {
        if (open.at(-1)?.children.length === 0) append(open.at(-1), new Text('x'));
      },
    });
    settle();
    if (cascade.hasDoubt) this.document.notices.add(DOUBT);
    if (cascade.hasClosedParts) this.document.notices.add(CLOSED_PARTS);
    return styles;
  }

  private read(pieces: string[], visitor: Visitor): void {
    const parser = markupParser(visitor, { recognizeSelfClosing: this.isXhtml });
    for (const piece of pieces) parser.write(piece);
    parser.end();
  }
}

function append(parent: ParentNode | undefined, node: ChildNode): void {
  const last = parent?.children.at(-1);
  if (last) [last.next, node.prev] = [node, last];
  node.parent = parent ?? null;
  parent?.children.push(node);
}
