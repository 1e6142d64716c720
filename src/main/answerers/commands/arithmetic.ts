import { calculatorResult } from '../../../shared/tools/results';
import { expressionOf } from './expression';
import { NUMBER, spokenFraction, spokenNumber, withSecondAsOrdinal } from './numbers';
import { call, type Command, type Step } from './step';
import { capitalised, strangeWords, tidy, vocabulary } from './wording';

const TOOL = 'calculator';
const LEAD_IN =
  /^(?:(?:what|how much|how many)(?: is| are| does| do you get| do i get| would| will| was)?(?: if| when)?(?: you| i)?|i (?:need|want|would like)(?: to)?|help me(?: with)?|calculate|compute|solve(?: for)?|evaluate|work out|figure out|find(?: out)?|provide|do|get|is|and|then|(?:the )?(?:answer|result|solution|value|total)(?: is)? (?:to|of|for|if|when)(?: you| i)?|(?:this|the) (?:math|maths|problem|equation|sum):?(?! of)) /;
const LEAD_OUT =
  / ?(?:=|\b(?:equals?(?: to)?|is|be|make|makes|comes? (?:out )?to|what|how much|exactly|together|up))$/;
const N = `(?:(?:negative |-)?${NUMBER}|that|it)`;
const LIST = `${NUMBER}(?:(?: and)? ${NUMBER})+`;
const PERCENT = `(${NUMBER}) ?(?:percent|%)`;

/** Each gives the same question with its operators between the numbers. */
const REWORDINGS: [string, string][] = [
  [`add (${N}) (?:to|and|with) (${N})`, '$1 plus $2'],
  [`(?:subtract|take|take away|deduct) (${N}) (?:away )?from (${N})`, '$2 minus $1'],
  [`(${N}) (?:subtracted from|less than) (${N})`, '$2 minus $1'],
  [`(${N}) more than (${N})`, '$2 plus $1'],
  [`multiply (${N}) (?:by|and|with) (${N})`, '$1 times $2'],
  [`(?:divide|split) (${N}) (?:by|between|among) (${N})(?: people)?`, '$1 divided by $2'],
  [`(?:split )?(${N})(?: split)? (${N}) ways`, '$1 divided by $2'],
  [`times (?:does|can|will|would) (${N}) (?:go|fit) in(?:to)? (${N})`, '$2 divided by $1'],
  [`(?:the )?remainder (?:of|when) (${N}) (?:is )?divided by (${N})`, '$1 mod $2'],
  [`(square|cube) (${N})`, '$2 $1d'],
  [`(?:add|(?:the )?(?:sum|total) of) (${N}(?: ?(?:plus|\\+) ?${N})+)`, '$1'],
  [`(?:multiply|(?:the )?product of) (${N}(?: ?(?:times|[*x]) ?${N})+)`, '$1'],
  [`subtract (${N} ?(?:minus|-) ?${N})|divide (${N} ?(?:over|/) ?${N})`, '$1$2'],
];
/** These are said back as they were asked. */
const FORMULAS: [string, (numbers: string[]) => string][] = [
  [`(?:the )?(?:sum|total) of ${LIST}|add(?: up)? ${LIST}`, (all) => all.join(' + ')],
  [`(?:the )?product of ${LIST}`, (all) => all.join(' * ')],
  [`(?:the )?(?:average|mean) of ${LIST}`, (all) => `mean(${all.join(', ')})`],
  [`(?:the )?difference (?:between|of) ${NUMBER} and ${NUMBER}`, ([a, b]) => `abs(${a} - ${b})`],
  [`${PERCENT} (?:off(?: of)?|discount on) ${NUMBER}`, ([a, b]) => `${b} * (1 - ${a} / 100)`],
  [`${NUMBER} ?(?:plus|\\+|increased by) ?${PERCENT}`, ([a, b]) => `${a} * (1 + ${b} / 100)`],
  [`${NUMBER} ?(?:minus|less|-|decreased by) ?${PERCENT}`, ([a, b]) => `${a} * (1 - ${b} / 100)`],
  [
    `(?:an? |the )?${PERCENT} (?:tip|tax) (?:on|for|of)(?: an?)? ${NUMBER}(?: bill)?`,
    ([a, b]) => `${b} * ${a} / 100`,
  ],
  [
    `(?:the )?area of an? ${NUMBER} ?(?:by|x) ?${NUMBER} (?:room|rectangle)`,
    ([a, b]) => `${a} * ${b}`,
  ],
  [`${NUMBER} as a percent(?:age)? of ${NUMBER}`, ([a, b]) => `${a} / ${b} * 100`],
  [`(?:the )?\\d+(?:st|nd|rd|th) root of ${NUMBER}`, ([a, b]) => `nthRoot(${b}, ${a})`],
];
const SYMBOLS: Record<string, string> = {
  ...{ '+': 'plus', '-': 'minus', '*': 'times', x: 'times', '×': 'times', '%': 'percent' },
  ...{ '/': 'divided by', '÷': 'divided by', '^': 'to the power of', '**': 'to the power of' },
  ...{ '!': 'factorial', '√': 'the square root of' },
};
const OPERATION =
  /\b(plus|minus|times|divided?|multipl(y|ied)|subtract|add|root|squared|cubed|power|percent|sum|average|factorial|log|sine?|cos|cosine|tan|tangent)\b|\d ?[-+*/x×÷^%] ?[\d(]/;
const MATH_WORDS = vocabulary(
  'math maths mathematics arithmetic calculation calculations calculate calculator equation problem problems question homework help solve solving some something my quick simple use open assist assistance figure work plus minus times x divide divided multiply multiplied subtract add by from then root square squared cubed power percent sum average log sin sine cos cosine tan tangent',
);

export const arithmetic: Command = ({ text }) => {
  const step = calculation(text);
  if (step) return step;
  const strange = strangeWords(text, MATH_WORDS).filter((word) => !/[\d%+*/^=-]/.test(word));
  const answer: Command = (said) => calculation(said.text);
  if (/\d/.test(text) && OPERATION.test(text) && strange.length <= 1) {
    const say = /\b(sine?|cos|cosine|tan|tangent)\b/.test(text)
      ? 'Say that again with degrees or radians after the angle.'
      : 'I didn’t follow all of that calculation. Say it another way, such as “12 times 12”.';
    return { say, tool: TOOL, answer };
  }
  const isAbout = /\b(maths?|mathematics|arithmetic|calculat(e|or|ions?)|equation)\b/.test(text);
  return isAbout && strange.length === 0
    ? { say: 'What shall I work out?', tool: TOOL, answer }
    : undefined;
};

function calculation(text: string, previous?: string): Step | undefined {
  // This compares, whereas "what is 7 more than 3" adds.
  if (/^is .* than\b/.test(text)) return undefined;
  const phrase = phraseOf(text, previous !== undefined);
  const formula = FORMULAS.find(([pattern]) => new RegExp(`^(?:${pattern})$`).test(phrase))?.[1];
  const numbers = phrase.match(new RegExp(NUMBER, 'g')) ?? [];
  const isExact = numbers.every((number) => expressionOf(number));
  const expression = formula && isExact ? formula(numbers) : expressionOf(phrase, previous);
  // A number alone, a date or a telephone number asks for nothing.
  const isIdle =
    /^(the |negative |minus |-)?([\d.]+|that|it)$|^\d+([/-])\d+\3\d{4}$|^\d{4}-\d\d-\d\d$|^\d{3}-\d{4}$/;
  if (!expression || isIdle.test(phrase)) return undefined;

  return call(TOOL, { expression }, calculatorResult, ({ result }) => {
    if (Number.isNaN(Number(result))) return { say: 'That has no answer among the real numbers.' };
    const value = spokenNumber(result) + (phrase.includes('as a percent') ? ' percent' : '');
    const asked = spoken(
      phrase.replace(/^add( up)? /, 'the sum of ').replace(/(?<=\d) (?=\d)/g, ', '),
    );
    return {
      say: /[()]/.test(asked) ? `That comes to ${value}.` : `${capitalised(asked)} is ${value}.`,
      answer: (said) => (isGoingOn(said.text) ? calculation(said.text, expression) : undefined),
    };
  });
}

function isGoingOn(text: string): boolean {
  return (
    /\b(that|it)\b|^(and |then )*(plus|minus|times|divided?|multiply|add|subtract|squared|[+*/] )/.test(
      text,
    ) && !/^minus \S+ \S/.test(text)
  );
}

function phraseOf(text: string, hasPrevious: boolean): string {
  let phrase = withSecondAsOrdinal(text).replace(/\$(?=\d)| (dollars?|bucks)\b/g, '');
  for (let before = ''; before !== phrase;) {
    before = phrase;
    phrase = phrase.replace(LEAD_IN, '').replace(LEAD_OUT, '');
  }
  // Among words, 1/9 is one number.
  if (/[a-z]/.test(phrase)) phrase = phrase.replace(/(?<![\d./^(+])\d+\/\d+(?![\d./^!])/g, '($&)');
  phrase = phrase
    .replace(
      new RegExp(`^percent(?:age)? of (${NUMBER}) is (${NUMBER})$`),
      '$2 as a percentage of $1',
    )
    .replace(
      new RegExp(
        `^(?:percent(?:age)? is )?(${NUMBER}) (?:is what percent(?:age)? of|out of|(?<=^percent.*)of) (${NUMBER})$`,
      ),
      '$1 as a percentage of $2',
    );
  if (hasPrevious && !/\b(that|it)\b/.test(phrase)) {
    phrase = phrase
      .replace(/^(multiply|divide) by /, '$1 that by ')
      .replace(new RegExp(`^add (?=${N}$)`), 'plus ')
      .replace(new RegExp(`^(?=plus|minus|times|divided|squared|subtract ${N}$|[+*/] )`), 'that ');
  }
  for (const [pattern, wording] of REWORDINGS)
    phrase = phrase.replace(new RegExp(`^${pattern}$`), wording);
  return phrase;
}

/** The question is said back, so that a word misheard is noticed. */
function spoken(phrase: string): string {
  return tidy(
    phrase
      .replace(
        /\((?:(\d+)\+)?(\d+)\/(\d+)\)/g,
        (_all, whole: string | undefined, above: string, below: string) =>
          `${whole ? `${whole} and ` : ''}${spokenFraction(above, below)}`,
      )
      .replace(
        /\*\*|(?<!\de)[-+]|[*×%/÷^!√]|(?<![a-z])x(?![a-z])/g,
        (symbol) => ` ${SYMBOLS[symbol]} `,
      ),
  );
}
