import type { UiohookKeyboardEvent, UiohookMouseEvent } from 'uiohook-napi';
import { MODIFIERS, type Modifier } from '../../shared/settings/chord';
import { POINTER } from './chord-recorder';
import type { KeyReport } from './key-tracker';

const RENAMED: Partial<Record<string, string>> = {
  Ctrl: 'ControlLeft',
  CtrlRight: 'ControlRight',
  Alt: 'AltLeft',
  Shift: 'ShiftLeft',
  Meta: 'SuperLeft',
  MetaRight: 'SuperRight',
};
const BUTTONS = new Map<unknown, string>([
  [3, 'MouseMiddle'],
  [4, 'MouseBack'],
  [5, 'MouseForward'],
]);
/** Added to the code of a numpad key while Num Lock is off. */
const NUM_LOCK_OFF = 0xee00;

/** Listens to the keyboard and the mouse buttons system-wide. Gives the function that stops it. */
export async function listen(report: (report: KeyReport) => void): Promise<() => void> {
  const { uIOhook, UiohookKey } = await import('uiohook-napi');
  const names = new Map<number, string>(
    Object.entries(UiohookKey).map(([name, code]) => [code, RENAMED[name] ?? name]),
  );
  const keyOf = ({ keycode }: UiohookKeyboardEvent): string =>
    names.get((keycode & 0xff00) === NUM_LOCK_OFF ? keycode - NUM_LOCK_OFF : keycode) ?? '';
  const buttonOf = ({ button }: UiohookMouseEvent): string => BUTTONS.get(button) ?? POINTER;

  // The hook is one object per process, and still has the listeners of an earlier start.
  uIOhook.removeAllListeners();
  uIOhook.on('keydown', (event) => report(down(keyOf(event), event)));
  uIOhook.on('keyup', (event) => report({ type: 'up', key: keyOf(event) }));
  uIOhook.on('mousedown', (event) => report(down(buttonOf(event), event)));
  uIOhook.on('mouseup', (event) => report({ type: 'up', key: buttonOf(event) }));
  uIOhook.on('wheel', (event) => report(down(POINTER, event)));
  uIOhook.start();
  return () => uIOhook.stop();
}

function down(key: string, event: Omit<UiohookKeyboardEvent, 'type' | 'keycode'>): KeyReport {
  const { ctrlKey: Control, altKey: Alt, shiftKey: Shift, metaKey: Super } = event;
  const held: Record<Modifier, boolean> = { Control, Alt, Shift, Super };
  return { type: 'down', key, modifiers: MODIFIERS.filter((name) => held[name]) };
}
