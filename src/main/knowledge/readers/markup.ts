/** Reads XML and HTML as a stream of elements, since a tree of a large file takes gigabytes. */
import { Parser, type ParserOptions } from 'htmlparser2';
import { Equation } from './layout/equation';
import { Unreadable } from './unreadable';

/** Old pages leave thousands of tags open. */
const MAX_DEPTH = 30_000;

export type Attributes = Record<string, string | undefined>;
/** What to do about an element: pass over all that is in it, call this when it closes, or nothing. */
export type Visit = 'skip' | (() => void) | Visitor | undefined;

export interface Visitor {
  /**
   * In XML, names come without their prefix. Returning a visitor hands it the element's content.
   * `number` counts all elements so far, so it is the same in each reading.
   */
  open(name: string, attributes: Attributes, number?: number): Visit;
  text?(text: string): void;
  /** Called when the element that was handed over closes. */
  end?(): void;
}

export function markupParser(root: Visitor, options: ParserOptions): Parser {
  const open: { visit: Visit; outer: Visitor }[] = [];
  let visitor = root;
  let [skipped, count] = [0, 0];
  return new Parser(
    {
      onopentag(name, attributes) {
        if (open.length + skipped > MAX_DEPTH) throw new Unreadable('It is nested too deeply.');
        count++;
        const visit =
          skipped > 0
            ? 'skip'
            : visitor.open(options.xmlMode ? localName(name) : name, attributes, count);
        if (visit === 'skip') skipped++;
        else open.push({ visit, outer: visitor });
        if (typeof visit === 'object') visitor = visit;
      },
      ontext(text) {
        if (skipped === 0) visitor.text?.(text);
      },
      onclosetag() {
        if (skipped > 0) {
          skipped--;
          return;
        }
        const { visit, outer = root } = open.pop() ?? {};
        visitor = outer;
        if (typeof visit === 'function') visit();
        else if (typeof visit === 'object') visit.end?.();
      },
    },
    options,
  );
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** By its name without a prefix, since writers choose their own. One with a prefix comes first. */
export function attribute(attributes: Attributes, name: string): string | undefined {
  for (const key in attributes) {
    if (key.endsWith(name) && key.charAt(key.length - name.length - 1) === ':')
      return attributes[key];
  }
  return attributes[name];
}

export function numberOf(value: string | undefined, otherwise: number): number {
  const number = parseInt(value ?? '');
  return Number.isNaN(number) ? otherwise : number;
}

/** Gives all the text of an element, once it closes. */
export function textOf(take: (text: string) => void): Visitor {
  let all = '';
  return { open: () => undefined, text: (text) => (all += text), end: () => take(all) };
}

/** Gives an element of Word's equations or of MathML as one line, once it closes. */
export function equationOf(take: (text: string) => void): Visitor {
  const equation = new Equation();
  return {
    open: (name, attributes) => equation.open(localName(name), attribute(attributes, 'val')),
    text: (text) => equation.write(text),
    end: () => take(` ${equation.text} `),
  };
}
