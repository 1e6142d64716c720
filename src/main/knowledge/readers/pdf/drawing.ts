/** What a page draws besides letters. A PDF has no struck-out text, only a line that crosses some. */
import { OPS, Util } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { styled } from '../layout/text-style';
import type { Piece } from './piece';
import { ligatureRepairs } from './right-to-left';

/** In points. A rectangle no taller than this is a line. */
const MAX_RULE_HEIGHT = 2.5;
/** So many curves on a page with no text are letters that were turned into shapes. */
const OUTLINE_CURVES = 500;
export const PATH_ARGUMENTS = new Map([
  ...[OPS.moveTo, OPS.lineTo].map((op) => [op, 2] as const),
  ...[OPS.rectangle, OPS.curveTo2, OPS.curveTo3].map((op) => [op, 4] as const),
  [OPS.curveTo, 6],
]);

/** A horizontal line. */
export interface Rule {
  left: number;
  right: number;
  y: number;
}

export interface Drawing {
  rules: Rule[];
  pictureArea: number;
  hasOutlines: boolean;
  /** By font and then by letter. */
  letterWidths: Map<string, Map<string, number>>;
  ligatures: Map<string, string>;
}

type Glyph = { unicode: string; width: number } | number | null;

export function pointOf(x: number, y: number, matrix: number[]): [number, number] {
  return Util.applyTransform([x, y], matrix) as [number, number];
}

export function drawingOf(
  { fnArray, argsArray }: { fnArray: number[]; argsArray: unknown[] },
  toPage: number[],
): Drawing {
  const rules: Rule[] = [];
  const letterWidths: Drawing['letterWidths'] = new Map();
  const letters: string[] = [];
  let state = { matrix: toPage, widths: new Map<string, number>() };
  const saved: (typeof state)[] = [];
  let [pictureArea, curves, isBare] = [0, 0, false];

  for (const [at, op] of fnArray.entries()) {
    // Annotations come last, and are read from what they say and not from how they look.
    if (op === OPS.beginAnnotation) break;
    const args = argsArray[at] as unknown[];
    const moved = (by: unknown): typeof state => ({
      ...state,
      matrix: Util.transform(state.matrix, by) as number[],
    });
    if (op === OPS.save || op === OPS.paintFormXObjectBegin) {
      saved.push(state);
      if (op !== OPS.save && args[0]) state = moved(args[0]);
    } else if (op === OPS.restore || op === OPS.paintFormXObjectEnd) {
      // Pictures are dropped unread, which leaves the transform that placed each with nothing after it.
      const [a = 0, b = 0, c = 0, d = 0] = state.matrix;
      if (isBare && Math.abs(a * d - b * c) > 100) pictureArea += Math.abs(a * d - b * c);
      state = saved.pop() ?? state;
      isBare = false;
    } else if (op === OPS.transform) [state, isBare] = [moved(args), true];
    else if (op === OPS.setFont) {
      const widths = letterWidths.get(String(args[0])) ?? new Map<string, number>();
      letterWidths.set(String(args[0]), widths);
      state = { ...state, widths };
    } else if (op === OPS.showText) {
      isBare = false;
      for (const glyph of args[0] as Glyph[]) {
        if (!glyph || typeof glyph === 'number') continue;
        state.widths.set(glyph.unicode, glyph.width);
        letters.push(glyph.unicode);
      }
    } else if (op === OPS.constructPath) {
      const [steps, numbers] = args as [number[], number[]];
      const isClip = [OPS.clip, OPS.eoClip, OPS.endPath].includes(fnArray[at + 1] ?? 0);
      if (isClip) continue;
      isBare = false;
      curves += steps.filter((step) => step === OPS.curveTo).length;
      for (const rule of rulesOf(steps, numbers, state.matrix)) rules.push(rule);
    }
  }
  return {
    rules,
    pictureArea,
    hasOutlines: curves > OUTLINE_CURVES,
    letterWidths,
    ligatures: ligatureRepairs(letters),
  };
}

/** The parts of a path that are flat. */
function rulesOf(steps: number[], numbers: number[], matrix: number[]): Rule[] {
  const shapes: [number, number][][] = [];
  let at = 0;
  for (const step of steps) {
    const [x = 0, y = 0, width = 0, height = 0] = numbers.slice(at, at + 4);
    if (step === OPS.moveTo || step === OPS.rectangle) shapes.push([]);
    if (PATH_ARGUMENTS.has(step) && (shapes.at(-1)?.length ?? 0) < 20)
      shapes.at(-1)?.push(pointOf(x, y, matrix));
    if (step === OPS.rectangle) shapes.at(-1)?.push(pointOf(x + width, y + height, matrix));
    at += PATH_ARGUMENTS.get(step) ?? 0;
  }
  return shapes.flatMap((points) => {
    const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
    const [left, right, top, bottom] = [
      Math.min(...xs),
      Math.max(...xs),
      Math.min(...ys),
      Math.max(...ys),
    ];
    const isRule =
      points.length < 7 && bottom - top <= MAX_RULE_HEIGHT && right - left > MAX_RULE_HEIGHT;
    return isRule ? { left, right, y: (top + bottom) / 2 } : [];
  });
}

/** Marks the letters that a line runs through. */
export function markStrikes(pieces: Piece[], drawing: Drawing): void {
  const { rules } = drawing;
  const crosses = ({ y, left, right }: Rule, piece: Piece): boolean => {
    const height = (piece.y - y) / piece.size;
    return (
      height > 0.15 && height < 0.5 && left < piece.right && right > piece.left && !piece.isTurned
    );
  };
  // A map or a plan has lines through everything.
  if (rules.length * pieces.length > 5_000_000) return;
  // A strike starts and ends with its text, while a chart's grid or a table's border runs on.
  const strikes = rules.filter((rule) => {
    const crossed = pieces.filter((piece) => piece.text.trim() && crosses(rule, piece));
    return (
      crossed.some(({ left, size }) => rule.left > left - size) &&
      crossed.some(({ right, size }) => rule.right < right + size)
    );
  });
  for (const piece of pieces) {
    const own = strikes.filter((rule) => crosses(rule, piece));
    if (own.length === 0) continue;
    const middles = letterMiddles(piece, drawing);
    piece.text = Array.from(piece.text, (letter, at) => {
      const x = middles[at] ?? 0;
      return styled(letter, { isStruck: own.some(({ left, right }) => x > left && x < right) });
    }).join('');
  }
}

/** How far from the page's left edge each of its letters is, were the piece not turned. */
export function letterMiddles(piece: Piece, { letterWidths }: Drawing): number[] {
  const widths = Array.from(
    piece.text,
    (letter) => letterWidths.get(piece.font)?.get(letter) ?? (letter === ' ' ? 280 : 500),
  );
  const isBackward = /^[^\p{L}]*[\p{sc=Arabic}\p{sc=Hebrew}]/u.test(piece.text);
  const scale = (piece.right - piece.left) / (widths.reduce((sum, width) => sum + width, 0) || 1);
  let passed = 0;
  return widths.map((width) => {
    const middle = (passed + width / 2) * scale;
    passed += width;
    return isBackward ? piece.right - middle : piece.left + middle;
  });
}
