/** OpenDocument's styles and lists, as far as they change what the text says. */
import type { ListLevel } from '../layout/list-numbers';
import type { TextStyle } from '../layout/text-style';
import { attribute, numberOf, type Attributes, type Visitor } from '../markup';

export interface Style extends TextStyle {
  parent?: string;
  isTitle?: boolean;
}

export class OpenDocumentStyles {
  private readonly styles = new Map<string | undefined, Style>();
  private readonly idsByShownName = new Map<string | undefined, string | undefined>();
  private readonly cellStyles: (string | undefined)[] = [];
  /** By name. That of headings has none. */
  readonly lists = new Map<string | undefined, ListLevel[]>();

  /** Takes in <styles> or <automatic-styles>. */
  reader(): Visitor {
    return {
      open: (name, attributes) => {
        const id = attribute(attributes, 'name');
        if (name === 'list-style') return this.list(id);
        if (name === 'outline-style') return this.list(undefined);
        if (name !== 'style') return 'skip';
        const style: Style = { parent: attribute(attributes, 'parent-style-name') };
        if (id === 'Title') style.isTitle = true;
        this.styles.set(id, style);
        this.idsByShownName.set(attribute(attributes, 'display-name') ?? id, id);
        if (attribute(attributes, 'family') === 'table-cell') this.cellStyles.push(id);
        return { open: (_inner, properties) => void Object.assign(style, styleOf(properties)) };
      },
    };
  }

  /** The style that an element names, with all that it inherits. */
  of(attributes: Attributes, name = attribute(attributes, 'style-name'), depth = 0): Style {
    const style = name === undefined || depth > 20 ? undefined : this.styles.get(name);
    if (!style?.parent) return style ?? {};
    return { ...this.of({}, style.parent, depth + 1), ...style };
  }

  /** By its id, or by the name that the user sees. */
  named(name: string | undefined): Style {
    return this.of({}, this.styles.has(name) ? name : this.idsByShownName.get(name));
  }

  get hasStruckCellStyle(): boolean {
    return this.cellStyles.some((id) => this.named(id).isStruck);
  }

  private list(id: string | undefined): Visitor {
    const levels: ListLevel[] = [];
    this.lists.set(id, levels);
    return {
      open(name, attributes) {
        const get = (key: string): string | undefined => attribute(attributes, key);
        const level = Math.min(numberOf(get('level'), 1), 9);
        const shown = Math.min(numberOf(get('display-levels'), 1), level);
        const numbers = Array.from({ length: shown }, (_, at) => `%${level - shown + at + 1}`);
        levels[level - 1] ??= {
          format: /bullet|image/.test(name) ? '-' : (get('num-format') ?? ''),
          pattern: `${get('num-prefix') ?? ''}${numbers.join('.')}${get('num-suffix') ?? ''}`,
          start: numberOf(get('start-value'), 1),
        };
        return 'skip';
      },
    };
  }
}

function styleOf(properties: Attributes): TextStyle {
  const style: TextStyle = {};
  const strike = attribute(properties, 'text-line-through-style');
  const shown = attribute(properties, 'display') ?? attribute(properties, 'visibility');
  const position = attribute(properties, 'text-position');
  if (strike) style.isStruck = strike !== 'none';
  if (shown) style.isHidden = /^(none|false|hidden)$/.test(shown);
  if (position)
    style.position = /^(sub|-)/.test(position)
      ? 'lowered'
      : position.startsWith('0')
        ? 'level'
        : 'raised';
  return style;
}
