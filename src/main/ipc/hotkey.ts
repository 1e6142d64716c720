import type { Hotkey } from '../desktop/hotkey';
import { handle } from './handle';

export function handleHotkey(hotkey: Hotkey): void {
  handle('recordHotkey', async (purpose, sender) => {
    const cancel = (): void => hotkey.cancelRecording();
    sender.once('destroyed', cancel);
    // Trying Command+W must not close the window.
    sender.setIgnoreMenuShortcuts(true);
    try {
      return await hotkey.record(purpose);
    } finally {
      sender.off('destroyed', cancel);
      if (!sender.isDestroyed()) sender.setIgnoreMenuShortcuts(false);
    }
  });
  handle('cancelHotkeyRecording', () => hotkey.cancelRecording());
  handle('openPermission', (permission) => hotkey.permissions.request(permission));
}
