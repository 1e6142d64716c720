import { recognizeNumber, recognizeOrdinal } from '@microsoft/recognizers-text-number';

const DIGIT = '(?:one|two|three|four|five|six|seven|eight|nine)';
const TENS = '(?:twenty|thirty|forty|fifty|sixty|seventy|eighty|ninety)';
const TEENS = '(?:ten|eleven|twelve|(?:thir|four|fif|six|seven|eigh|nine)teen)';
const SMALL = `(?:${TENS}(?: ${DIGIT}\\b)?|${TEENS}|${DIGIT})\\b`;
const SCALES = ['trillion', 'billion', 'million', 'thousand'];
const SCALE = `(?:${SCALES.join('|')})\\b`;
/** "And" belongs to a number only after a word such as "hundred". */
const HUNDREDS = `hundred\\b(?:(?: and)? ${SMALL}(?! hundred))?`;
const FIRST = `(?:${SMALL}|a|(?<![/^.])[\\d.]+) ${HUNDREDS}|${SMALL}|zero\\b|(?:a|(?<![/^.])[\\d.]+)(?= ${SCALE})`;
const WHOLE = `(?:${FIRST})(?: ${SCALE}(?:(?: and)? (?:${DIGIT} ${HUNDREDS}|${SMALL}))?)*`;
const DECIMAL = `(?:${SMALL}|zero\\b|oh\\b)`;
/** Not "second", which is more often a unit. */
const ORDINAL =
  '(?:first|third|(?:four|fif|six|seven|eigh|nin|ten|eleven|twelf)th|[a-z]+teenth|(?:twen|thir|for|fif|six|seven|eigh|nine)tieth)';
const PARTS: Record<string, number> = {
  ...{ half: 2, halve: 2, third: 3, quarter: 4, fourth: 4, fifth: 5, sixth: 6, seventh: 7 },
  ...{ eighth: 8, ninth: 9, tenth: 10, twelfth: 12, sixteenth: 16, hundredth: 100 },
};
const PART = Object.keys(PARTS).join('|');

/** A number as `withDigits` writes it: 12, 1.5, (3/4) or (1+1/2). */
export const NUMBER = String.raw`(?:\((?:\d+\+)?\d+/\d+\)|\d+(?:\.\d+)?)`;

type Rewrite = [pattern: string, replace: (found: string, ...groups: string[]) => string];

/** In order. A group that took no part in a match is the empty string. */
const REWRITES: Rewrite[] = [
  [String.raw`(?<![\d,.])\d{1,3}(?:,\d{3})+(?!,?\d)`, (grouped) => grouped.replaceAll(',', '')],
  [String.raw`(?<![\w.])\.(?=\d)`, () => '0.'],
  [String.raw`(?<![\d.])(\d+) point (\d+)\b`, (_, whole, part) => `${whole}.${part}`],
  [`\\b(?:a )?half an? (?=${SCALE}|dozen)`, () => '0.5 '],
  // "A million and a half" is not 1,000,000.5.
  [
    `\\b(\\w+) (?:(${SCALE}|dozen) and a half|and a half (${SCALE}|dozen))`,
    (_, count, before, after) =>
      `${/^(a|\d+)$/.test(count) ? `${count.replace('a', '1')}.5` : `${count} point five`} ${before}${after}`,
  ],
  [`(?<!${TENS} )\\b(?:an?|one) (${PART})\\b(?! power)`, (_, part) => `(1/${PARTS[part]})`],
  [`\\b(?:${TENS} )?${ORDINAL}\\b`, ordinal],
  [`\\b(${WHOLE})(?: point((?: ${DECIMAL})+)( ${SCALE})?)?`, cardinal],
  [
    `(?<!\\d )\\bpoint((?: (?:\\d+|oh)\\b)+)`,
    (_, digits) => `0.${digits.replaceAll('oh', '0').replaceAll(' ', '')}`,
  ],
  [
    String.raw`(?<![/^.])\b(a|[\d.]+) dozen\b`,
    (_, count) => String(12 * (count === 'a' ? 1 : Number(count))),
  ],
  [`(?<![\\d.])(\\d+) (${PART})s?\\b`, (_, count, part) => `(${count}/${PARTS[part]})`],
  [String.raw`\bhalf\b`, () => '(1/2)'],
  [String.raw`\bquarter(?= (?:of|hour|cup|mile|pound|inch)\b)`, () => '(1/4)'],
  [
    String.raw`(?<![\d./])(\d+) (?:and \((\d+/\d+)\)|(?:and )?(\d/\d+)\b)`,
    (_, whole, spoken, typed) => `(${whole}+${spoken}${typed})`,
  ],
];

/** Writes the numbers of a lower-case text in digits. What is not clearly a number stays in words. */
export function withDigits(text: string): string {
  return REWRITES.reduce(
    (rest, [pattern, replace]) =>
      rest.replace(new RegExp(pattern, 'g'), (found, ...groups: (string | undefined)[]) =>
        replace(found, ...groups.map((group) => group ?? '')),
      ),
    text,
  );
}

/**
 * Left to itself, the library reads "ninety seconds" as a fraction and "twenty and five" as one
 * number. So it is shown one well-formed number at a time, and has to account for every word.
 */
function read(words: string, recognize = recognizeNumber): string | undefined {
  const [found] = recognize(words, 'en-us');
  const value = found?.text === words ? String(found.resolution.value) : '';
  return /^[\d.]+$/.test(value) ? value : undefined;
}

function cardinal(words: string, whole: string, decimals: string, scale: string): string {
  const sizes = `${whole}${scale}`.split(' ').filter((word) => SCALES.includes(word));
  const isInOrder = String(sizes) === String(SCALES.filter((each) => sizes.includes(each)));
  // "Two thousand and three thousand" is two numbers.
  if (!isInOrder && words.includes(' and '))
    return words.split(' and ').map(withDigits).join(' and ');
  const value = isInOrder && !(scale && sizes.length > 1) ? read(whole) : undefined;
  if (value === undefined || !decimals) return value ?? words;

  const digits = withDigits(decimals.replaceAll(' oh', ' zero')).replaceAll(' ', '');
  return scale ? (read(`${value}.${digits}${scale}`) ?? words) : `${value}.${digits}`;
}

function ordinal(words: string): string {
  const value = Number(read(words, recognizeOrdinal));
  if (Number.isNaN(value)) return words;
  const rule = new Intl.PluralRules('en', { type: 'ordinal' }).select(value);
  const endings: Partial<Record<string, string>> = { one: 'st', two: 'nd', few: 'rd' };
  return `${value}${endings[rule] ?? 'th'}`;
}

/** For a text in which "second" cannot be the unit. */
export function withSecondAsOrdinal(text: string): string {
  return text.replace(
    /\b(?:([2-9])0 )?second\b/g,
    (_all, tens: string | undefined) => `${tens ?? ''}2nd`,
  );
}

export function valueOf(number: string): number {
  const [, whole = '0', above, below] = /^\((?:(\d+)\+)?(\d+)\/(\d+)\)$/.exec(number) ?? [];
  return above ? Number(whole) + Number(above) / Number(below) : Number(number);
}

export function spokenFraction(above: string, below: string): string {
  const part = Object.keys(PARTS).find((name) => PARTS[name] === Number(below));
  if (part && above === '1') return `${part === 'eighth' ? 'an' : 'a'} ${part}`;
  return part ? `${above} ${part === 'half' ? 'halve' : part}s` : `${above} over ${below}`;
}

/** The calculator's result as it is best said. It says "about" whenever it rounds. */
export function spokenNumber(written: string): string {
  const value = Number(written);
  const size = Math.abs(value);
  const sign = value < 0 ? 'minus ' : '';
  const isExtreme = size >= 2 ** 53 || (size > 0 && size < 1e-6);
  const digits = isExtreme ? 5 : Math.max(6, size.toFixed(0).length + 2);
  const rounded = Number(size.toPrecision(digits));
  const about = rounded !== size || size >= 2 ** 53 ? 'about ' : '';
  if (!isExtreme) return about + sign + rounded.toLocaleString('en', { maximumFractionDigits: 12 });
  const [first = '', power = ''] = rounded.toExponential().split('e');
  return `${about}${sign}${first} times 10 to the power of ${power.replace('+', '').replace('-', 'minus ')}`;
}
