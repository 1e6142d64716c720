/** A PDF stores Arabic and Hebrew as they lie on the page, which is not the order they are read in. */
import type { Piece } from './piece';

const BACKWARD = /(?=\p{L})[\p{sc=Arabic}\p{sc=Hebrew}]/gu;
const WORD = /[\p{sc=Arabic}\p{M}]+/gu;

export function hasBackwardText(text: string): boolean {
  return text.search(BACKWARD) >= 0;
}

export function isMostlyBackward(text: string): boolean {
  return 2 * (text.match(BACKWARD)?.length ?? 0) > (text.match(/\p{L}/gu)?.length ?? 0);
}

/** The pieces of one line in reading order. PDF.js has turned the letters within each already. */
export function inReadingOrder(line: Piece[], isBackward: boolean): Piece[] {
  const ordered = line.toSorted((a, b) => a.left + a.right - b.left - b.right);
  if (isBackward) ordered.reverse();
  // A run in the other direction, such as an English name or a number, keeps its own order.
  const isContrary = ({ text }: Piece): boolean =>
    isBackward ? /[\p{L}\d]/u.test(text) && !hasBackwardText(text) : hasBackwardText(text);
  const isNeutral = ({ text }: Piece): boolean => !/[\p{L}\d]/u.test(text);
  for (let start = 0; start < ordered.length; start++) {
    if (!isContrary(ordered[start] as Piece)) continue;
    let end = start;
    for (let at = start + 1; at < ordered.length; at++) {
      const [last, piece] = [ordered[at - 1], ordered[at]] as [Piece, Piece];
      const gap = Math.max(last.left - piece.right, piece.left - last.right);
      // Two numbers with a space between them are read from the right, as words are.
      const isNextNumber =
        isBackward && gap > piece.size / 8 && !/\p{L}/u.test(ordered[start]?.text ?? '');
      if (gap > piece.size || isNextNumber || !(isContrary(piece) || isNeutral(piece))) break;
      if (isContrary(piece)) end = at;
    }
    ordered.splice(start, end - start + 1, ...ordered.slice(start, end + 1).reverse());
    start = end;
  }
  return ordered;
}

/**
 * PDF.js turns text round letter by letter, so the two letters of a ligature such as لا come out
 * swapped. From a page's glyphs, left to right, this gives the right spelling of each such word.
 */
export function ligatureRepairs(glyphs: string[]): Map<string, string> {
  const repairs = new Map<string, string>();
  if (!glyphs.some(hasBackwardText)) return repairs;
  const whole = new Set<string>();
  let word: string[] = [];
  for (const glyph of [...glyphs, ' ']) {
    if (/^[\p{sc=Arabic}\p{M}]+$/u.test(glyph) && !/\p{P}|\p{N}/u.test(glyph))
      word.push(glyph.normalize('NFKC'));
    else {
      const turned = Array.from(word.join('')).reverse().join('');
      const right = word.reverse().join('');
      if (turned === right) whole.add(right);
      else repairs.set(turned, right);
      word = [];
    }
  }
  for (const right of whole) repairs.delete(right);
  return repairs;
}

export function withLigaturesRepaired(text: string, repairs: Map<string, string>): string {
  return repairs.size === 0 ? text : text.replace(WORD, (word) => repairs.get(word) ?? word);
}
