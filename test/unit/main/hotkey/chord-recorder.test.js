import { beforeEach, expect, it, vi } from 'vitest';
import { RECORDING_TIMEOUT_MS, SETTLE_MS } from '../../../../src/main/hotkey/chord-recorder';
import { down, FRENCH, GERMAN, startHotkey, up } from '../../../support/hotkey-rig.js';

const tap = (key, ...modifiers) => [down(key, ...modifiers), up(key)];
const CONTROL = down('ControlLeft', 'Control');

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

async function record(act, options) {
  const rig = await startHotkey(options);
  const recorded = rig.control.record();
  await vi.advanceTimersByTimeAsync(0);
  expect(rig.shortcuts.size).toBe(0);
  if (Array.isArray(act)) for (const source of [rig.window, rig.hook]) source(...act);
  else act(rig);
  await vi.advanceTimersByTimeAsync(SETTLE_MS);
  const result = await recorded;
  expect(rig.keys).toEqual([]);
  expect([...rig.shortcuts.keys()]).toEqual(['Control+Shift+Space']);
  return result && (result.hotkey ?? result.error);
}

it.each([
  ['Control+Shift+Space', [CONTROL, ...tap('Space', 'Control', 'Shift')]],
  ['Control+Alt+Comma', [CONTROL, down('Comma', 'Control', 'Alt'), up('ControlLeft')]],
  ['Super+Numpad0', tap('Numpad0', 'Super')],
  ['ScrollLock', [up('Enter'), ...tap('ScrollLock')]],
  ['AltRight', tap('AltRight', 'Alt')],
  ['MouseForward', [...tap('Pointer'), ...tap('MouseForward')]],
])('records %s', async (hotkey, reports) => {
  expect(await record(reports)).toBe(hotkey);
});

it.each([
  ['K is needed for typing', tap('K')],
  ['Shift+Num 1 is needed for typing', tap('Numpad1', 'Shift')],
  ['Ctrl+← is needed for editing', tap('ArrowLeft', 'Control')],
  ['Shift+Insert is needed for editing', tap('Insert', 'Shift')],
  ['Ctrl+Z is needed for editing', tap('W', 'Control'), { layout: FRENCH }],
  ['Command+V is needed for editing', tap('V', 'Super'), { platform: 'darwin' }],
  ['Option+E types a character', tap('E', 'Alt'), { platform: 'darwin' }],
  ['types a character', tap('Q', 'Control', 'Alt'), { platform: 'win32', layout: GERMAN }],
  ['belongs to the system', tap('F4', 'Alt')],
  ['cannot follow that key', tap('', 'Control')],
  ['Add a key', [CONTROL, ...tap('ShiftLeft', 'Control', 'Shift')]],
  ['cannot hear Left Ctrl alone', tap('ControlLeft', 'Control'), { hookError: 'None' }],
])('refuses with "%s"', async (error, reports, options) => {
  expect(await record(reports, options)).toContain(error);
});

it('refuses AltGr, which the hook takes for Alt', async () => {
  const error = await record((rig) => {
    rig.control.onWindowKey(down('AltRight'), true);
    rig.hook(...tap('Q', 'Alt'));
  });
  expect(error).toContain('AltGr is needed for typing');
});

it('reports a taken chord, of which the window sees only the modifier', async () => {
  const press = (rig) => {
    rig.window(CONTROL, up('ControlLeft'));
    rig.hook(CONTROL, ...tap('K', 'Control'));
    rig.control.cancelRecording();
  };
  expect(await record(press, { taken: ['Control+K'] })).toContain('Another app has Ctrl+K');
});

it('records from the window where there is no hook', async () => {
  expect(await record(tap('F8', 'Alt'), { hookError: 'None' })).toBe('Alt+F8');
});

it('stores the physical key on Windows, whose hook follows the layout', async () => {
  const options = { platform: 'win32', layout: FRENCH };
  expect(await record((rig) => rig.hook(...tap('M', 'Alt')), options)).toBe('Alt+Semicolon');
});

it('is cancelled by Esc, by Tab, by the page and by time', async () => {
  expect(await record(tap('Escape'))).toBeNull();
  expect(await record(tap('Tab', 'Shift'))).toBeNull();
  expect(await record((rig) => rig.control.cancelRecording())).toBeNull();
  expect(await record(() => vi.advanceTimersByTime(RECORDING_TIMEOUT_MS))).toBeNull();
});
