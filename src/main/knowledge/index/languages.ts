/** Tells the language of text in Latin letters, by its small words. Other scripts tell their own. */
import {
  ara,
  ces,
  dan,
  deu,
  ell,
  fin,
  fra,
  heb,
  hun,
  ita,
  nld,
  nob,
  pol,
  por,
  ron,
  rus,
  spa,
  swe,
  tur,
} from 'stopword';

const ENGLISH =
  `a about after also am an and any are as at be because been before being both but by can could did
  do does doing dont during each for from had has have he her here him his how i if in into is it its
  many me much my no not of on or our please she should so some such than that the their them then
  there these they this those to too us very was we were what when where which while who whom whose
  why will with would you your`.split(/\s+/);

const SMALL_WORDS = {
  ...{ en: ENGLISH, de: deu, fr: fra, es: spa, it: ita, pt: por, nl: nld, sv: swe },
  ...{ da: dan, nb: nob, fi: fin, hu: hun, ro: ron, tr: tur, pl: pol, cs: ces },
};
export type Language = keyof typeof SMALL_WORDS;

/** Fewer small words than this, or a smaller share of all words, may be chance. */
const MIN_SMALL_WORDS = 2;
const MIN_SHARE = 0.15;
const SAMPLE_CHARS = 600;

const LANGUAGES_OF_WORD = new Map<string, Language[]>();
for (const [language, words] of Object.entries(SMALL_WORDS) as [Language, string[]][]) {
  for (const word of new Set(words))
    LANGUAGES_OF_WORD.set(word, [...(LANGUAGES_OF_WORD.get(word) ?? []), language]);
}
const IN_OTHER_SCRIPTS = new Set(
  [...rus, ...ara, ...ell, ...heb].filter((word) => !/[\da-z]/.test(word)),
);

/** `word` is in lower case. */
export function isSmallWord(word: string, language: Language): boolean {
  return IN_OTHER_SCRIPTS.has(word) || (LANGUAGES_OF_WORD.get(word)?.includes(language) ?? false);
}

/** Undefined when the text does not show it, as a list of names does not. */
export function languageOf(text: string): Language | undefined {
  const words = wordsOf(text);
  const [language, count] = likeliest(words);
  return count >= Math.max(MIN_SMALL_WORDS, MIN_SHARE * words.length) ? language : undefined;
}

/** A question is short, so one small word has to do. */
export function languageOfQuestion(question: string, among: Language[]): Language | undefined {
  const [language, count] = likeliest(wordsOf(question), among);
  return count > 0 ? language : undefined;
}

function wordsOf(text: string): string[] {
  return (
    text
      .slice(0, SAMPLE_CHARS)
      .toLowerCase()
      .match(/\p{sc=Latin}{2,}/gu) ?? []
  );
}

/** English wins a tie. */
function likeliest(words: string[], among?: Language[]): [Language, number] {
  const counts = new Map<Language, number>([['en', 0]]);
  for (const word of words) {
    for (const language of LANGUAGES_OF_WORD.get(word) ?? [])
      if (!among || among.includes(language)) counts.set(language, (counts.get(language) ?? 0) + 1);
  }
  return [...counts].reduce((best, next) => (next[1] > best[1] ? next : best));
}
