import { z } from 'zod';
import { line } from './fields';

export const MODIFIERS = ['Control', 'Alt', 'Shift', 'Super'] as const;
export type Modifier = (typeof MODIFIERS)[number];

export interface Chord {
  modifiers: Modifier[];
  /** One of `KEYS`. It names a place on the keyboard, by what a US keyboard has there. */
  key: string;
}

/** The keys that have a character on them, which differs from layout to layout, with the US one. */
export const CHARACTER_KEYS = new Map<string, string>([
  ...Array.from('ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789', (key) => [key, key.toLowerCase()] as const),
  ...Object.entries({
    Backquote: '`',
    Minus: '-',
    Equal: '=',
    BracketLeft: '[',
    BracketRight: ']',
    Backslash: '\\',
    Semicolon: ';',
    Quote: "'",
    Comma: ',',
    Period: '.',
    Slash: '/',
  }),
]);

export const EDITING_KEYS = [
  ...['ArrowUp', 'ArrowDown', 'ArrowLeft', 'ArrowRight', 'Home', 'End', 'PageUp', 'PageDown'],
  ...['Backspace', 'Delete', 'Enter', 'Tab'],
];
const NUMPAD_KEYS = [...Array(10).keys(), 'Add', 'Subtract', 'Multiply', 'Divide', 'Decimal'].map(
  (name) => `Numpad${name}`,
);
const MOUSE_BUTTONS = ['MouseMiddle', 'MouseBack', 'MouseForward'];
const MODIFIER_KEYS = new Map<string, Modifier>(
  MODIFIERS.flatMap((name) => ['Left', 'Right'].map((side) => [name + side, name] as const)),
);

/** These type nothing, so they need no modifier. */
const SPARE_KEYS = [
  ...Array.from({ length: 24 }, (_, index) => `F${index + 1}`),
  ...['Insert', 'ScrollLock', ...MOUSE_BUTTONS, ...MODIFIER_KEYS.keys()],
];
export const KEYS = [
  'Space',
  ...CHARACTER_KEYS.keys(),
  ...EDITING_KEYS,
  ...NUMPAD_KEYS,
  ...SPARE_KEYS,
];

const SPELLINGS = new Map<string, Modifier>([
  ['control', 'Control'],
  ['ctrl', 'Control'],
  ['alt', 'Alt'],
  ['option', 'Alt'],
  ['shift', 'Shift'],
  ['super', 'Super'],
  ['meta', 'Super'],
  ['win', 'Super'],
  ['cmd', 'Super'],
  ['command', 'Super'],
]);

/** The modifier that a key such as "ControlRight" is. */
export function modifierOf(key: string): Modifier | undefined {
  return MODIFIER_KEYS.get(key);
}

export function isMouseButton(key: string): boolean {
  return MOUSE_BUTTONS.includes(key);
}

/** No system offers these as a shortcut, so they can only be listened for. */
export function needsHook({ key }: Chord): boolean {
  return isMouseButton(key) || MODIFIER_KEYS.has(key);
}

/** Reads "ctrl + shift + space". Refuses a chord that would get in the way of ordinary typing. */
export function parseChord(text: string): Chord | undefined {
  const parts = text.split('+').map((part) => part.trim().toLowerCase());
  const last = parts.pop();
  const key = KEYS.find((name) => name.toLowerCase() === last || CHARACTER_KEYS.get(name) === last);
  const named = parts.map((part) => SPELLINGS.get(part));
  if (!key || named.includes(undefined)) return undefined;

  const modifiers = MODIFIERS.filter((modifier) => named.includes(modifier));
  if (MODIFIER_KEYS.has(key) && modifiers.length > 0) return undefined;
  const typesNothing = SPARE_KEYS.includes(key) || modifiers.some((name) => name !== 'Shift');
  return typesNothing ? { modifiers, key } : undefined;
}

/** The form that is stored. */
export function formatChord({ modifiers, key }: Chord): string {
  return [...modifiers, key].join('+');
}

export const hotkeySchema = line.transform((text, context) => {
  const chord = parseChord(text);
  if (chord) return formatChord(chord);
  context.addIssue(
    'Use Control, Alt or Super with another key, a function key, one modifier such as ControlRight, or MouseMiddle, MouseBack or MouseForward.',
  );
  return z.NEVER;
});
