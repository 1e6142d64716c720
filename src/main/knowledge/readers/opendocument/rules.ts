/** Calc's conditional formats, and the values of the cells that they look at. */
import { attribute, numberOf, type Attributes, type Visitor } from '../markup';
import { areaOf, type Place, type Value } from '../sheet-rules/cells';
import { Formula } from '../sheet-rules/formula';
import { FAULT } from '../sheet-rules/functions';
import {
  comparison,
  occurrences,
  StrikeRules,
  type Strike,
  type StrikeRule,
} from '../sheet-rules/strike-rules';
import type { OpenDocumentStyles } from './styles';

const DAY_MS = 86_400_000;
/** A date is the number of days since this one. */
const DAY_ZERO = Date.UTC(1899, 11, 30);
const QUOTED_SHEET = /'(?:[^']|'')*'/g;

/** Takes in content.xml, ahead of the reading of its text. */
export class OpenDocumentRules implements Visitor {
  private readonly rules = new StrikeRules();
  /** The standard's way, by a cell's style. LibreOffice also lists them by area, with more kinds. */
  private readonly byStyle = new Map<string | undefined, StrikeRule[]>();
  private readonly next: Place = { sheet: '', column: 0, row: 0 };
  private rowCount = 1;

  constructor(private readonly styles: OpenDocumentStyles) {}

  at(place: Place, style?: string): Strike {
    return this.rules.at(place, this.byStyle.get(style));
  }

  open(name: string, attributes: Attributes): ReturnType<Visitor['open']> {
    const { next, rules } = this;
    const get = (key: string): string | undefined => attribute(attributes, key);
    const count = (key: string): number => Math.max(numberOf(get(key), 1), 1);
    switch (name) {
      case 'style': {
        const own: StrikeRule[] = [];
        this.byStyle.set(get('name'), own);
        return {
          open: (inner, map) =>
            inner === 'map' ? void own.push(this.ruleOf(map, 'condition')) : undefined,
        };
      }
      case 'table':
        Object.assign(next, { sheet: get('name') ?? '', row: 0 });
        rules.cells.addSheet(next.sheet);
        return undefined;
      case 'table-row':
        [next.column, this.rowCount] = [0, count('number-rows-repeated')];
        return () => (next.row += this.rowCount);
      case 'table-cell':
      case 'covered-table-cell':
        return cellText((text) =>
          this.keep(valueOf(attributes, text), count('number-columns-repeated')),
        );
      case 'shapes':
        return 'skip';
      case 'conditional-format': {
        const ranges = rangesOf(get('target-range-address') ?? '');
        const areas = ranges.map(areaOf);
        return {
          open: (inner, own) => {
            if (inner === 'condition' || inner === 'date-is')
              rules.add(next.sheet, areas, this.ruleOf(own, 'value', ranges));
            return 'skip';
          },
        };
      }
      default:
        return undefined;
    }
  }

  private keep(value: Value, columns: number): void {
    const { sheet, column, row } = this.next;
    const { cells } = this.rules;
    this.next.column += columns;
    const count = value === undefined ? 0 : columns * this.rowCount;
    for (let at = 0; at < count && !cells.isFull; at++)
      cells.set(
        { sheet, column: column + (at % columns), row: row + Math.floor(at / columns) },
        value,
      );
  }

  private ruleOf(attributes: Attributes, key: string, ranges: string[] = []): StrikeRule {
    const get = (name: string): string | undefined => attribute(attributes, name);
    const [cell = 'A1'] = rangesOf(get('base-cell-address') ?? '');
    const { left: column, top: row } = areaOf(cell);
    const source = sourceOf(get(key) ?? '', cell, ranges);
    return {
      formula: source === undefined ? undefined : new Formula(source, { column, row }, true),
      isStruck: this.styles.named(get('apply-style-name') ?? get('style')).isStruck,
      isLast: true,
    };
  }
}

/** "Jobs.A2:Jobs.C9 Jobs.E2" gives A2:C9 and E2. */
function rangesOf(addresses: string): string[] {
  return addresses
    .replace(QUOTED_SHEET, '')
    .replace(/[^\s:]*\.|\$/g, '')
    .split(/\s+/)
    .filter(Boolean);
}

function sourceOf(condition: string, cell: string, ranges: string[]): string | undefined {
  const written = condition.replace(/^\w+:/, '').replace(/^cell-content(\(\)\s*|-is-)/, '');
  const [, sign, operand = ''] = /^([<>!]?=|[<>])(.*)/s.exec(written) ?? [];
  if (sign) return comparison(cell, sign, [operand]);
  const [, kind = '', inner = ''] = /^([\w-]+)(?:\((.*)\))?$/s.exec(written) ?? [];
  const bounds = inner.match(/(?:"[^"]*"|\([^()]*\)|[^,])+/g) ?? [];
  const count = occurrences(cell, ranges);
  return new Map([
    ['formula-is', inner],
    ['is-true-formula', inner],
    ['between', comparison(cell, 'between', bounds)],
    ['not-between', comparison(cell, 'notBetween', bounds)],
    ['contains-text', `ISNUMBER(FIND(LOWER(${inner}),LOWER(${cell})))`],
    ['not-contains-text', `ISERROR(FIND(LOWER(${inner}),LOWER(${cell})))`],
    ['begins-with', `LEFT(${cell},LEN(${inner}))=(${inner})&""`],
    ['ends-with', `RIGHT(${cell},LEN(${inner}))=(${inner})&""`],
    ['is-error', `ISERROR(${cell})`],
    ['is-no-error', `NOT(ISERROR(${cell}))`],
    ['duplicate', `${count}>1`],
    ['unique', `${count}=1`],
  ]).get(kind);
}

function cellText(take: (text: string) => void): Visitor {
  const lines: string[] = [];
  const add = (text: string): unknown => lines.length > 0 && lines.push(`${lines.pop()}${text}`);
  let isInParagraph = false;
  return {
    open(name) {
      if (name === 's') add(' ');
      if (isInParagraph) return undefined;
      // A comment or a shape.
      if (name !== 'p') return 'skip';
      lines.push('');
      isInParagraph = true;
      return () => (isInParagraph = false);
    },
    text: (text) => isInParagraph && add(text),
    end: () => take(lines.join('\n')),
  };
}

function valueOf(attributes: Attributes, text: string): Value {
  const get = (key: string): string | undefined => attribute(attributes, key);
  const [number, date, time, truth] = ['value', 'date-value', 'time-value', 'boolean-value'].map(
    get,
  );
  if (attributes['calcext:value-type'] === 'error') return FAULT;
  if (truth) return Number(truth === 'true');
  if (date) return (Date.parse(date.includes('T') ? `${date}Z` : date) - DAY_ZERO) / DAY_MS;
  if (time) {
    const [hours = 0, minutes = 0, seconds = 0] = time.match(/[\d.]+/g)?.map(Number) ?? [];
    return (hours + minutes / 60 + seconds / 3600) / 24;
  }
  if (number) return Number(number);
  return get('string-value') ?? (text || (get('formula') ? '' : undefined));
}
