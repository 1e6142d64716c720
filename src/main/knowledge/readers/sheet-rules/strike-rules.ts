/** The conditional formats of a workbook, as far as they strike cells out. */
import type { DocumentText } from '../layout/document-text';
import { Cells, Unknown, type Area, type Place } from './cells';
import type { Formula } from './formula';

/** Rules tried and cells looked at, in all. A rule that counts a column for each row soon adds up. */
const MAX_STEPS = 20_000_000;

export interface StrikeRule {
  /** Absent for a kind of rule that is not worked out, such as "top ten". */
  formula?: Formula;
  /** Absent when the rule's format says nothing about it. */
  isStruck?: boolean;
  /** Once it holds, later rules do not count. */
  isLast: boolean;
}

/** Undefined where no rule has a say. */
export type Strike = boolean | 'unknown' | undefined;

/** The formula for a rule such as "between 1 and 5". `operator` has Excel's name, or is a sign. */
export function comparison(cell: string, operator: string, [a, b]: string[]): string {
  const between = `OR(AND(${cell}>=(${a}),${cell}<=(${b})),AND(${cell}>=(${b}),${cell}<=(${a})))`;
  if (operator === 'between') return between;
  if (operator === 'notBetween') return `NOT(${between})`;
  const signs: Record<string, string> = {
    ...{ equal: '=', notEqual: '<>', '!=': '<>', lessThan: '<', greaterThan: '>' },
    ...{ lessThanOrEqual: '<=', greaterThanOrEqual: '>=' },
  };
  return `${cell}${signs[operator] ?? operator}(${a})`;
}

/** The formula for how often the cell's value is in these ranges. */
export function occurrences(cell: string, ranges: string[]): string {
  const fixed = (range: string): string => range.replace(/\$?([A-Z]+|\d+)/g, '$$$1');
  return ranges.map((range) => `COUNTIF(${fixed(range)},${cell})`).join('+');
}

export class StrikeRules {
  readonly cells = new Cells();
  private readonly bySheet = new Map<string, (StrikeRule & { areas: Area[] })[]>();
  private steps = 0;

  /** Rules count in the order in which they are added. */
  add(sheet: string, areas: Area[], rule: StrikeRule): void {
    const rules = this.bySheet.get(sheet) ?? [];
    rules.push({ ...rule, areas });
    this.bySheet.set(sheet, rules);
  }

  /** In lower case, those whose values the rules need. */
  get sheets(): Set<string> {
    const names = [...this.bySheet]
      .filter(([, rules]) => rules.some(({ isStruck }) => isStruck !== undefined))
      .flatMap(([name, rules]) => [name, ...rules.flatMap(({ formula }) => formula?.sheets ?? [])]);
    return new Set(names.map((name) => name.toLowerCase()));
  }

  /** `otherwise` stands for the rules of a sheet that has none by area. */
  at(place: Place, otherwise: StrikeRule[] = []): Strike {
    const { sheet, column, row } = place;
    const all = this.bySheet.get(sheet);
    if (all && (this.steps += all.length / 10) > MAX_STEPS) return 'unknown';
    const rules =
      all?.filter(({ areas }) =>
        areas.some(
          (area) =>
            column >= area.left && column <= area.right && row >= area.top && row <= area.bottom,
        ),
      ) ?? otherwise;
    if (rules.every(({ isStruck }) => isStruck === undefined)) return undefined;
    // What the cell would be, had one of the unknown rules so far held.
    const possible: Strike[] = [];
    const settle = (strike: Strike): Strike =>
      possible.every((each) => !each === !strike) ? strike : 'unknown';
    for (const { formula, isStruck, isLast } of rules) {
      if (isStruck === undefined && !isLast) continue;
      const holds = this.holds(formula, place);
      if (holds) return settle(isStruck);
      if (holds === undefined) possible.push(isStruck);
    }
    return settle(undefined);
  }

  private holds(formula: Formula | undefined, place: Place): boolean | undefined {
    try {
      return formula?.holdsAt(place, {
        valuesIn: (sheet, area) => {
          const values = this.cells.valuesIn(sheet, area);
          if ((this.steps += values.length + 1) > MAX_STEPS) throw new Unknown();
          return values;
        },
      });
    } catch (error) {
      if (error instanceof Unknown) return undefined;
      throw error;
    }
  }
}

/** Marks a cell whose strike is unknown, and lists its sheet. */
export function doubted(text: string, sheet: string, document: DocumentText): string {
  if (text === '') return text;
  document.notices.add(
    `Sheet ${sheet} strikes cells out by a rule that could not be worked out, such as one about today’s date.`,
  );
  return `[perhaps struck out: ${text}]`;
}
