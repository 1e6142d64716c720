import type { Extensions } from 'x11';
import { ask, type X11Connection } from './x11-connection';

const SET = 0;
const OUTLINE = 0;

/**
 * Gives a window and its frame an empty outline, and resolves with the function that undoes it.
 * Hiding the window instead would move the focus and change the order of the windows.
 */
export async function seeThrough(
  x: X11Connection,
  shape: Extensions['shape'],
  window: number,
): Promise<() => void> {
  const { parent } = await ask<{ parent: number }>((reply) => x.client.QueryTree(window, reply));
  if (parent !== x.root) return seeThrough(x, shape, parent);

  const [{ boundingShaped }, { rectangles }] = await Promise.all([
    ask<{ boundingShaped: boolean }>((reply) => shape.QueryExtents(window, reply)),
    ask<{ rectangles: number[][] }>((reply) => shape.GetRectangles(window, OUTLINE, reply)),
  ]);
  shape.Rectangles(SET, OUTLINE, window, 0, 0, []);
  return () => {
    if (boundingShaped) shape.Rectangles(SET, OUTLINE, window, 0, 0, rectangles);
    else shape.Mask(SET, OUTLINE, window, 0, 0, 0);
  };
}
