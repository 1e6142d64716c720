/** Word's styles and lists, as far as they change what the text says. */
import type { Archive } from '../archive';
import { ListNumbers, type ListLevel } from '../layout/list-numbers';
import type { TextStyle } from '../layout/text-style';
import { attribute, numberOf, type Visitor } from '../markup';
import { isOn, type Relationships } from './relationships';

const NUMBER_FORMATS: Record<string, string> = {
  ...{ lowerLetter: 'a', upperLetter: 'A', lowerRoman: 'i', upperRoman: 'I' },
  ...{ bullet: '-', none: '' },
};
const POSITIONS: Record<string, TextStyle['position']> = {
  superscript: 'raised',
  subscript: 'lowered',
};

/** Of a style, a paragraph or a run. What is absent is inherited. */
export interface Formatting extends TextStyle {
  isDoublyStruck?: boolean;
  font?: string;
  basedOn?: string;
  /** Of a heading. Word's 10 is body text. */
  level?: number;
  list?: string;
  depth?: number;
}

/** Fills `into` from a <pPr>, an <rPr> or a <style>. */
export function formattingOf(into: Formatting, end?: () => void): Visitor {
  return {
    end,
    open(name, attributes) {
      const value = attribute(attributes, 'val');
      // What it was before a tracked change.
      if (name.endsWith('Change') || name === 'tblStylePr') return 'skip';
      if (name === 'strike') into.isStruck = isOn(value);
      else if (name === 'dstrike') into.isDoublyStruck = isOn(value);
      else if (name === 'vanish') into.isHidden = isOn(value);
      else if (name === 'vertAlign') into.position = POSITIONS[value ?? ''] ?? 'level';
      else if (name === 'rFonts') into.font = attribute(attributes, 'ascii');
      else if (name === 'outlineLvl') into.level = numberOf(value, 9) + 1;
      else if (name === 'numId') into.list = value;
      else if (name === 'ilvl') into.depth = Math.min(Math.max(numberOf(value, 0), 0), 8);
      else if (/^(basedOn|pStyle|rStyle)$/.test(name)) into.basedOn = value;
      else if (name === 'name') Object.assign(into, headingNamed(value));
      return undefined;
    },
  };
}

function headingNamed(name = ''): Formatting {
  const [, level] = /^heading ?(\d)$/i.exec(name) ?? [];
  return level ? { level: Number(level) } : /^title$/i.test(name) ? { level: 0 } : {};
}

interface List {
  definition?: string;
  /** Those that differ from the definition's. */
  levels: ListLevel[];
  /** By depth, the number that the list's first item there gets. */
  restarts: Map<number, number>;
}

export class WordStyles {
  private readonly styles = new Map<string | undefined, Formatting>();
  /** Lists with the same definition share its count, unless one starts it again. */
  private readonly definitions = new Map<
    string | undefined,
    { levels: ListLevel[]; numbers: ListNumbers }
  >();
  private readonly lists = new Map<string | undefined, List>();

  async load(archive: Archive, related: Relationships): Promise<void> {
    await archive.readXmlIfThere(related.ofType('styles')[0], {
      open: (name, attributes) => {
        if (name !== 'style') return undefined;
        const style: Formatting = {};
        this.styles.set(attribute(attributes, 'styleId'), style);
        return formattingOf(style);
      },
    });
    await archive.readXmlIfThere(related.ofType('numbering')[0], this.numbering());
  }

  /** With all that it inherits. */
  resolve(own: Formatting, depth = 0): Formatting {
    if (own.basedOn === undefined || depth > 20) return own;
    const style = this.styles.get(own.basedOn) ?? headingNamed(own.basedOn);
    return { ...this.resolve(style, depth + 1), ...own };
  }

  /** The number or bullet of the next paragraph with this formatting. */
  marker({ list: id, depth = 0 }: Formatting): string {
    const list = this.lists.get(id);
    const definition = this.definitions.get(list?.definition);
    if (!list || !definition) return '';
    const restart = list.restarts.get(depth);
    list.restarts.delete(depth);
    return definition.numbers.next(
      Object.assign([], definition.levels, list.levels),
      depth,
      restart,
    );
  }

  private numbering(): Visitor {
    let list: List = { levels: [], restarts: new Map() };
    let level: ListLevel = { format: '1', pattern: '', start: 1 };
    let depth = 0;
    return {
      open: (name, attributes) => {
        const value = attribute(attributes, 'val');
        if (name === 'abstractNum' || name === 'num') {
          list = { levels: [], restarts: new Map() };
          const definition = { levels: list.levels, numbers: new ListNumbers() };
          if (name === 'num') this.lists.set(attribute(attributes, 'numId'), list);
          else this.definitions.set(attribute(attributes, 'abstractNumId'), definition);
        }
        if (name === 'lvl' || name === 'lvlOverride')
          depth = numberOf(attribute(attributes, 'ilvl'), 0);
        if (name === 'lvl') list.levels[depth] = level = { format: '1', pattern: '', start: 1 };
        else if (name === 'abstractNumId') list.definition = value;
        else if (name === 'startOverride') list.restarts.set(depth, numberOf(value, 1));
        else if (name === 'start') level.start = numberOf(value, 1);
        else if (name === 'numFmt') level.format = NUMBER_FORMATS[value ?? ''] ?? '1';
        else if (name === 'lvlText') level.pattern = value ?? '';
        return undefined;
      },
    };
  }
}
