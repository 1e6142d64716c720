/** The operators and functions that conditional formats usually use. */
import { Unknown, type Place, type Value } from './cells';

/** Worked out only when asked for, so that IF and AND need not know all of theirs. */
export interface Argument {
  value(): Value;
  /** Those of a range. */
  values(): Value[];
}

type SheetFunction = (args: Argument[], place: Place) => Value;

export const FAULT = new Error('#VALUE!');

const COMPARISONS: Record<string, (order: number) => boolean> = {
  '=': (order) => order === 0,
  '<>': (order) => order !== 0,
  '<': (order) => order < 0,
  '>': (order) => order > 0,
  '<=': (order) => order <= 0,
  '>=': (order) => order >= 0,
};
const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
export const PRECEDENCE = {
  ...Object.fromEntries(Object.keys(COMPARISONS).map((operator) => [operator, 1])),
  ...{ '&': 2, '+': 3, '-': 3, '*': 4, '/': 4 },
};

export function toNumber(value: Value): number | Error {
  if (value instanceof Error) return value;
  return value === '' || Number.isNaN(Number(value ?? 0)) ? FAULT : Number(value ?? 0);
}

const toText = (value: Value): string =>
  typeof value === 'boolean' ? String(value).toUpperCase() : String(value ?? '');

/** Numbers come before texts, and those before TRUE and FALSE. Case makes no difference. */
function compare(one: Value, other: Value): number {
  const empty = (like: Value): Value =>
    typeof like === 'string' ? '' : typeof like === 'boolean' ? false : 0;
  const [a, b] = [one ?? empty(other), other ?? empty(one)];
  const rank = (value: Value): number => ['number', 'string', 'boolean'].indexOf(typeof value);
  if (typeof a === 'string' && typeof b === 'string')
    return a.toLowerCase().localeCompare(b.toLowerCase());
  const rounded = (value: Value): number => Number(Number(value).toPrecision(15));
  return rank(a) - rank(b) || rounded(a) - rounded(b);
}

export function applyOperator(operator: string, left: Value, right: Value): Value {
  if (left instanceof Error || right instanceof Error) return FAULT;
  if (operator === '&') return toText(left) + toText(right);
  const comparison = COMPARISONS[operator];
  if (comparison) return comparison(compare(left, right));
  const result = ARITHMETIC[operator]?.(Number(toNumber(left)), Number(toNumber(right)));
  return Number.isFinite(result) ? result : FAULT;
}

/** A function of single values, which passes on an error among them. */
const plain =
  (run: (...values: Value[]) => Value): SheetFunction =>
  (args) => {
    const values = args.map((each) => each.value());
    return values.some((value) => value instanceof Error) ? FAULT : run(...values);
  };

const test =
  (holds: (value: Value) => boolean): SheetFunction =>
  ([first]) =>
    holds(first?.value());

/** One argument that is `decisive` settles it, even where another is unknown. */
const logical =
  (decisive: boolean): SheetFunction =>
  (args) => {
    let isUnknown = false;
    const values = args.flatMap((each) => {
      try {
        return each.values();
      } catch (error) {
        if (!(error instanceof Unknown)) throw error;
        isUnknown = true;
        return [];
      }
    });
    if (values.some((value) => value instanceof Error)) return FAULT;
    const known = values.filter((value) => typeof value !== 'string');
    if (known.some((value) => Boolean(value) === decisive)) return decisive;
    if (isUnknown as boolean) throw new Unknown();
    return known.length > 0 ? !decisive : FAULT;
  };

/** Whether * and ? are wildcards depends on the program and its settings. */
function literal(value: Value): string {
  if (/[*?~]/.test(toText(value))) throw new Unknown();
  return toText(value);
}

const position = (text: string, part: string, from: Value = 1): Value =>
  text.indexOf(part, Number(from) - 1) + 1 || FAULT;

const numbersOf = (args: Argument[]): number[] =>
  args.flatMap((each) => each.values()).filter((value) => typeof value === 'number');
const sum = (numbers: number[]): number => numbers.reduce((all, each) => all + each, 0);

const countIf: SheetFunction = ([range, criterion]) => {
  const given = criterion?.value() ?? 0;
  const [, operator = '=', text = ''] = /^(<>|[<>]=?|=)?(.*)/s.exec(literal(given)) ?? [];
  // These would count the empty cells too.
  if (text === '' || operator === '<>') throw new Unknown();
  const wanted = typeof given !== 'string' ? given : isNaN(Number(text)) ? text : Number(text);
  return range
    ?.values()
    .filter((each) => typeof each === typeof wanted && applyOperator(operator, each, wanted))
    .length;
};

export const FUNCTIONS = new Map<string, SheetFunction>(
  Object.entries<SheetFunction>({
    TRUE: () => true,
    FALSE: () => false,
    AND: logical(false),
    OR: logical(true),
    NOT: plain((value) => applyOperator('=', toNumber(value), 0)),
    IF([condition, then, otherwise]) {
      const holds = toNumber(condition?.value());
      return holds instanceof Error ? holds : (holds ? then : otherwise)?.value();
    },
    ISBLANK: test((value) => value === undefined),
    ISNUMBER: test((value) => typeof value === 'number'),
    ISTEXT: test((value) => typeof value === 'string'),
    ISERROR: test((value) => value instanceof Error),
    LEN: plain((text) => toText(text).length),
    TRIM: plain((text) => toText(text).replace(/ +/g, ' ').trim()),
    LOWER: plain((text) => toText(text).toLowerCase()),
    UPPER: plain((text) => toText(text).toUpperCase()),
    EXACT: plain((one, other) => toText(one) === toText(other)),
    LEFT: plain((text, count = 1) => toText(text).slice(0, Number(count))),
    RIGHT: plain((text, count = 1) => (Number(count) ? toText(text).slice(-Number(count)) : '')),
    FIND: plain((part, text, from) => position(toText(text), toText(part), from)),
    SEARCH: plain((part, text, from) =>
      position(toText(text).toLowerCase(), literal(part).toLowerCase(), from),
    ),
    MOD: plain((a, b) => (Number(b) ? ((Number(a) % Number(b)) + Number(b)) % Number(b) : FAULT)),
    ROW(args, { row }) {
      if (args.length > 0) throw new Unknown();
      return row + 1;
    },
    SUM: (args) => sum(numbersOf(args)),
    COUNT: (args) => numbersOf(args).length,
    COUNTA: (args) => sum(args.map((each) => each.values().length)),
    COUNTIF: countIf,
  }),
);
