import {
  CHARACTER_KEYS,
  EDITING_KEYS,
  formatChord,
  KEYS,
  parseChord,
  type Chord,
} from '../../shared/settings/chord';
import type { Keyboard } from './keyboard';

/** Select all, copy, paste, cut, undo and redo. */
const EDITING_LETTERS = ['a', 'c', 'v', 'x', 'z', 'y'];
const SYSTEM_CHORDS: Partial<Record<string, string[]>> = {
  darwin: ['Super+Tab', 'Shift+Super+Tab'],
  win32: ['Alt+Tab', 'Alt+Shift+Tab', 'Alt+F4', 'Control+Alt+Delete'],
  linux: ['Alt+Tab', 'Alt+Shift+Tab', 'Alt+F4', 'Control+Alt+Delete'],
};

/**
 * Why the recorder will not take a chord. It is stricter than the schema, which does not know the
 * system or the layout.
 */
export function objectionTo(chord: Chord, keyboard: Keyboard): string | undefined {
  if (!KEYS.includes(chord.key) || !keyboard.hookKey(chord.key)) {
    return 'Sayso cannot follow that key. Choose another.';
  }
  const name = keyboard.describe(chord);
  const stored = formatChord(chord);
  if (!parseChord(stored)) {
    const [control, alt, meta] = keyboard.caps({ modifiers: ['Control', 'Alt', 'Super'], key: '' });
    return `${name} is needed for typing. Add ${control}, ${alt} or ${meta}, or use a function key.`;
  }
  if (typesCharacter(chord, keyboard)) return `${name} types a character. Choose another.`;
  if (editsText(chord, keyboard)) return `${name} is needed for editing text. Choose another.`;
  if (SYSTEM_CHORDS[keyboard.platform]?.includes(stored)) {
    return `${name} belongs to the system. Choose another.`;
  }
  return undefined;
}

function typesCharacter(chord: Chord, keyboard: Keyboard): boolean {
  if (!CHARACTER_KEYS.has(chord.key)) return false;
  const held = withoutShift(chord);
  if (keyboard.platform === 'darwin') return held === 'Alt';
  // Windows cannot tell these two from AltGr.
  return keyboard.platform === 'win32' && held === 'Control+Alt' && !keyboard.hasUsCharacters;
}

function editsText(chord: Chord, keyboard: Keyboard): boolean {
  const isMac = keyboard.platform === 'darwin';
  const held = withoutShift(chord);
  if (chord.key === 'Insert') return ['Shift', 'Control'].includes(chord.modifiers.join());
  if (isMac && held === 'Alt') return EDITING_KEYS.includes(chord.key);
  if (held !== (isMac ? 'Super' : 'Control') || chord.key === 'Tab') return false;
  const letter = keyboard.character(chord.key) ?? '';
  return EDITING_KEYS.includes(chord.key) || EDITING_LETTERS.includes(letter);
}

function withoutShift({ modifiers }: Chord): string {
  return modifiers.filter((modifier) => modifier !== 'Shift').join('+');
}
