import { calculatorResult } from '../../../shared/tools/results';
import { NUMBER, spokenNumber, valueOf } from './numbers';
import { call, type Command, type Step } from './step';
import { unitNamed, type Unit } from './unit-names';
import { capitalised, listed, strangeWords, vocabulary } from './wording';

const TOOL = 'calculator';
const WORDS = vocabulary(
  'many convert converted converting conversion change turn into from make makes equal equals equivalent same as per between amount number go goes fit fits help way translate measure measured calculate long far heavy big tall fast =',
);
const CURRENCY =
  /[$€£¥]|\b(dollars?|bucks|euros?|yen|yuan|pesos?|rupees?|francs?|rubles?|kron(?:a|e|er|or)|sterling|pounds?|bitcoins?|usd|eur|gbp|jpy|cad|aud)\b/g;
const MAX_NAME_WORDS = 3;

interface Measure {
  unit: Unit;
  amount?: string;
  /** It follows "how many". */
  isWanted: boolean;
}

export const units: Command = ({ text }) => {
  const measures = measuresIn(text) ?? [];
  const [first, last] = [measures[0], measures.at(-1)];
  const wanted = measures.filter(({ amount }) => !amount);
  const to = wanted.find(({ isWanted }) => isWanted) ?? wanted.at(-1);
  const from = measures.filter((each) => each !== to);
  if (first && first === last && first.amount && /\bconvert\b/.test(text)) {
    const answer: Command = (said, context) =>
      units({ ...said, text: `${text} to ${said.text}` }, context);
    return { say: 'Into which unit?', tool: TOOL, answer };
  }
  // Several are a sum, as in 5 feet 10 inches.
  const isClear =
    from.length === 1 ||
    (from.length > 1 &&
      from.every(({ amount }) => amount && !amount.startsWith('-')) &&
      !/\b(per|from|between)\b/.test(text));
  if (to && isClear) return convert(from, to.unit);

  const currencies = new Set(text.match(CURRENCY)?.map((name) => name.replace(/s$/, '')));
  if (
    /\bexchange rate\b/.test(text) ||
    (currencies.size > 1 && /\b(in|to|into|is|for)\b/.test(text))
  ) {
    return { say: 'I can’t convert money, because I have no exchange rates.' };
  }
  return undefined;
};

/** Undefined when the text has a number or a word that belongs to no conversion. */
function measuresIn(text: string): Measure[] | undefined {
  const words = text
    .replace(/(?<=\d)(?=[a-z°])/g, ' ')
    .replace(/(?<=\d (?:foot|feet|ft) \d\d?)(?= (?:in|to|into) |$)/, ' inches')
    .replace(/(?<=\d stone \d\d?)(?= (?:in|to|into) |$)/, ' pounds')
    .replace(/\ban? ([a-z]+) and \(1\/2\)(?= (?:in|to|into) |$)/, '1.5 $1')
    .replace(/(?<![\d(+/])\d+\/\d+/g, '($&)')
    .replace(/\b(?:minus|negative) (?=\d)/, '-')
    .replace(/(?:\ban? )?(\([\d+/]+\))(?: of)?(?: an?\b)?/g, '$1')
    .split(' ');
  const measures: Measure[] = [];
  const isAmount = (word = ''): boolean => new RegExp(`^-?${NUMBER}$`).test(word);

  for (let at = 0; at < words.length;) {
    const amount = isAmount(words[at]) ? words[at++] : undefined;
    const before = words.slice(0, at).join(' ');
    let length = Math.min(MAX_NAME_WORDS, words.length - at);
    const nameAt = (): string => words.slice(at, at + length).join(' ');
    while (length > 0 && !unitNamed(nameAt())) length--;
    // "In" is inches only between an amount and the next preposition.
    const isPreposition =
      nameAt() === 'in' && !(amount && /^(to|in|into)$/.test(words[at + 1] ?? ''));
    const unit = length > 0 && !isPreposition ? unitNamed(nameAt()) : undefined;
    if (unit) {
      const isWanted = /\b(how (many|much)|(amount|number) of)$/.test(before);
      const one = /\b(an?|per)$/.test(before) ? '1' : undefined;
      measures.push({ unit, amount: amount ?? one, isWanted });
    } else if (amount || strangeWords(words[at] ?? '', WORDS).length > 0) return undefined;
    at += unit ? length : 1;
  }
  // "Inches in a foot" and "inches to feet" name their units in opposite orders.
  return /\b(i|you) (get|have|need|do)\b(?! to)/.test(text) ? undefined : measures;
}

function convert(measures: Measure[], wanted: Unit): Step {
  const all = [wanted, ...measures.map(({ unit }) => unit)];
  // Beside a volume an ounce is a fluid one, and beside a temperature a degree is the other scale's.
  const meant = (unit: Unit): Unit =>
    (unit.symbol === 'oz' && all.some(({ kind }) => kind === 'volume') && unitNamed('fl oz')) ||
    (unit.symbol === 'deg' && unitNamed({ degC: 'f', degF: 'c' }[wanted.symbol] ?? '')) ||
    unit;
  const to = meant(wanted);
  const from = measures.map(({ unit, amount = '1' }) => ({ unit: meant(unit), amount }));
  const other = from.find(({ unit }) => unit.kind !== to.kind)?.unit;
  if (other || (from.length > 1 && to.kind === 'temperature')) {
    const say = other
      ? `I can’t convert ${other.names[1]} to ${to.names[1]}, because they measure different things.`
      : 'I can convert one temperature at a time.';
    return { say };
  }

  const sum = from
    .map(
      ({ amount, unit }) =>
        `${unit.factor ? `(${amount} * ${unit.factor})` : amount} ${unit.symbol}`,
    )
    .join(' + ');
  const expression = to.factor
    ? `(${sum}) / (${to.factor} ${to.symbol})`
    : `${sum} to ${to.symbol}`;
  return call(TOOL, { expression }, calculatorResult, ({ result }) => {
    const asked = from.map(({ amount, unit }) =>
      measured(amount.startsWith('-') ? -valueOf(amount.slice(1)) : valueOf(amount), unit),
    );
    const [long, short] = [/month|year|decade|century/, /^(ms|s|minute|hour|day|week)$/];
    const isAverage = [long, short].every((kind) => all.some(({ symbol }) => kind.test(symbol)));
    // A temperature passes through kelvin, which leaves specks such as 5.7e-14 for zero.
    const value =
      to.kind === 'temperature' ? Number(parseFloat(result).toFixed(9)) : parseFloat(result);
    return {
      say: `${capitalised(listed(asked))} is ${measured(value, to)}${isAverage ? ', on average' : ''}.`,
    };
  });
}

function measured(value: number, { names: [one, many] }: Unit): string {
  return `${spokenNumber(String(value))} ${value === 1 ? one : many}`;
}
