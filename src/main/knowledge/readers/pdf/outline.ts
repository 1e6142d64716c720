/** The area that a path encloses, in points from the page's top left corner. */
import { OPS } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { PATH_ARGUMENTS, pointOf } from './drawing';

const CURVE_STEPS = [0.25, 0.5, 0.75, 1];

export type Point = [x: number, y: number];
export type Box = Record<'left' | 'right' | 'top' | 'bottom', number>;

export interface Outline extends Box {
  loops: Point[][];
  /** A loop inside another is a hole, whichever way it runs. */
  isEvenOdd: boolean;
}

export function outlineOf(
  steps: number[],
  numbers: number[],
  matrix: number[],
  isEvenOdd = false,
): Outline {
  const loops: Point[][] = [];
  let at = 0;
  for (const step of steps) {
    const own = numbers.slice(at, (at += PATH_ARGUMENTS.get(step) ?? 0));
    const point = (index: number): Point => pointOf(own[index] ?? 0, own[index + 1] ?? 0, matrix);
    const loop = loops.at(-1) ?? [];
    const from = loop.at(-1) ?? point(0);
    if (step === OPS.rectangle) {
      const [x = 0, y = 0, width = 0, height = 0] = own;
      const [xs, ys] = [
        [x, x + width, x + width, x],
        [y, y, y + height, y + height],
      ];
      loops.push(xs.map((each, corner) => pointOf(each, ys[corner] ?? 0, matrix)));
    } else if (step === OPS.moveTo) loops.push([point(0)]);
    else if (step === OPS.lineTo) loop.push(point(0));
    else if (step === OPS.curveTo) loop.push(...curve(from, point(0), point(2), point(4)));
    else if (step === OPS.curveTo2) loop.push(...curve(from, from, point(0), point(2)));
    else if (step === OPS.curveTo3) loop.push(...curve(from, point(0), point(2), point(2)));
  }
  const box = { left: Infinity, right: -Infinity, top: Infinity, bottom: -Infinity };
  for (const [x, y] of loops.flat()) {
    [box.left, box.right] = [Math.min(box.left, x), Math.max(box.right, x)];
    [box.top, box.bottom] = [Math.min(box.top, y), Math.max(box.bottom, y)];
  }
  return { ...box, loops, isEvenOdd };
}

/** Of two opposite corners. */
export function rectangleOf([x1 = 0, y1 = 0, x2 = 0, y2 = 0]: number[], matrix: number[]): Outline {
  return outlineOf([OPS.rectangle], [x1, y1, x2 - x1, y2 - y1], matrix);
}

function curve(a: Point, b: Point, c: Point, d: Point): Point[] {
  return CURVE_STEPS.map((t) => {
    const along = (axis: 0 | 1): number =>
      (1 - t) ** 3 * a[axis] +
      3 * t * (1 - t) * ((1 - t) * b[axis] + t * c[axis]) +
      t ** 3 * d[axis];
    return [along(0), along(1)];
  });
}

export function encloses(outline: Outline, [x, y]: Point): boolean {
  if (x < outline.left || x > outline.right || y < outline.top || y > outline.bottom) return false;
  let turns = 0;
  for (const loop of outline.loops) {
    for (const [at, [x2, y2]] of loop.entries()) {
      const [x1, y1] = loop.at(at - 1) ?? [x2, y2];
      const isCrossed = y1 <= y !== y2 <= y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1);
      if (isCrossed) turns += y2 > y1 ? 1 : -1;
    }
  }
  return outline.isEvenOdd ? turns % 2 !== 0 : turns !== 0;
}
