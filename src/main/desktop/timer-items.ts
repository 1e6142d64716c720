import type { MenuItemConstructorOptions } from 'electron';
import { changesFor, inOrder, timerSummary } from '../../shared/tools/timer';
import type { Timers } from '../tools/timers';

/** The window lists the rest. */
const MAX_ITEMS = 8;

/** The tray's entries for the timers and alarms. */
export function timerItems(timers: Timers, now: number): MenuItemConstructorOptions[] {
  return inOrder(timers.contents.items)
    .slice(0, MAX_ITEMS)
    .map((timer) => ({
      id: timer.id,
      // A single ampersand would mark the next letter as a shortcut.
      label: timerSummary(timer, now).replaceAll('&', '&&'),
      toolTip: timerSummary(timer, now),
      submenu: changesFor(timer).map(({ change, title }) => ({
        label: title,
        click() {
          try {
            timers.change(timer.id, change, Date.now());
          } catch (error) {
            console.error(error);
          }
        },
      })),
    }));
}
