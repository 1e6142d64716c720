import { expect, it } from 'vitest';
import { DEFAULT_SETTINGS, settingsSchema } from '../../../../src/shared/settings/settings';

const { hotkey, baseUrl } = settingsSchema.shape;

it('has defaults that pass its own schema unchanged', () => {
  expect(settingsSchema.parse(DEFAULT_SETTINGS)).toEqual(DEFAULT_SETTINGS);
});

it.each([
  ['shift + ctrl + space', 'Control+Shift+Space'],
  ['Cmd+k', 'Super+K'],
  ['f13', 'F13'],
  ['Shift+F1', 'Shift+F1'],
  ['alt+7', 'Alt+7'],
  ['ctrl+;', 'Control+Semicolon'],
  ['alt+pageup', 'Alt+PageUp'],
  ['win+numpad0', 'Super+Numpad0'],
  ['controlright', 'ControlRight'],
  ['shift+mouseback', 'Shift+MouseBack'],
])('reads the hotkey %s', (text, stored) => {
  expect(hotkey.parse(text)).toBe(stored);
});

it.each([
  '',
  'K',
  'Shift+K',
  'Control',
  'Control+F25',
  'Hyper+K',
  'Enter',
  'Numpad1',
  'Alt+ControlLeft',
  'MouseLeft',
  'Alt+Escape',
])('refuses the hotkey "%s"', (text) => {
  expect(hotkey.safeParse(text).error.message).toContain('function key');
});

it('tidies an address, and refuses one that is not for the web or has a password in it', () => {
  expect(baseUrl.parse(' https://example.com/v1// ')).toBe('https://example.com/v1');
  expect(baseUrl.safeParse('localhost:8080').error.message).toContain('http://');
  expect(baseUrl.safeParse('https://a:b@example.com').error.message).toContain('password');
});
