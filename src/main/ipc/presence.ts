import type { Presence } from '../../shared/ipc/presence';
import { installMenus, type Actions } from '../desktop/menus';
import { StatusTray } from '../desktop/tray';
import type { RecentLog } from '../diagnostics/recent-log';
import type { Timers } from '../tools/timers';
import { handle, save } from './handle';

const TRAY_DELAY_MS = 150;

/** Sayso outside its windows: the menus, the tray and the log. */
export function handlePresence(
  actions: Omit<Actions, 'copyDiagnostics'>,
  log: RecentLog,
  timers: Timers,
  copyDiagnostics: () => Promise<void>,
): void {
  const all = { ...actions, copyDiagnostics: () => void copyDiagnostics().catch(console.error) };
  let tray: StatusTray | undefined;
  let timer: NodeJS.Timeout | undefined;
  let latest: Presence;
  installMenus(all);

  handle('copyDiagnostics', () => save(copyDiagnostics));
  handle('showPresence', (presence) => {
    const { status, trouble } = (latest = presence);
    log.note([status, trouble?.title, trouble?.detail].filter(Boolean).join(': '));
    // Redrawing the tray takes milliseconds, and a change of state is when main has work to do.
    timer ??= setTimeout(() => {
      timer = undefined;
      (tray ??= new StatusTray(all, timers)).show(latest);
    }, TRAY_DELAY_MS);
  });
}
