/** All but the tab and the line breaks. A terminal obeys them, and Escape can end a guarded paste. */
const CONTROL_CHARACTERS = /[^\P{Cc}\t\n\r]/gu;

/**
 * The text as it may be pasted. In a terminal a line break runs the line and a tab completes it, so
 * breaks at either end are dropped and tabs become spaces.
 */
export function safeText(text: string, isTerminal: boolean): string {
  const plain = text.replace(CONTROL_CHARACTERS, '').replace(/\p{Cs}/gu, '\ufffd');
  if (!isTerminal) return plain;
  const lines = plain.replaceAll('\t', ' ').split(/\r\n?|\n/);
  const hasText = (line: string): boolean => line.trim() !== '';
  return lines
    .slice(Math.max(0, lines.findIndex(hasText)), lines.findLastIndex(hasText) + 1)
    .join('\n');
}

/** For where a terminal may have the cursor: a line break after the last word would run the line. */
export function withoutLastLineBreaks(text: string): string {
  const words = text.trimEnd();
  return words + text.slice(words.length).replace(/[\r\n].*/s, '');
}
