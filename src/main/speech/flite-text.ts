/** Flite reads English in ASCII, and skips or spells out whatever else it is given. */
import { speechProblem } from './speech-problem';

const SCRIPTS = {
  Japanese: /[\p{sc=Hiragana}\p{sc=Katakana}]/u,
  Chinese: /\p{sc=Han}/u,
  Korean: /\p{sc=Hangul}/u,
  Cyrillic: /\p{sc=Cyrillic}/u,
  Greek: /\p{sc=Greek}/u,
  Arabic: /\p{sc=Arabic}/u,
  Hebrew: /\p{sc=Hebrew}/u,
  Devanagari: /\p{sc=Devanagari}/u,
  Thai: /\p{sc=Thai}/u,
};
const FOREIGN_LETTER = /[^\P{L}\p{sc=Latin}]/gu;
const FOREIGN_WORDS = /[^\P{L}\p{sc=Latin}](?:[\s\p{M}\p{P}]*[^\P{L}\p{sc=Latin}])*/gu;

/** Letters that do not come apart into a plain one and an accent. */
const LETTERS = table('ß=ss,æ=ae,œ=oe,ø=o,đ=d,ð=d,þ=th,ł=l,ı=i,ħ=h,ə=e');
const SYMBOLS = table(
  '%=percent,&=and,+=plus,×=times,*=times,÷=divided by,±=plus or minus,−=minus,≈=about,' +
    '≠=is not,≤=at most,≥=at least,<=less than,>=greater than,√=the square root of,∞=infinity,' +
    '²=squared,³=cubed,^=to the power of,½=one half,¼=one quarter,¾=three quarters,⅓=one third,' +
    '⅔=two thirds,π=pi,µ=micro,μ=micro,Ω=ohms,@=at,→=to,©=copyright,§=section,€=euros,£=pounds,¥=yen',
);
const CURRENCIES = table('$=dollar,€=euro,£=pound,₹=rupee,¥=yen');
/** Read out only after a number. A plural's "s" goes where the star is. */
const UNITS = table(
  '°C=degree* Celsius,°F=degree* Fahrenheit,°=degree*,km/h=kilometer* per hour,' +
    'mph=mile* per hour,m/s=meter* per second,km=kilometer*,cm=centimeter*,mm=millimeter*,' +
    'kg=kilogram*,mg=milligram*,ml=milliliter*,lb=pound*,lbs=pound*,oz=ounce*,ms=millisecond*,' +
    'hPa=hectopascal*,kWh=kilowatt hour*,KB=kilobyte*,MB=megabyte*,GB=gigabyte*,TB=terabyte*',
);
const NUMBER = String.raw`(?<!\d[.,]?)\d+(?:[.,]\d+)*`;
const MEASURE = new RegExp(`(${NUMBER}) ?(${[...UNITS.keys()].join('|')})(?![\\p{L}\\d])`, 'gu');
/** As plain digits, 10⁶ would be read as 106. A lone ² or ³ has a word of its own. */
const POWER = /(?<=[\d)])(?![²³](?![⁰¹²³⁴-⁹]))⁻?[⁰¹²³⁴-⁹]+/g;
const PRICE = new RegExp(`([$€£₹¥])(${NUMBER})( (?:thousand|[mb]illion|trillion))?`, 'g');

/** Throws when most of `text` is in another script. A few words in one are only mentioned. */
export function textForFlite(text: string): string {
  const spelled = spellSymbols(text.normalize('NFC'))
    .normalize('NFKD')
    .replace(/(?<=\p{sc=Latin})\p{M}+|[\p{Cf}™®]/gu, '')
    .normalize('NFC')
    .replace(/[‘’ʼʻ]/g, "'")
    .replace(/\p{sc=Latin}/gu, (letter) => LETTERS.get(letter.toLowerCase()) ?? letter);

  const count = (letters: RegExp): number => spelled.match(letters)?.length ?? 0;
  if (count(FOREIGN_LETTER) > count(/\p{sc=Latin}/gu)) {
    throw speechProblem(
      `The bundled voice cannot speak ${scriptOf(spelled)} text`,
      'It speaks English only. Choose a system voice or a speech server in Settings.',
    );
  }
  return spelled
    .replace(FOREIGN_WORDS, (words) => ` (${scriptOf(words)} text) `)
    .replace(/\s*[—–]\s*/g, ', ')
    .replace(/[^!-~]+|[_#|\\]/g, ' ')
    .replace(/ +/g, ' ')
    .replace(/ (?=[.,!?;:](?: |$))/g, '')
    .trim();
}

function spellSymbols(text: string): string {
  return text
    .replace(/[\u00a0\u2009\u202f]/g, ' ')
    .replace(/℃|[°º] ?C\b/g, '°C')
    .replace(/℉|[°º] ?F\b/g, '°F')
    .replace(/™/g, '')
    .replace(POWER, (power) => ` to the power of ${power.normalize('NFKD')} `)
    .replace(/[⅐-⅞]/g, (sign) => ` ${SYMBOLS.get(sign) ?? sign.normalize('NFKD')} `)
    .replace(/(?<=\d)⁄(?=\d)/g, ' over ')
    .replace(/(?<=\d) ?– ?(?=\d)/g, ' to ')
    .replace(/(?<=^|[\s(])[-–](?=[$€£]?\d)|(?<=\d )-(?= \d)/g, ' minus ')
    .replace(/(?<=\d) \/ (?=\d)/g, ' divided by ')
    .replace(/~(?=\d)/g, ' about ')
    .replace(/#(?=\d)/g, ' number ')
    .replace(/(?<=\b[A-G])[#♯]/g, ' sharp ')
    .replace(/=/g, ' equals ')
    .replace(PRICE, (_, sign: string, amount: string, scale: string | undefined) => {
      const isOne = sign === '¥' || (amount === '1' && !scale);
      return `${amount}${scale ?? ''} ${CURRENCIES.get(sign) ?? ''}${isOne ? '' : 's'}`;
    })
    .replace(MEASURE, (_, amount: string, unit: string) => {
      return `${amount} ${UNITS.get(unit)?.replace('*', amount === '1' ? '' : 's') ?? unit}`;
    })
    .replace(/°[CF]?/g, (unit) => ` ${UNITS.get(unit)?.replace('*', 's') ?? ''} `)
    .replace(/(?<!\p{sc=Greek})[^\w\s](?!\p{sc=Greek})/gu, (symbol) => {
      const words = SYMBOLS.get(symbol);
      return words ? ` ${words} ` : symbol;
    });
}

function scriptOf(text: string): string {
  return Object.entries(SCRIPTS).find(([, letter]) => letter.test(text))?.[0] ?? 'non-Latin';
}

function table(pairs: string): Map<string, string> {
  return new Map(pairs.split(',').map((pair) => pair.split('=') as [string, string]));
}
