import { placeNamed, type Place } from './places';

const MAX_PLACE_WORDS = 6;

export interface Mention {
  /** Empty when the request names no place. */
  words: string;
  /** Absent when the words are not a place that Sayso knows. */
  place?: Place;
  /** The word before them. */
  after?: string;
}

/**
 * The one stretch of a request that a command's vocabulary does not explain, read as a place.
 * Undefined when it cannot be one.
 */
export function mentionIn(text: string, known: Set<string>): Mention | undefined {
  const words = text.split(' ').filter(Boolean);
  const isStrange = (word: string): boolean => !known.has(word);
  const [first, last] = [words.findIndex(isStrange), words.findLastIndex(isStrange)];
  const mention = (start: number, end: number): Mention => {
    const span = words.slice(start, end + 1).join(' ');
    return { words: span, place: placeNamed(span), after: words[start - 1] };
  };

  // A name may be all ordinary words, as in Nice and the US.
  if (first < 0) {
    const named = /\bin (the us|nice|reading)\b/.exec(text)?.[1];
    return named ? { words: named, place: placeNamed(named), after: 'in' } : { words: '' };
  }
  if (last - first >= MAX_PLACE_WORDS) return undefined;
  // Or begin or end with one, as in Hot Springs and Portland, ME.
  const wider = [mention(Math.max(0, first - 1), last), mention(first, last + 1)];
  const exact = mention(first, last);
  const whole = wider.find(({ words: span, place }, index) => {
    const added = span.split(' ').at(-index) ?? '';
    const isNamed =
      index === 0 ? place?.name.toLowerCase().startsWith(`${added} `) : added === 'me';
    return place && isNamed && added !== 'the';
  });
  if (whole) return whole;

  const inner = words.slice(first, last + 1).filter((word) => !/^(of|the|and|on|in)$/.test(word));
  const isName = inner.every((word) => isStrange(word) && /^\p{L}+$/u.test(word));
  if (!exact.place && exact.words.includes(' and ')) return undefined;
  const isOwn = /\b(my|your|our|not|no)\b/.test(exact.words);
  return (isName || (exact.place && /^(utc|gmt)|^\S+$|\bdaylight\b/.test(exact.words))) && !isOwn
    ? exact
    : undefined;
}

/** The place in a bare answer, such as "in Paris" or "what about Oslo". */
export function withoutLeadIn(text: string): string {
  return text.replace(/^(?:(?:and|what about|how about|i am|i live|it is|try|in|for|at) )+/, '');
}
