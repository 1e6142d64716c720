/** Excel's conditional formats, and the values of the cells that they look at. */
import { numberOf, textOf, type Attributes, type Visitor } from '../markup';
import { areaOf, columnOf, type Cells } from '../sheet-rules/cells';
import { Formula } from '../sheet-rules/formula';
import { comparison, occurrences, type StrikeRules } from '../sheet-rules/strike-rules';
import { isOn } from './relationships';
import { richText, type CellValues } from './xlsx-values';

interface WrittenRule {
  attributes: Attributes;
  formulas: string[];
  isStruck?: boolean;
  /** Shared by the rules of one group. In the newer form it comes after them. */
  group: { ranges: string };
}

/** Takes in what follows a sheet's cells. The rules are added at `end`. */
export function rulesReader(sheet: string, values: CellValues, rules: StrikeRules): Visitor {
  const found: WrittenRule[] = [];
  let group = { ranges: '' };
  return {
    open(name, attributes) {
      if (name === 'dataValidations') return 'skip';
      if (name === 'conditionalFormatting') group = { ranges: attributes.sqref ?? '' };
      if (name === 'sqref') return textOf((text) => (group.ranges ||= text));
      if (name !== 'cfRule') return undefined;
      const isStruck = values.ruleStrikes[numberOf(attributes.dxfId, -1)];
      const rule: WrittenRule = { attributes, formulas: [], isStruck, group };
      found.push(rule);
      return {
        open(inner, { val }) {
          if (inner === 'strike') rule.isStruck = isOn(val);
          return /^f(ormula)?$/.test(inner)
            ? textOf((text) => rule.formulas.push(text))
            : undefined;
        },
      };
    },
    end() {
      if (!found.some(({ isStruck }) => isStruck !== undefined)) return;
      const priority = ({ attributes }: WrittenRule): number => numberOf(attributes.priority, 0);
      for (const rule of found.sort((a, b) => priority(a) - priority(b))) {
        const ranges = rule.group.ranges.trim().split(/\s+/);
        const areas = ranges.map(areaOf);
        const column = areas.reduce((least, { left }) => Math.min(least, left), Infinity);
        const row = areas.reduce((least, { top }) => Math.min(least, top), Infinity);
        const source = sourceOf(rule, nameOf(column, row), ranges);
        rules.add(sheet, areas, {
          formula: source === undefined ? undefined : new Formula(source, { column, row }),
          isStruck: rule.isStruck,
          isLast: isOn(rule.attributes.stopIfTrue ?? '0'),
        });
      }
    },
  };
}

/** Rules about a cell's text, such as "begins with", come with a formula that says the same. */
function sourceOf(rule: WrittenRule, cell: string, ranges: string[]): string | undefined {
  const { type, operator = '' } = rule.attributes;
  if (type === 'cellIs') return comparison(cell, operator, rule.formulas);
  if (type !== 'duplicateValues' && type !== 'uniqueValues') return rule.formulas[0];
  return `${occurrences(cell, ranges)}${type === 'uniqueValues' ? '=' : '>'}1`;
}

function nameOf(column: number, row: number): string {
  let letters = '';
  for (let rest = column + 1; rest > 0; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${row + 1}`;
}

export function valuesReader(sheet: string, values: CellValues, cells: Cells): Visitor {
  let [row, column] = [-1, -1];
  cells.addSheet(sheet);
  return {
    open(name, { r, t: type }) {
      if (name === 'row') [row, column] = [numberOf(r, row + 2) - 1, -1];
      if (name !== 'c') return undefined;
      column = r ? columnOf(r) : column + 1;
      const keep = (stored: string): void =>
        cells.set({ sheet, column, row }, values.valueOf(stored, type));
      return {
        open: (inner) => (inner === 'is' ? richText(keep) : inner === 'v' ? textOf(keep) : 'skip'),
      };
    },
  };
}
