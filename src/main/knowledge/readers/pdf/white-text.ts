/** Finds letters that are white on a white page. Where there is any doubt, they count as seen. */
import { OPS, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { pointOf } from './drawing';
import type { Piece } from './lines';

/** In points. A thicker line may be a band with text on it. */
const MAX_THIN_LINE = 3;
/** A map or a plan has shapes behind everything. */
const MAX_BACKDROPS = 2000;
const STROKES = [OPS.stroke, OPS.closeStroke];
const PLAIN_FILLS = [OPS.fill, OPS.eoFill];
const UNPAINTED = [OPS.clip, OPS.eoClip, OPS.endPath];
const WHOLE_PAGE = { left: -Infinity, right: Infinity, top: -Infinity, bottom: Infinity };

type Box = typeof WHOLE_PAGE;
interface Operators {
  fnArray: number[];
  argsArray: unknown[];
}

/** PDF.js spells out ligatures and adds spaces in a page's text, but not in what it draws. */
const bare = (text: string): string => text.normalize('NFKD').replace(/\s/g, '');

/** Blanks them in `pieces`, and says whether there were any. */
export function dropWhiteText(pieces: Piece[], operators: Operators, toPage: number[]): boolean {
  const { letters, isWhite, backdrops } = paintOf(operators, toPage);
  if (!isWhite.includes(true) || backdrops.length > MAX_BACKDROPS) return false;
  // Pieces have no colour, so they are matched to the drawn letters by their order.
  if (letters !== pieces.map(({ text }) => bare(text)).join('')) return false;
  let [at, hasDropped] = [0, false];
  for (const piece of pieces) {
    const { left, right, y, size, isTurned } = piece;
    const hasBackdrop = backdrops.some(
      (box) =>
        isTurned || (box.left < right && box.right > left && box.top < y && box.bottom > y - size),
    );
    const seen = piece.text.replace(/\S/gu, (letter) => {
      const isUnseen = isWhite[at] && !hasBackdrop;
      at += bare(letter).length;
      return isUnseen ? ' ' : letter;
    });
    hasDropped ||= seen !== piece.text;
    piece.text = seen;
  }
  return hasDropped;
}

/** `isWhite` is for each of `letters`. `backdrops` is whatever white letters would show against. */
function paintOf(
  { fnArray, argsArray }: Operators,
  toPage: number[],
): { letters: string; isWhite: boolean[]; backdrops: Box[] } {
  const isWhite: boolean[] = [];
  const backdrops: Box[] = [];
  let state = { matrix: toPage, fillsWhite: false, isOnlyFilled: true, lineWidth: 1 };
  const saved: (typeof state)[] = [];
  let [letters, isBare] = ['', false];

  for (const [at, op] of fnArray.entries()) {
    const args = argsArray[at] as unknown[];
    const move = (by: unknown): unknown =>
      (state.matrix = Util.transform(state.matrix, by) as number[]);
    if (op === OPS.save || op === OPS.paintFormXObjectBegin) {
      saved.push({ ...state });
      if (op !== OPS.save && args[0]) move(args[0]);
    } else if (op === OPS.restore || op === OPS.paintFormXObjectEnd) {
      // Pictures are dropped unread, which leaves the transform that placed each with nothing after it.
      if (isBare) backdrops.push(boxOf([0, 0, 1, 1], state.matrix));
      [state, isBare] = [saved.pop() ?? state, false];
    } else if (op === OPS.transform) {
      move(args);
      isBare = true;
    } else if (op === OPS.setFillRGBColor) state.fillsWhite = args.every((part) => part === 255);
    else if (op === OPS.setFillColorN) state.fillsWhite = false;
    else if (op === OPS.setTextRenderingMode) state.isOnlyFilled = args[0] === 0;
    else if (op === OPS.setLineWidth) state.lineWidth = Number(args[0]);
    else if (op === OPS.shadingFill) backdrops.push(WHOLE_PAGE);
    else if (op === OPS.showText) {
      isBare = false;
      for (const glyph of args[0] as ({ unicode: string } | number | null)[])
        if (glyph && typeof glyph === 'object') letters += bare(glyph.unicode);
      while (isWhite.length < letters.length) isWhite.push(state.fillsWhite && state.isOnlyFilled);
    } else if (op === OPS.constructPath) {
      const next = fnArray[at + 1] ?? 0;
      const paint = next === OPS.clip || next === OPS.eoClip ? (fnArray[at + 2] ?? 0) : next;
      if (UNPAINTED.includes(paint)) continue;
      isBare = false;
      const [steps, , corners] = args as [number[], number[], number[]];
      const [a = 1, b = 0] = state.matrix;
      // PDF.js leaves curves out of a path's corners.
      const hasCurves = steps.some((step) => step >= OPS.curveTo && step <= OPS.curveTo3);
      if (STROKES.includes(paint)) {
        if (state.lineWidth * Math.hypot(a, b) > MAX_THIN_LINE) backdrops.push(WHOLE_PAGE);
      } else if (!state.fillsWhite || !PLAIN_FILLS.includes(paint))
        backdrops.push(hasCurves ? WHOLE_PAGE : boxOf(corners, state.matrix));
    }
  }
  return { letters, isWhite, backdrops };
}

function boxOf([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[], matrix: number[]): Box {
  const points = [x1, x2].flatMap((x) => [y1, y2].map((y) => pointOf(x, y, matrix)));
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  if (![...xs, ...ys].every(Number.isFinite)) return WHOLE_PAGE;
  return {
    left: Math.min(...xs),
    right: Math.max(...xs),
    top: Math.min(...ys),
    bottom: Math.max(...ys),
  };
}
