import { expect, it } from 'vitest';
import { Keyboard } from '../../../../src/main/hotkey/keyboard';
import { parseChord } from '../../../../src/shared/settings/chord';
import { FRENCH, GERMAN } from '../../../support/hotkey-rig.js';

const RUSSIAN = { Q: 'й', Comma: 'б' };

it.each([
  ['linux', FRENCH, 'Alt+Q', 'Alt+A', 'Alt+A', 'Q'],
  ['win32', FRENCH, 'Alt+Q', 'Alt+A', 'Alt+A', 'A'],
  ['darwin', FRENCH, 'Super+Q', 'Command+A', 'Super+Q', 'Q'],
  ['linux', FRENCH, 'Alt+M', 'Alt+,', 'Alt+,', 'M'],
  ['win32', FRENCH, 'Alt+M', 'Alt+,', 'Alt+,', 'Comma'],
  ['linux', FRENCH, 'Alt+6', 'Alt+6', 'Alt+6', '6'],
  ['linux', GERMAN, 'Alt+Minus', 'Alt+ß', undefined, 'Minus'],
  ['linux', GERMAN, 'Alt+Equal', "Alt+'", undefined, 'Equal'],
  ['win32', GERMAN, 'Alt+Quote', 'Alt+Ä', undefined, undefined],
  ['linux', RUSSIAN, 'Alt+Q', 'Alt+Й', undefined, 'Q'],
  ['win32', RUSSIAN, 'Alt+Q', 'Alt+Й', 'Alt+Q', 'Q'],
  ['win32', {}, 'Super+Quote', "Win+'", "Super+'", 'Quote'],
  ['linux', {}, 'Control+F13', 'Ctrl+F13', undefined, 'F13'],
  ['darwin', {}, 'F13', 'F13', 'F13', 'F13'],
  ['linux', {}, 'Alt+NumpadAdd', 'Alt+Num +', 'Alt+numadd', 'NumpadAdd'],
  ['linux', {}, 'Alt+PageUp', 'Alt+Page Up', 'Alt+PageUp', 'PageUp'],
  ['darwin', {}, 'AltRight', 'Right Option', undefined, 'AltRight'],
])('on %s (%#) labels, registers and hears one key', (platform, layout, stored, ...names) => {
  const keyboard = new Keyboard(platform, layout);
  const chord = parseChord(stored);
  const hookKey = keyboard.hookKey(chord.key);
  expect([keyboard.describe(chord), keyboard.accelerator(chord), hookKey]).toEqual(names);
  if (hookKey) expect(keyboard.physicalKey(hookKey)).toBe(chord.key);
});

it.each([
  ['Control+Shift+Space', 'CTRL+SHIFT+space'],
  ['Super+Q', 'LOGO+a'],
  ['Alt+M', 'ALT+comma'],
  ['Alt+Quote', 'ALT+U00F9'],
  ['Alt+Numpad3', 'ALT+KP_3'],
  ['Alt+ArrowUp', 'ALT+Up'],
  ['F9', 'F9'],
])('asks the portal for %s on a French layout as %s', (stored, trigger) => {
  expect(new Keyboard('linux', FRENCH).portalTrigger(parseChord(stored))).toBe(trigger);
});
