/** From what people say to what the commands read, and small pieces of the replies. */
import { withDigits } from './numbers';
import type { Utterance } from './step';

const OPENING = new RegExp(
  `^(?:${[
    "hey|hi|hello|ok|okay|alright|so|well|oh|now|actually|and then|excuse me|sayso|say so|please|kindly|just|quickly|go ahead and|let'?s",
    '(?:can|could|would|will) (?:you|u)(?: mind)?|(?:can|could|may) i (?:get|have|know|ask)',
    "i(?: would|'?d)? (?:like|love|want|need|wish|have) (?:you to|to know|to find out)|i wanna know",
    "i(?: was| am|'?m)? wonder(?:ing)?|do you (?:happen to )?know",
    '(?:tell|show|give) me(?! (?:when|in|after)\\b)|let me know(?! (?:when|in|after)\\b)',
  ].join('|')})(?:[\\s,.!:]+|$)`,
  'i',
);
const CLOSING = /[\s,.!?]+(?:please|thanks|thank you|for me|sayso|if you (?:can|could|would))$/i;
const FILLERS = /(?<![\w'-])(?:uh+|um+|erm?|hmm+|ah)(?![\w'-]),?|\[[a-z_ ]+\]|<[a-z/]+>/gi;

const LONG_FORMS: [RegExp, string][] = [
  [/\b(what|how|it|that|there|when|where)(?:'| )s\b|\b(what|how)s\b/g, '$1$2 is'],
  [/\b(today|tomorrow|yesterday|tonight)(?:'s| s|s)\b/g, '$1'],
  [/\bcan'?t\b|\bcannot\b/g, 'can not'],
  [/n't\b|(?<=\bdo)nt\b/g, ' not'],
  [/'ll\b/g, ' will'],
  [/'re\b/g, ' are'],
  [/\bi'?m\b/g, 'i am'],
  [/\bi'd\b/g, 'i would'],
  [/\b(\d)' ?(\d\d?)\b(?:''|["”]| inch(?:es)?\b)?/g, '$1 feet $2 inches'],
  [/'s\b|'/g, ''],
  [/\bgonna\b/g, 'going to'],
  [/\bper cent\b/g, 'percent'],
  [/\btime ?zones?\b/g, 'timezone'],
  [/\bcount down\b/g, 'countdown'],
  [/\bplease\b/g, ''],
];

export function utteranceOf(heard: string): Utterance {
  let own = heard.replace(/[‘’]/g, "'").replace(FILLERS, ' ').replace(/\s+/g, ' ');
  for (let before = ''; before !== own;) {
    before = own;
    // An exclamation mark right after a number may be a factorial.
    own = own.replace(/^[\s,"“]+|(?:[\s,.?]|(?<![\d)])!)+$/g, '');
    if (own.split(/["“”]/).length % 2 === 0) own = own.replace(/["”]$/, '');
    own = own.replace(OPENING, '').replace(CLOSING, '');
  }

  const plain = own
    .replace(/[½¼¾⅓⅔⅛]/g, ' $&')
    .replace(/[²³¹⁰⁴-⁹]+/g, '^$&')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('⁄', '/')
    .replace(/[−–]/g, '-')
    .replace(/(?<=[a-z]{2}|\d)-(?=[a-z]{2})/g, ' ');
  const long = LONG_FORMS.reduce((text, [short, form]) => text.replace(short, form), plain);
  const text = withDigits(tidy(long))
    .replace(/(?<=\b[a-z])\.(?=[a-z]\b)/g, '')
    .replace(/[,;?"“”]|\.(?!\d)|(?<![\d)])[!:]/g, ' ');
  return { own, text: tidy(text) };
}

export function tidy(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** Words that any request may have without changing what it asks for. */
const GRAMMAR =
  'a about actually again am an and any are at be can check could current currently do does exact exactly find for get give going got have here how i if in info information is it just kindly know let like look looking me much need needing now of on out present provide read really right say says see share show tell that the there this to u up us want what whether which will wish with would you';

/** The words that a command understands: its own, and those that all requests share. */
export function vocabulary(words: string): Set<string> {
  return new Set(`${GRAMMAR} ${words}`.split(' '));
}

/** A command acts only when this is empty, or is a detail that it has a use for. */
export function strangeWords(text: string, known: Set<string>): string[] {
  return text.split(' ').filter((word) => word !== '' && !known.has(word));
}

export function listed(
  items: string[],
  type: 'conjunction' | 'disjunction' = 'conjunction',
): string {
  return new Intl.ListFormat('en', { type }).format(items);
}

export function counted(count: number, unit: string): string {
  return `${count.toLocaleString('en')} ${unit}${count === 1 ? '' : 's'}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
