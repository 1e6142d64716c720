import { screen, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { messageOf } from '../../shared/problems';
import type { JsonStorage } from '../settings/json-storage';

const SETTLE_MS = 500;
/** How much of a window must be on a display for the user to drag it. */
const GRIP_PX = 80;

const size = z.int().positive();
const stored = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: size, height: size }),
  maximized: z.boolean(),
});
type Placement = z.infer<typeof stored>;

/** Where the window last was. Undefined when that is unknown, or on a display that has gone. */
export function lastPlacement(storage: JsonStorage): Placement | undefined {
  try {
    const placement = stored.parse(storage.read());
    const { x, y, width } = placement.bounds;
    const area = screen.getDisplayMatching(placement.bounds).workArea;
    const isAcross = x + width > area.x + GRIP_PX && x < area.x + area.width - GRIP_PX;
    const isDown = y > area.y - GRIP_PX && y < area.y + area.height - GRIP_PX;
    return isAcross && isDown ? placement : undefined;
  } catch {
    return undefined;
  }
}

export function rememberPlacement(window: BrowserWindow, storage: JsonStorage): void {
  let timer: NodeJS.Timeout | undefined;
  const save = (): void => {
    clearTimeout(timer);
    if (timer === undefined || window.isDestroyed()) return;
    timer = undefined;
    try {
      storage.write({ bounds: window.getNormalBounds(), maximized: window.isMaximized() });
    } catch (error) {
      console.error(`The window’s place was not saved: ${messageOf(error)}`);
    }
  };
  const saveSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(save, SETTLE_MS);
  };
  window.on('move', saveSoon).on('resize', saveSoon).on('close', save);
}
