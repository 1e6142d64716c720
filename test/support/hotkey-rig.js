import { onTestFinished } from 'vitest';
import { HotkeyControl } from '../../src/main/hotkey/hotkey-control';

export const down = (key, ...modifiers) => ({ type: 'down', key, modifiers });
export const up = (key) => ({ type: 'up', key });

/** Where these differ from the US layout, as Chromium reports them on X11. */
export const FRENCH = {
  ...{ Q: 'a', A: 'q', W: 'z', Z: 'w', M: ',', 1: '&', 6: '-', Semicolon: 'm', Comma: ';' },
  ...{ Period: ':', Slash: '!', Quote: 'ù', Backquote: '²', Minus: ')', BracketLeft: '^' },
};
export const GERMAN = { Y: 'z', Z: 'y', Minus: 'ß', Equal: "'", Quote: 'ä', Slash: '-' };

/** A started hotkey on a pretend computer. `taken` are the accelerators that other apps have. */
export async function startHotkey({ hotkey = 'Control+Shift+Space', mode, ...options } = {}) {
  const rig = {
    keys: [],
    shortcuts: new Map(),
    hookStarts: 0,
    taken: [],
    layout: {},
    ...options,
    hook: (...reports) => reports.forEach((report) => rig.toHook?.(report)),
    window: (...reports) => reports.forEach((report) => rig.control.onWindowKey(report)),
    fire: () => rig.shortcuts.forEach((onFired) => onFired()),
  };
  rig.control = new HotkeyControl({
    platform: 'linux',
    ...options,
    shortcuts: {
      register: (name, onFired) => !rig.taken.includes(name) && !!rig.shortcuts.set(name, onFired),
      unregister: (name) => rig.shortcuts.delete(name),
    },
    async startHook(report, onCrash) {
      rig.crash = onCrash;
      rig.hookStarts++;
      if (rig.hookDelayMs) await new Promise((resolve) => setTimeout(resolve, rig.hookDelayMs));
      if (rig.hookError) throw new Error(rig.hookError);
      rig.toHook = report;
      return () => (rig.toHook = undefined);
    },
    readLayout: async () => rig.layout,
    focus: () => rig.focus,
  });
  rig.control.pressed.listen((key) => rig.keys.push(key));
  onTestFinished(() => rig.control.stop());
  rig.control.bind(hotkey, mode);
  await rig.control.start();
  return rig;
}
