/** The forms under which a word is indexed and looked for. A change here needs a new INDEX_VERSION. */
import { createRequire } from 'node:module';
import type * as Snowball from 'multilingual-stemmer';
import { stem as englishStem } from 'porter2';
import type { Language } from './languages';

type Algorithm = keyof typeof Snowball.Languages;

const ALGORITHMS: Partial<Record<Language, Algorithm>> = {
  ...{ de: 'German', fr: 'French', es: 'Spanish', it: 'Italian', pt: 'Portuguese', nl: 'Dutch' },
  // Written Norwegian has much the same endings as Danish.
  ...{ sv: 'Swedish', da: 'Danish', nb: 'Danish', fi: 'Finnish', hu: 'Hungarian' },
  ...{ ro: 'Romanian', tr: 'Turkish' },
};
/** Polish and Czech have no stemmer here. Their nouns and adjectives lose these endings. */
const SLAVIC_ENDING =
  /(?<=...)(ami|ach|ech|ich|ych|ego|eho|emu|owi|ovi|ow|om|em|ou|ej|ym|[aeiouy]{1,2})$/;
const ASCII = /^[ -~]*$/;
const FRAGMENT_LETTERS = 5;
const JOINS_WORDS = ['de', 'nl', 'sv', 'da', 'nb', 'fi', 'hu'];
const ARABIC_PREFIX = /^(?:و(?=...))?(?:(?:[بكف]?ال|لل)(?=..))?/;
const ARABIC_SUFFIXES = ['ها', 'ان', 'ات', 'ون', 'ين', 'يه', 'ه', 'ي'];
/** "And", "the", "in", "to" and the like are written as one word with what follows. */
const HEBREW_PREFIX = /^[והבלמשכ](?=...)/;
const PLAIN: Record<string, string> = {
  ...{ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', ł: 'l', đ: 'd', ı: 'i', ς: 'σ' },
  ...{ ة: 'ه', ى: 'ي', ی: 'ي', ک: 'ك', ٱ: 'ا' },
};
const NOT_PLAIN = new RegExp(`[${Object.keys(PLAIN).join('')}]`, 'g');

const stemmers = new Map<Algorithm, Snowball.Stemmer>();

function snowball(algorithm: Algorithm, word: string): string {
  let stemmer = stemmers.get(algorithm);
  if (!stemmer) {
    const { Stemmer, Languages } = createRequire(import.meta.url)(
      'multilingual-stemmer',
    ) as typeof Snowball;
    stemmers.set(algorithm, (stemmer = new Stemmer(Languages[algorithm])));
  }
  return stemmer.stem(word) || word;
}

/** Without accents, or the marks over and under Arabic letters. */
export function plain(word: string): string {
  if (ASCII.test(word)) return word;
  return word
    .normalize('NFD')
    .replace(/[\u0300-\u036f\u0653-\u0655]/g, '')
    .normalize()
    .replace(NOT_PLAIN, (letter) => PLAIN[letter] ?? letter);
}

/**
 * `word` is in lower case, and `language` is that of the text around it. A stem in Latin letters
 * carries its language, as in de#haus, so that one language's rules never match another's words.
 */
export function stemsOf(word: string, language: Language): string[] {
  if (language === 'en' && ASCII.test(word)) return [englishStem(word)];
  const bare = plain(word);
  if (/^\p{sc=Cyrillic}/u.test(word))
    return [plain(snowball('Russian', word.replaceAll('ё', 'е').replaceAll('\u0301', '')))];
  if (/^\p{sc=Greek}/u.test(word)) return [snowball('Greek', bare)];
  if (/^\p{sc=Tamil}/u.test(word)) return [snowball('Tamil', bare)];
  if (/^\p{sc=Arabic}/u.test(word)) return [arabicStem(bare)];
  if (/^\p{sc=Hebrew}/u.test(word)) {
    const shorter = bare.replace(HEBREW_PREFIX, '');
    return [...new Set([bare, shorter, shorter.replace(HEBREW_PREFIX, '')])];
  }
  if (language === 'en' || !/^[a-z]+$/.test(bare)) return [englishStem(bare)];
  const algorithm = ALGORITHMS[language];
  // The rules need the accents, and a question may be typed without them.
  const stems = algorithm
    ? [word, bare].map((form) => plain(snowball(algorithm, form)))
    : [bare.replace(SLAVIC_ENDING, '')];
  return [...new Set(stems)].map((stem) => `${language}#${stem}`);
}

/**
 * For what stemmers miss in languages that build words from many parts. A stem's first letters join
 * a noun to its adjective, and its last letters join Garantie to Heizungsgarantie. Without its
 * long vowels, an Arabic noun meets its plural, and a foreign name its other spellings.
 */
export function fragmentsOf(word: string, stem: string): string[] | undefined {
  if (ASCII.test(stem) && !stem.includes('#')) return undefined;
  if (/^\p{sc=Arabic}/u.test(stem))
    return [`+${snowball('Arabic', plain(word))}`, `.${stem.replace(/[اوي]/g, '')}`];
  if (/^[\p{sc=Cyrillic}\p{sc=Greek}]/u.test(stem)) return [`+${stem.slice(0, FRAGMENT_LETTERS)}`];
  const [language = '', letters] = stem.split(/#(?=.)/);
  if (!letters || letters.length < FRAGMENT_LETTERS) return undefined;
  const start = `${language}+${letters.slice(0, FRAGMENT_LETTERS)}`;
  return JOINS_WORDS.includes(language)
    ? [start, `${language}.${letters.slice(-FRAGMENT_LETTERS)}`]
    : [start];
}

/** Larkey's "light10" rules, which take off the article and the commonest endings. */
function arabicStem(word: string): string {
  let stem = word.replace(ARABIC_PREFIX, '');
  for (const suffix of ARABIC_SUFFIXES)
    if (stem.endsWith(suffix) && stem.length >= suffix.length + 2)
      stem = stem.slice(0, -suffix.length);
  return stem;
}
