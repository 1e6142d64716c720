/** Makes lines out of the pieces of text that a page places one by one. */
import { shifted } from '../layout/text-style';
import type { Line, Piece } from './piece';
import {
  hasBackwardText,
  inReadingOrder,
  isMostlyBackward,
  withLigaturesRepaired,
} from './right-to-left';

/** In letter heights. A wider gap in a line is between two cells. */
const CELL_GAP = 1.2;
const WORD_GAP = 0.1;
/** A bullet or a number stands apart from its text, and is no cell. */
const MARKER = /^\s*([^\p{L}\p{N}]|\(?(\d{1,3}(\.\d+)*|[a-z]|[ivx]{1,4})[.)])\s*$/u;

/** In the order that the page has them, which is nearly always the reading order. A wide gap ends a line. */
export function linesOf(pieces: Piece[], ligatures: Map<string, string>): Line[] {
  const rows: Piece[][] = [];
  let first: Piece | undefined;
  for (const piece of pieces) {
    const isBlank = piece.text.trim() === '';
    if (isBlank && !piece.isTurned) continue;
    const isLevel = first && Math.abs(first.y - piece.y) < 0.6 * Math.max(first.size, piece.size);
    if (first && first.isTurned === piece.isTurned && (isLevel || piece.isTurned))
      rows.at(-1)?.push(piece);
    else rows.push([(first = piece)]);
  }
  const isPageBackward = isMostlyBackward(pieces.map(({ text }) => text).join(''));
  return rows
    .flatMap((row) => {
      const text = row.map((piece) => piece.text).join('');
      if (row[0]?.isTurned) return turnedLine(row);
      if (!hasBackwardText(text) && !isPageBackward) return joined(row);
      return joined(inReadingOrder(row, isPageBackward || isMostlyBackward(text)));
    })
    .map((line) => ({ ...line, text: withLigaturesRepaired(line.text, ligatures) }));
}

function turnedLine(row: Piece[]): Line[] {
  let text = '';
  for (const [at, piece] of row.entries()) {
    const last = row[at - 1] ?? piece;
    const distance = Math.hypot(piece.left - last.left, piece.y - last.y);
    const isNext = Math.abs(distance - (last.right - last.left)) < WORD_GAP * piece.size;
    text += `${isNext ? '' : '\n'}${piece.before ?? ''}${piece.text}${piece.after ?? ''}`;
  }
  return row.slice(0, 1).map((piece) => ({ ...piece, text }));
}

function joined(row: Piece[]): Line[] {
  const lines: Line[] = [];
  let line: Line | undefined;
  for (const piece of row) {
    const { left, right, y, size, font, before = '', after = '' } = piece;
    const gap = line
      ? Math.max(left - line.right, line.left - right) / Math.max(size, line.size)
      : Infinity;
    if (!line || (gap > CELL_GAP && !MARKER.test(line.text))) {
      lines.push((line = { text: before + piece.text + after, left, right, y, size, font }));
      continue;
    }
    const rise = (line.y - y) / line.size;
    const isShifted = size < 0.9 * line.size && Math.abs(rise) > 0.07 && gap < 0.3;
    const text = isShifted ? shifted(piece.text, rise > 0 ? 'raised' : 'lowered') : piece.text;
    // The line may have begun with the raised number of a footnote.
    if (line.size < 0.9 * size && rise < -0.07 && /^\d+$/.test(line.text))
      line.text = shifted(line.text, 'raised');
    line.text += `${gap > WORD_GAP && !isShifted ? ' ' : ''}${before}${text}${after}`;
    [line.left, line.right] = [Math.min(line.left, left), Math.max(line.right, right)];
    if (size > line.size) [line.y, line.size] = [y, size];
  }
  return lines;
}
