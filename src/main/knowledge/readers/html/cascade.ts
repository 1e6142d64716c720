/** Decides which of a page's style rules win for an element. */
import { compile } from 'css-select';
import type { AnyNode, Element } from 'domhandler';
import {
  hides,
  inlineDeclarations,
  strikes,
  styleOf,
  type Declaration,
  type ElementStyle,
  type Values,
} from './declarations';
import type { StyleRule, StyleSheet } from './style-sheet';

/** States that only last while the reader points at something. */
const PASSING_STATE = /(?<!\\):(hover|active|focus(-within|-visible)?|target|visited)(?![\w-])/g;
const NEEDS_NEIGHBOURS = /[+~](?!=)|:(has|empty|nth-|first-|last-|only-)/;
const INLINE = 1e10;
const IMPORTANT = 1e11;

type Test = (element: Element) => boolean;

interface Rule extends StyleRule {
  order: number;
  /** With nothing pointed at, and with everything. */
  tests?: { atRest: Test; atTimes: Test };
}

interface Candidate extends Declaration {
  rank: number;
  rule?: Rule;
}

export class Cascade {
  /** A rule that hides or strikes text out could not be worked out. */
  hasDoubt = false;
  /** Some hidden text is read, since another rule would show it, as on a tab that is closed. */
  hasClosedParts = false;
  readonly needsNeighbours: boolean;
  /** By the first of their subject's names. */
  private readonly rules = new Map<string, Rule[]>();
  /** Rules that show an element, by each id and class of their subject. */
  private readonly showing = new Map<string, Rule[]>();
  private readonly variables = new Map<string, Set<string>>();

  constructor(sheets: StyleSheet[]) {
    const rules = sheets.flatMap((sheet) => sheet.rules).map((rule, order) => ({ ...rule, order }));
    const add = (map: Map<string, Rule[]>, key: string, rule: Rule): unknown =>
      map.get(key)?.push(rule) ?? map.set(key, [rule]);
    for (const rule of rules) {
      add(this.rules, rule.subject[0] ?? '*', rule);
      for (const name of rule.subject) if (/^[.#]/.test(name)) add(this.showing, name, rule);
    }
    for (const [name, value] of sheets.flatMap((sheet) => sheet.variables))
      this.variables.set(name, (this.variables.get(name) ?? new Set()).add(value));
    this.needsNeighbours = rules.some(({ selector }) => NEEDS_NEIGHBOURS.test(selector));
  }

  /** Whether any rule can change what the text says. */
  get matters(): boolean {
    return [...this.rules.values()]
      .flat()
      .flatMap(({ declarations }) => declarations)
      .some((each) => this.changesText(each) || /^(sub|super|visible)/.test(each.value));
  }

  /** Undefined when no rule applies. */
  styleOf(element: Element): ElementStyle | undefined {
    const { id, class: classes = '', style } = element.attribs;
    const keys = ['*', element.name, `#${id}`, ...classes.split(/\s+/).map((name) => `.${name}`)];
    const [certain, possible]: [Candidate[], Candidate[]] = [[], []];
    for (const rule of keys.flatMap((key) => this.rules.get(key) ?? [])) {
      const match = this.match(rule, element);
      if (match) (match === 'always' ? certain : possible).push(...candidatesOf(rule));
    }
    if (certain.length + possible.length === 0) return undefined;
    for (const each of inlineDeclarations(style))
      certain.push({ ...each, rank: INLINE + (each.isImportant ? IMPORTANT : 0) });

    const winners = new Map(certain.sort(byRank).map((each) => [each.property, each]));
    const values: Values = {};
    for (const [property, winner] of winners) {
      const [value, ...others] = this.valuesOf(winner);
      if (others.length > 0) this.hasDoubt ||= this.changesText(winner);
      else if (!hides(property, value) || !this.isShownAtTimes(winner, possible))
        values[property] = value;
    }
    const isStruckOnSomeScreens = possible.some(
      ({ property, value, rule }) => rule?.isConditional && strikes(property, value),
    );
    this.hasDoubt ||= isStruckOnSomeScreens && !strikes('strike', values.strike);
    return styleOf(values);
  }

  /** Text for a narrow screen, a menu or a tab is as current as the rest. */
  private isShownAtTimes(hider: Candidate, possible: Candidate[]): boolean {
    const shows = (other: Candidate): boolean =>
      other.property === hider.property &&
      !hides(other.property, other.value) &&
      byRank(other, hider) > 0;
    if (possible.some(shows)) return true;
    const isClosed = (hider.rule?.subject ?? [])
      .flatMap((name) => this.showing.get(name) ?? [])
      .some((rule) => candidatesOf(rule).some(shows));
    this.hasClosedParts ||= isClosed;
    return isClosed;
  }

  private match(rule: Rule, element: Element): 'always' | 'at times' | undefined {
    const testOf = (state: string): Test =>
      compile<AnyNode, Element>(rule.selector.replace(PASSING_STATE, state));
    try {
      const { atRest, atTimes } = (rule.tests ??= {
        atRest: testOf(':not(*)'),
        atTimes: testOf(':is(*)'),
      });
      if (atRest(element)) return rule.isConditional ? 'at times' : 'always';
      return rule.selector.includes(':') && atTimes(element) ? 'at times' : undefined;
    } catch {
      this.hasDoubt ||= rule.declarations.some((each) => this.changesText(each));
      rule.tests = { atRest: () => false, atTimes: () => false };
      return undefined;
    }
  }

  /** More than one, where it names a custom property that is set in several ways. */
  private valuesOf({ value }: Declaration): string[] {
    const [, name, otherwise = ''] = /^var\(\s*([\w-]+)\s*(?:,\s*(.*))?\)$/.exec(value) ?? [];
    return name ? [...(this.variables.get(name) ?? [otherwise])] : [value];
  }

  private changesText(declaration: Declaration): boolean {
    const { property } = declaration;
    return this.valuesOf(declaration).some(
      (value) => hides(property, value) || strikes(property, value),
    );
  }
}

function candidatesOf(rule: Rule): Candidate[] {
  return rule.declarations.map((each) => ({
    ...each,
    rule,
    rank: rule.specificity + (each.isImportant ? IMPORTANT : 0),
  }));
}

function byRank(a: Candidate, b: Candidate): number {
  return a.rank - b.rank || (a.rule?.order ?? 0) - (b.rule?.order ?? 0);
}
