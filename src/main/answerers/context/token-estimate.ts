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

function tokensOfCharacter(code: number): number {
  if (code > 0x7f) return SCRIPTS.findLast(([from]) => code >= from)?.[1] ?? 1;
  // Many local models take a token for each digit.
  if (code >= 0x30 && code <= 0x39) return 1;
  const isLetter = (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
  return isLetter || code === 0x20 ? 0.25 : 0.5;
}

export function tokensOfText(text: string): number {
  let tokens = 0;
  for (let at = 0; at < text.length; at++) tokens += tokensOfCharacter(text.charCodeAt(at));
  return Math.ceil(tokens);
}

/** The longest start of `text` that takes no more than `tokens`. */
export function startOf(text: string, tokens: number): string {
  let end = 0;
  for (let room = tokens; end < text.length; end++) {
    if ((room -= tokensOfCharacter(text.charCodeAt(end))) < 0) break;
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
