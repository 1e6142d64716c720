/** Tells text that a page hides from text that it only folds away until a click or a scroll. */
import type { DocumentText } from '../layout/document-text';
import { markupParser, type Attributes } from '../markup';
import { elementStyle, type ElementStyle } from './declarations';

export const CLOSED_PARTS =
  'Parts that it shows only at times, such as closed tabs, are read with the rest.';
const LEFT_OUT = 'Text that its style sheet hides is left out.';

const NAMES_TARGETS = /aria-controls|data-(bs-)?toggle|noteref/i;
/** Matched against an element's classes, role and epub:type together. */
const NOTE = /(^|\s)(doc-)?(foot|end|rear)note(\s|$)/i;
const FOLDED =
  /(^|[\s_-])(tabs?[_-]*(pane|panel|content)|collapse|accordion|toggle-content|carousel-item|(foot|end|rear)notes)([\s_-]|$)/i;
const SHOWN_ON_SCROLL = /(^|\s)(elementor-invisible|wow|reveal|[\w-]*on-?scroll)(\s|$)/i;
const SCROLL_ATTRIBUTE = /^data-(aos|sal|sr-id|scroll|animate|animation)$/;

export interface Hidden {
  /** It leaves a gap, and what is inside may make itself visible again. */
  keepsPlace: boolean;
  isBySheet: boolean;
}

/** By id: the elements that a button opens, and the notes that a mark in the text pops up. */
export type Targets = Map<string, 'panel' | 'note'>;

/** Found ahead of the text, since a button may come after what it opens. */
export function targetsOf(pieces: string[], isXhtml?: boolean): Targets {
  const targets: Targets = new Map();
  const withSeam = (piece: string, at: number): string =>
    piece + (pieces[at + 1]?.slice(0, 20) ?? '');
  if (!pieces.some((piece, at) => NAMES_TARGETS.test(withSeam(piece, at)))) return targets;
  const open = (_name: string, attributes: Attributes): undefined => {
    for (const id of attributes['aria-controls']?.match(/\S+/g) ?? []) targets.set(id, 'panel');
    const link = attributes['data-bs-target'] ?? attributes['data-target'] ?? attributes.href;
    if (!link?.startsWith('#')) return;
    const toggle = attributes['data-bs-toggle'] ?? attributes['data-toggle'] ?? '';
    if (/^(tab|pill|list|collapse)$/.test(toggle)) targets.set(link.slice(1), 'panel');
    if (kindsOf(attributes).includes('noteref')) targets.set(link.slice(1), 'note');
  };
  const parser = markupParser({ open }, { recognizeSelfClosing: isXhtml });
  for (const piece of pieces) parser.write(piece);
  parser.end();
  return targets;
}

export class Hiding {
  /** What hides the text at this point of the page. */
  current?: Hidden;

  constructor(
    private readonly document: DocumentText,
    private readonly targets?: Targets,
  ) {}

  /** What hides an element of this style. A hidden note is one that pops up, whatever it is in. */
  of(name: string, attributes: Attributes, style?: ElementStyle): Hidden | 'pop-up' | undefined {
    const outer = this.current;
    // Some pages hide their body until a script has run.
    const isHidden = style?.isHidden === true && !/^(html|head|title|body)$/.test(name);
    if (!isHidden && !outer) return undefined;
    const target = this.targets?.get(attributes.id ?? '');
    if (target === 'note' || NOTE.test(kindsOf(attributes))) return 'pop-up';
    if (outer && !outer.keepsPlace) return outer;
    if (!isHidden) return style?.isVisible ? undefined : outer;
    if (target === 'panel' || isFolded(attributes)) {
      if (!outer) this.document.notices.add(CLOSED_PARTS);
      return outer;
    }
    const isBySheet = !elementStyle(name, attributes)?.isHidden;
    return { keepsPlace: style.keepsPlace === true, isBySheet };
  }

  /** A script may undo a sheet's rule in ways that cannot be known here, so the user is told. */
  leaveOut(text: string): void {
    if (this.current?.isBySheet && text.trim() !== '') this.document.notices.add(LEFT_OUT);
  }
}

function kindsOf({ class: classes = '', role = '', 'epub:type': type = '' }: Attributes): string {
  return `${classes} ${role} ${type}`;
}

function isFolded(attributes: Attributes): boolean {
  const kinds = kindsOf(attributes);
  return (
    FOLDED.test(kinds) ||
    SHOWN_ON_SCROLL.test(kinds) ||
    Object.keys(attributes).some((name) => SCROLL_ATTRIBUTE.test(name))
  );
}
