/** About how many tokens something takes. Each model has its own tokenizer, and none is at hand. */
import type { Message } from './messages';

const PICTURE_TOKENS = 800;
/** A chat template's marks around a message or a call. */
const FRAME_TOKENS = 8;

/**
 * Tokens for a character, by the code that each range starts at. They lean to the worse of Llama 3
 * and Qwen 3, since a request that is longer than its estimate may lose its question.
 */
const SCRIPTS: [from: number, tokens: number][] = [
  [0x80, 2], // A Latin letter with an accent, which also splits its word.
  [0x370, 1], // Greek
  [0x400, 0.75], // Cyrillic
  [0x530, 2], // Armenian
  [0x590, 1.25], // Hebrew
  [0x600, 0.75], // Arabic
  [0x700, 2],
  [0x900, 1.25], // Devanagari
  [0x980, 2], // India's other scripts
  [0xe00, 0.75], // Thai
  [0xe80, 2], // Lao, Tibetan, Burmese and Georgian
  [0x1100, 3], // Ethiopic
  [0x1780, 2], // Khmer
  [0x1e00, 1], // Symbols, Chinese, Japanese and Korean
];

/** Tokenizers know English words whole, and break those of other languages into short pieces. */
const ENGLISH_LETTER_TOKENS = 0.25;
const OTHER_LETTER_TOKENS = 0.45;
/** Words that are common in English or in a tool's schema, and rare in other languages. */
const ENGLISH_WORDS = new Set(
  `the and of that this with for from are was were be been have has not it its you your they their
  he she his what which when how will would can or if by at but there about
  type name string object properties description required parameters`.split(/\s+/),
);
/** Text is wholly English when this share of its words are among those. */
const ENGLISH_SHARE = 0.15;

function tokensOfLetterIn(text: string): number {
  let [words, english] = [0, 0];
  for (const [word] of text.matchAll(/[a-zà-ɏ]+/gi)) {
    words++;
    if (ENGLISH_WORDS.has(word.toLowerCase())) english++;
  }
  const otherShare = Math.max(1 - english / (words || 1) / ENGLISH_SHARE, 0);
  return ENGLISH_LETTER_TOKENS + otherShare * (OTHER_LETTER_TOKENS - ENGLISH_LETTER_TOKENS);
}

function tokensOfCharacter(code: number, letter: number): number {
  if (code > 0x7f) return SCRIPTS.findLast(([from]) => code >= from)?.[1] ?? 1;
  // Many local models take a token for each digit.
  if (code >= 0x30 && code <= 0x39) return 1;
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  if (isLetter) return letter;
  return code === 0x20 ? 0.25 : 0.5;
}

export function tokensOfText(text: string): number {
  const letter = tokensOfLetterIn(text);
  let tokens = 0;
  for (let at = 0; at < text.length; at++) tokens += tokensOfCharacter(text.charCodeAt(at), letter);
  return Math.ceil(tokens);
}

/** The longest start of `text` that takes no more than `tokens`. */
export function startOf(text: string, tokens: number): string {
  const letter = tokensOfLetterIn(text);
  let end = 0;
  for (let room = tokens; end < text.length; end++) {
    if ((room -= tokensOfCharacter(text.charCodeAt(end), letter)) < 0) break;
  }
  // Not through the middle of a surrogate pair, which servers refuse as JSON.
  return text.slice(0, end).replace(/[\ud800-\udbff]$/, '');
}

export function tokensOfMessages(messages: readonly Message[]): number {
  return messages.reduce((sum, message) => sum + FRAME_TOKENS + tokensOfContent(message), 0);
}

function tokensOfContent(message: Message): number {
  switch (message.role) {
    case 'user':
      return message.parts.reduce(
        (sum, part) => sum + (part.type === 'text' ? tokensOfText(part.text) : PICTURE_TOKENS),
        0,
      );
    case 'assistant':
      return message.calls.reduce(
        (sum, call) => sum + FRAME_TOKENS + tokensOfText(call.name + call.arguments),
        tokensOfText(message.text + (message.thinking?.text ?? '')),
      );
    case 'tool':
      return tokensOfText(message.output);
  }
}
