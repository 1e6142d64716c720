import type { TextStyle } from '../layout/text-style';
import type { Attributes } from '../markup';

const SIMPLE_SELECTOR = /^[a-z\d]*[.#][\w-]+$/i;
const STRUCK_ELEMENT = /^(s|del|strike)$/;

/** What a page's CSS hides, strikes out, raises or lowers. Only rules for one class or id count. */
export class PageStyles {
  private readonly rules = new Map<string, TextStyle>();
  /** Classes and ids that some other rule shows, as for a wide screen or an open tab. */
  private readonly shownAtTimes = new Set<string>();

  addSheet(css: string): void {
    const open: string[] = [];
    for (const [, before = '', brace] of css
      .replace(/\/\*[^]*?(\*\/|$)/g, '')
      .matchAll(/([^{}]*)([{}]|$)/g)) {
      if (brace === '{') {
        open.push(before.slice(before.lastIndexOf(';') + 1));
        continue;
      }
      const selectors = open.pop()?.split(',') ?? [];
      const style = styleOf(before);
      for (const selector of selectors.map((text) => text.trim())) {
        if (open.length === 0 && SIMPLE_SELECTOR.test(selector))
          this.rules.set(selector, { ...this.rules.get(selector), ...style });
        else if (style.isHidden === false && !open.some((rule) => /@media\s+print/.test(rule))) {
          const subject = selector.split(/[\s>+~]/).at(-1) ?? '';
          for (const name of subject.match(/[.#][\w-]+/g) ?? []) this.shownAtTimes.add(name);
        }
      }
    }
  }

  /** Undefined for an element that changes nothing, as most do. */
  of(name: string, attributes: Attributes): TextStyle | undefined {
    const { hidden, style, id, open } = attributes;
    let found: TextStyle | undefined;
    if (STRUCK_ELEMENT.test(name)) found = { isStruck: true };
    else if (name === 'sup') found = { position: 'raised' };
    else if (name === 'sub') found = { position: 'lowered' };
    if (hidden !== undefined && hidden !== 'until-found') return { isHidden: true };
    if (name === 'dialog' && open === undefined) return { isHidden: true };

    if (this.rules.size > 0) {
      const classes = attributes.class?.split(/\s+/).map((each) => `.${each}`) ?? [];
      const names = id ? [...classes, `#${id}`] : classes;
      const rules = names.flatMap(
        (each) => this.rules.get(each) ?? this.rules.get(name + each) ?? [],
      );
      for (const rule of rules) found = { ...found, ...rule };
      const isShown =
        rules.some(({ isHidden }) => isHidden === false) &&
        classes.every((each) => !/^\.(hidden|hide|d-none)$/.test(each));
      if (found?.isHidden && (isShown || names.some((each) => this.shownAtTimes.has(each))))
        found.isHidden = false;
    }
    return style ? { ...found, ...styleOf(style) } : found;
  }
}

function styleOf(declarations: string): TextStyle {
  const style: TextStyle = {};
  for (const declaration of declarations.toLowerCase().split(';')) {
    const [property, value = ''] = declaration.split(':').map((text) => text.trim());
    if (property === 'display') style.isHidden ||= value.startsWith('none');
    if (property === 'visibility' && /^(hidden|collapse)/.test(value)) style.isHidden = true;
    if (property?.startsWith('text-decoration') && value.includes('line-through'))
      style.isStruck = true;
    if (property === 'vertical-align' && value.startsWith('super')) style.position = 'raised';
    if (property === 'vertical-align' && value.startsWith('sub')) style.position = 'lowered';
  }
  return style;
}
