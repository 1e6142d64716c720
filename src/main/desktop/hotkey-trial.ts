import type { BrowserWindow } from 'electron';
import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import type { Settings } from '../../shared/settings/settings';
import type { StartWorker } from '../workers/worker';
import { Hotkey } from './hotkey';

/** Takes the hotkey as the app does, for just long enough to see how well it works. */
export async function tryHotkey(
  window: BrowserWindow,
  startWorker: StartWorker,
  { hotkey: chord, talkMode }: Settings,
): Promise<HotkeyStatus> {
  const hotkey = new Hotkey(window, startWorker);
  const settled = new Promise<void>((resolve) => {
    hotkey.changed.listen(() => hotkey.status.support === 'starting' || resolve());
  });
  try {
    hotkey.bind(chord, talkMode);
    await Promise.all([hotkey.start(), settled]);
    return hotkey.status;
  } finally {
    hotkey.stop();
  }
}
