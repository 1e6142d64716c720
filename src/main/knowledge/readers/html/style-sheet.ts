/** Picks out of a style sheet the rules that hide, strike out, raise or lower text. */
import { parse as parseSelectors, SelectorType, stringify, type Selector } from 'css-what';
import type { AtRule, Container, Root } from 'postcss';
import parseCss from 'postcss-safe-parser';
import { declarationOf, type Declaration } from './declarations';

/** These style something that is not the element, or that only one browser has. */
const PSEUDO_ELEMENT = /::|:(before|after|first-line|first-letter|-\w+-)/i;
const WHOLE_PAGE = /(^|,)(:root|html|body|\*)(,|$)/i;
/** The address, then perhaps a layer, and then the screens that it is for. */
const IMPORT = /^(?:url\()?\s*["']?([^"')\s]+)["']?\s*\)?\s*(?:layer(?:\([^)]*\))?)?(.*)/is;
const MAX_SELECTOR_CHARS = 10_000;

export interface StyleRule {
  selector: string;
  /** The ids, classes and tag that the element itself must have, as in "#a", ".b" and "p". */
  subject: string[];
  /** A higher one wins, and among equals the later rule. */
  specificity: number;
  declarations: Declaration[];
  /** It holds only on some screens. */
  isConditional: boolean;
}

export interface StyleSheet {
  rules: StyleRule[];
  imports: { address: string; media: string }[];
  /** Every value that each custom property is given, and an empty one where it may be unset. */
  variables: [name: string, value: string][];
}

interface Context {
  /** Of the rule around. */
  selector?: string;
  isConditional: boolean;
  isLayered: boolean;
}

export function parseSheet(css: string, media = ''): StyleSheet {
  const sheet: StyleSheet = { rules: [], imports: [], variables: [] };
  const read = (container: Container, context: Context): void => {
    const declarations: Declaration[] = [];
    for (const node of container.nodes ?? []) {
      if (node.type !== 'decl') continue;
      if (node.prop.startsWith('--')) {
        const name = node.prop.toLowerCase();
        sheet.variables.push([name, node.value.toLowerCase()]);
        if (context.isConditional || !WHOLE_PAGE.test(context.selector ?? ''))
          sheet.variables.push([name, '']);
      }
      const declaration = declarationOf(node.prop, node.value + (node.important ? '!' : ''));
      if (declaration) declarations.push(declaration);
    }
    if (declarations.length > 0) sheet.rules.push(...rulesOf(context, declarations));
    for (const node of container.nodes ?? []) {
      if (node.type === 'rule')
        read(node, { ...context, selector: nested(node.selectors, context) });
      if (node.type !== 'atrule') continue;
      const [, address, params = ''] = IMPORT.exec(node.params) ?? [];
      if (node.name === 'import' && address && within({ name: 'media', params }, context))
        sheet.imports.push({ address, media: context.isConditional ? media : params });
      const inner = within(node, context);
      if (inner) read(node, inner);
    }
  };
  const whole = within(
    { name: 'media', params: media },
    { isConditional: false, isLayered: false },
  );
  // Old pages and mail wrap their rules in a comment or a CDATA section.
  if (whole)
    read(parseCss(css.replace(/<!--|-->|<!\[CDATA\[|\]\]>/g, ''), { map: false }) as Root, whole);
  return sheet;
}

/** Undefined for a block that never applies on a screen. */
function within(
  { name, params }: Pick<AtRule, 'name' | 'params'>,
  context: Context,
): Context | undefined {
  const kind = name.toLowerCase();
  if (kind === 'layer') return { ...context, isLayered: true };
  if (kind === 'supports') return /^not\b/i.test(params) ? undefined : context;
  if (kind === 'container' || kind === 'scope') return { ...context, isConditional: true };
  if (kind !== 'media') return undefined;
  const queries = params.split(',').map((query) =>
    query
      .trim()
      .toLowerCase()
      .replace(/^only /, ''),
  );
  if (queries.some((query) => /^(|all|screen|not print)$/.test(query))) return context;
  const isNever = queries.every((query) =>
    /^(print|speech|aural|amzn-\w+|not (screen|all)$)/.test(query),
  );
  return isNever ? undefined : { ...context, isConditional: true };
}

function nested(selectors: string[], { selector: outer }: Context): string {
  if (outer === undefined) return selectors.join(',');
  return selectors
    .map((each) => (each.includes('&') ? each : `& ${each}`).replaceAll('&', () => `:is(${outer})`))
    .join(',')
    .slice(0, MAX_SELECTOR_CHARS);
}

function rulesOf(context: Context, declarations: Declaration[]): StyleRule[] {
  const { selector = '', isConditional, isLayered } = context;
  let list: Selector[][];
  try {
    list = parseSelectors(selector);
  } catch {
    // A browser drops such a rule too.
    return [];
  }
  return list
    .map((parts) => ({
      // A book writes the attribute epub:type as [epub|type].
      selector: stringify([parts]).replace(/\[(\w+)\|(?!=)/g, '[$1\\:'),
      subject: subjectOf(parts),
      specificity: specificityOf(parts) + (isLayered ? 0 : 1e9),
      declarations,
      isConditional,
    }))
    .filter((rule) => !PSEUDO_ELEMENT.test(rule.selector.replace(/\\.|"[^"]*"/g, '')));
}

/** "#a" or ".b", for a part that was written so. */
function shorthandOf(part: Selector): string | undefined {
  if (part.type !== SelectorType.Attribute || part.ignoreCase !== 'quirks') return undefined;
  return `${part.name === 'id' ? '#' : '.'}${part.value}`;
}

function subjectOf(parts: Selector[]): string[] {
  const isSimple = ({ type }: Selector): boolean => /^(attribute|pseudo|tag|universal)/.test(type);
  return parts
    .slice(parts.findLastIndex((part) => !isSimple(part)) + 1)
    .flatMap((part) =>
      part.type === SelectorType.Tag ? part.name.toLowerCase() : (shorthandOf(part) ?? []),
    )
    .sort();
}

function specificityOf(parts: Selector[]): number {
  const weight = (part: Selector): number => {
    if (part.type === SelectorType.Tag) return 1;
    if (part.type === SelectorType.Attribute) return shorthandOf(part)?.startsWith('#') ? 1e6 : 1e3;
    if (part.type !== SelectorType.Pseudo || part.name === 'where') return 0;
    return Array.isArray(part.data) ? Math.max(...part.data.map(specificityOf)) : 1e3;
  };
  return parts.reduce((sum, part) => sum + weight(part), 0);
}
