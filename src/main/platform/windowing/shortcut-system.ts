import { setTimeout as sleep } from 'node:timers/promises';
import type { AppWindow, HeldKeys, SystemClipboard, WindowSystem } from './window-system';

/** Neither system says when an app has read the clipboard, so it is given this long. */
export const PASTE_MS = 1000;
/** With nothing selected, an app leaves the clipboard alone. */
export const COPY_TIMEOUT_MS = 700;
const POLL_MS = 10;

export interface Shortcuts {
  front(): AppWindow | undefined;
  heldKeys(): HeldKeys;
  refusal(window: AppWindow): string | undefined;
  press(shortcut: 'copy' | 'paste', window: AppWindow): void;
  /** A number that changes whenever the clipboard does. */
  clipboardCount(): number;
}

/** Windows and macOS, where text goes in and out of an app by its own Paste and Copy. */
export function shortcutSystem(
  shortcuts: Shortcuts,
  clipboard: SystemClipboard,
  wait: (ms: number) => Promise<unknown> = sleep,
): WindowSystem {
  return {
    hasPrimarySelection: false,
    front: () => Promise.resolve(shortcuts.front()),
    heldKeys: () => Promise.resolve(shortcuts.heldKeys()),
    refusal: (window) => shortcuts.refusal(window),

    async paste(text, window) {
      await clipboard.writeText(text);
      shortcuts.press('paste', window);
      const finished = wait(PASTE_MS).then(async () => (await clipboard.readText()) === text);
      return { wasTaken: true, finished };
    },

    async readSelection(window) {
      const restore = await clipboard.save(false);
      const before = shortcuts.clipboardCount();
      const hasChanged = (): boolean => shortcuts.clipboardCount() !== before;
      shortcuts.press('copy', window);
      try {
        // An app empties the clipboard first, and fills it a moment later.
        for (let waited = 0; waited < COPY_TIMEOUT_MS; waited += POLL_MS) {
          await wait(POLL_MS);
          const text = hasChanged() ? await clipboard.readText() : '';
          if (text) return text;
        }
        return '';
      } finally {
        if (hasChanged()) await restore();
      }
    },

    close: () => undefined,
  };
}
