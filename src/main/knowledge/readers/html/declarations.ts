/** The CSS properties that change what text says, and how their values rank against each other. */
import type { TextStyle } from '../layout/text-style';

const STRUCK_ELEMENT = /^(s|del|strike)$/;
const PROPERTIES = new Map<string, Property>([
  ['display', 'display'],
  ['visibility', 'visibility'],
  ['text-decoration', 'strike'],
  ['text-decoration-line', 'strike'],
  ['vertical-align', 'position'],
]);

export type Property = 'display' | 'visibility' | 'strike' | 'position';
/** The value that won for each. */
export type Values = Partial<Record<Property, string>>;

export interface ElementStyle extends TextStyle {
  /** It is hidden, and leaves a gap. */
  keepsPlace?: boolean;
  /** It shows even inside an element that is hidden and leaves a gap. */
  isVisible?: boolean;
}

export interface Declaration {
  property: Property;
  /** In lower case. */
  value: string;
  isImportant: boolean;
}

/** Undefined for a property that does not matter here. */
export function declarationOf(name: string, value: string): Declaration | undefined {
  const property = PROPERTIES.get(name.trim().toLowerCase());
  const [plain = '', flag] = value.toLowerCase().split('!');
  return property && { property, value: plain.trim(), isImportant: flag !== undefined };
}

/** Those of a style attribute. */
export function inlineDeclarations(style = ''): Declaration[] {
  return style.split(';').flatMap((declaration) => {
    const [name = '', value = ''] = declaration.split(':');
    return declarationOf(name, value) ?? [];
  });
}

export function hides(property: Property, value = ''): boolean {
  if (property === 'display') return value === 'none';
  return property === 'visibility' && /^(hidden|collapse)$/.test(value);
}

export function strikes(property: Property, value = ''): boolean {
  return property === 'strike' && value.includes('line-through');
}

/** A strike is passed on to all that is inside, whatever that says, so it is never set to false. */
export function styleOf({ display, visibility, strike, position = '' }: Values): ElementStyle {
  const style: ElementStyle = {};
  if (hides('display', display) || hides('visibility', visibility)) style.isHidden = true;
  if (style.isHidden && display !== 'none') style.keepsPlace = true;
  if (visibility === 'visible' || visibility === 'initial') style.isVisible = true;
  if (strikes('strike', strike)) style.isStruck = true;
  if (position.startsWith('super')) style.position = 'raised';
  if (position.startsWith('sub')) style.position = 'lowered';
  return style;
}

/**
 * Undefined for an element that changes nothing, as most do. `ruled` is what came of the style
 * sheets and its own style together, if any rule applies to it.
 */
export function elementStyle(
  name: string,
  { hidden, style, open }: Record<string, string | undefined>,
  ruled?: ElementStyle,
): ElementStyle | undefined {
  const isClosed =
    (hidden !== undefined && hidden !== 'until-found') || (name === 'dialog' && open === undefined);
  let found: ElementStyle | undefined;
  if (STRUCK_ELEMENT.test(name)) found = { isStruck: true };
  else if (name === 'sup') found = { position: 'raised' };
  else if (name === 'sub') found = { position: 'lowered' };
  if (!ruled && !style && !isClosed) return found;
  const inline = (): Values =>
    Object.fromEntries(inlineDeclarations(style).map(({ property, value }) => [property, value]));
  return {
    ...found,
    ...(ruled ?? styleOf(inline())),
    ...(isClosed && { isHidden: true, keepsPlace: false }),
  };
}
