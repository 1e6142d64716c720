/** Turns text into the terms that are indexed. A change here needs a new INDEX_VERSION. */
import { isSmallWord, type Language } from './languages';
import { fragmentsOf, plain, stemsOf } from './stems';

/** Scripts that leave no spaces between words, or attach their particles to them. */
const DENSE =
  '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}ー\\p{sc=Hangul}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}';
const LETTERS = `(?:[A-Za-z0-9]|(?![${DENSE}])[\\p{L}\\p{N}\\p{M}])`;
const IS_DENSE = new RegExp(`^[${DENSE}]`, 'u');
/** A word runs on over the marks inside e-mail, snake_case, 1.2.3 and don't, and ends as C++ does. */
const WORD = new RegExp(
  `${LETTERS}{1,100}(?:[-_.']${LETTERS}{1,100}){0,20}(?:(?<=\\b[a-zA-Z])(?:\\+\\+|#))?|[${DENSE}]{1,1000}`,
  'gu',
);
const SEAM =
  /[-_']|(?<!\d)\.|\.(?!\d)|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})|(?<=\p{L})(?=\d)|(?<=\d)(?=\p{L})/u;
/** Soft hyphens, Hebrew and Arabic vowel marks, the Arabic stretch, and the comma in 1,500. */
const IGNORED =
  /[\u00ad\u0640]|(?=\p{Mn})[\u0591-\u05c7\u0610-\u06ed]|(?<=\p{sc=Hebrew})["״׳](?=\p{sc=Hebrew})|(?<=\d),(?=\d{3}\b)/gu;
const MAX_CACHED_WORDS = 20_000;

export interface Term {
  /** Any of these matches. Most words have one. */
  forms: string[];
  /** Looser matches, which count for less: see `fragmentsOf`. */
  fragments?: string[];
  /**
   * "stop" is a word that says little by itself. "extra" is a second view of text that has other
   * terms too: a hyphenated word as a whole, or one ideograph out of a run. An "identifier" is a
   * whole too, but there the exact spelling is what is asked for.
   */
  kind: 'word' | 'stop' | 'extra' | 'identifier';
}

const cache = new Map<string, Term[]>();

/**
 * Case, accents, width and endings make no difference. In any language a text gives as many terms,
 * in the same order.
 */
export function termsOf(text: string, language: Language): Term[] {
  const folded = text
    // Otherwise 10³ would be found as 103, and 1½ as 11.
    .replace(/(?<=\d)(?=[²³¹¼-¾⁰-₉⅐-⅞])/g, ' ')
    .normalize('NFKC')
    .replace(IGNORED, '')
    .replace(/[٠-٩۰-۹]/g, (digit) => String(digit.charCodeAt(0) % 16))
    .replaceAll('’', "'")
    .replace(/[\u2010\u2011]/g, '-');
  const terms: Term[] = [];
  for (const word of folded.match(WORD) ?? []) {
    const key = language === 'en' ? word : `${language} ${word}`;
    let known = cache.get(key);
    if (!known) {
      known = IS_DENSE.test(word) ? pairsOf(word) : partsOf(word, language);
      if (cache.size >= MAX_CACHED_WORDS) cache.clear();
      // A longer word is a view into its whole text, and would keep that alive.
      if (word.length < 13) cache.set(key, known);
    }
    for (const term of known) terms.push(term);
  }
  return terms;
}

/** getUserId and XJ-4471 are found by their parts, and as a whole with or without their marks. */
function partsOf(word: string, language: Language): Term[] {
  const parts = word
    .replace(/'s$/i, '')
    .split(SEAM)
    .map((part) => part.toLowerCase())
    .filter((part) => plain(part) !== '');
  const terms = parts.map((part): Term => {
    // "US", "IT" and "WHO" are names.
    const isStop = isSmallWord(part, language) && !/^(US|IT|WHO)$/.test(word);
    const isScrap = part.length === 1 && word.includes("'");
    const forms = stemsOf(part, language);
    if (isStop || isScrap) return { forms, kind: 'stop' };
    return { forms, kind: 'word', fragments: fragmentsOf(part, forms[0] ?? '') };
  });
  const isIdentifier = /[\d_]|\p{Ll}\p{Lu}/u.test(word);
  if (parts.length > 1)
    terms.push({
      forms: stemsOf(parts.join(''), language),
      kind: isIdentifier ? 'identifier' : 'extra',
    });
  return terms;
}

/** Overlapping pairs of characters find a word with no dictionary to say where it ends. */
function pairsOf(run: string): Term[] {
  const characters = Array.from(run);
  if (characters.length === 1) return [{ forms: [run], kind: 'word' }];
  const pairs = characters.slice(1).map((second, at): Term => {
    const text = `${characters[at] ?? ''}${second}`;
    return { forms: [text], kind: /^\p{sc=Hiragana}+$/u.test(text) ? 'stop' : 'word' };
  });
  const ideographs = run.match(/\p{sc=Han}/gu) ?? [];
  return [...pairs, ...ideographs.map((text): Term => ({ forms: [text], kind: 'extra' }))];
}
