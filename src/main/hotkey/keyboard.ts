import {
  CHARACTER_KEYS,
  modifierOf,
  needsHook,
  type Chord,
  type Modifier,
} from '../../shared/settings/chord';

/** What each of `CHARACTER_KEYS` types. A key that is left out types what it does in the US. */
export type Layout = Partial<Record<string, string>>;
type Names = Partial<Record<string, string>>;

const CAPS: Names = {
  ArrowUp: '↑',
  ArrowDown: '↓',
  ArrowLeft: '←',
  ArrowRight: '→',
  NumpadAdd: 'Num +',
  NumpadSubtract: 'Num −',
  NumpadMultiply: 'Num ×',
  NumpadDivide: 'Num /',
  NumpadDecimal: 'Num .',
  MouseMiddle: 'Middle mouse button',
  MouseBack: 'Back mouse button',
  MouseForward: 'Forward mouse button',
};
const MODIFIER_CAPS: Partial<Record<string, Names>> = {
  darwin: { Alt: 'Option', Super: 'Command' },
  win32: { Control: 'Ctrl', Super: 'Win' },
  linux: { Control: 'Ctrl' },
};
const ACCELERATORS: Names = {
  NumpadAdd: 'numadd',
  NumpadSubtract: 'numsub',
  NumpadMultiply: 'nummult',
  NumpadDivide: 'numdiv',
  NumpadDecimal: 'numdec',
};
const KEYSYMS: Names = {
  Control: 'CTRL',
  Alt: 'ALT',
  Shift: 'SHIFT',
  Super: 'LOGO',
  Space: 'space',
  Enter: 'Return',
  Backspace: 'BackSpace',
  PageUp: 'Page_Up',
  PageDown: 'Page_Down',
  ScrollLock: 'Scroll_Lock',
  Backquote: 'grave',
  Quote: 'apostrophe',
};
const US_KEYS = new Map([...CHARACTER_KEYS].map(([key, character]) => [character, key]));

const isDigit = (key: string): boolean => /^\d$/.test(key);

/** The name that Sayso has for a DOM `code`. */
export function keyOfCode(code: string): string {
  return code.replace(/^(Key|Digit)/, '').replace(/^Meta/, 'Super');
}

/** Translates a physical key for the user, and for each part of the system that names keys its own way. */
export class Keyboard {
  constructor(
    readonly platform: string,
    private readonly layout: Layout = {},
  ) {}

  /** Whether every US character is somewhere on it unshifted, as on Dvorak and Colemak. */
  get hasUsCharacters(): boolean {
    const typed = [...CHARACTER_KEYS.keys()].map((key) => this.character(key));
    return [...US_KEYS.keys()].every((character) => typed.includes(character));
  }

  character(key: string): string | undefined {
    // The number row is known by its digits, even where they take Shift.
    return isDigit(key) ? key : (this.layout[key] ?? CHARACTER_KEYS.get(key));
  }

  caps({ modifiers, key }: Chord): string[] {
    return [...modifiers.map((modifier) => this.modifierCap(modifier)), this.cap(key)];
  }

  describe(chord: Chord): string {
    return this.caps(chord).join('+');
  }

  /** The hook's name for a key. On Windows it follows the layout, and cannot always be told. */
  hookKey(key: string): string | undefined {
    const character = this.character(key);
    if (this.platform !== 'win32' || character === undefined) return key;
    if (/[a-z\d,.-]/.test(character) || this.hasUsCharacters) return US_KEYS.get(character);
    // On a non-Latin layout, Windows reports a key by its US letter.
    const isOtherScript = /\p{L}/u.test(character) && !/\p{Script=Latin}/u.test(character);
    return isOtherScript && key.length === 1 ? key : undefined;
  }

  physicalKey(hookKey: string): string {
    if (this.platform !== 'win32' || !CHARACTER_KEYS.has(hookKey)) return hookKey;
    return [...CHARACTER_KEYS.keys()].find((key) => this.hookKey(key) === hookKey) ?? '';
  }

  /** The Electron accelerator that lands on this very key, if there is one. */
  accelerator(chord: Chord): string | undefined {
    const key = needsHook(chord) ? undefined : this.acceleratorKey(chord.key);
    return key && [...chord.modifiers, key].join('+');
  }

  /** In the form of the freedesktop.org shortcuts specification, which goes by XKB keysyms. */
  portalTrigger({ modifiers, key }: Chord): string {
    return [...modifiers.map((modifier) => KEYSYMS[modifier]), this.keysym(key)].join('+');
  }

  private modifierCap(modifier: Modifier): string {
    return MODIFIER_CAPS[this.platform]?.[modifier] ?? modifier;
  }

  private cap(key: string): string {
    const modifier = modifierOf(key);
    if (modifier) return `${key.slice(modifier.length)} ${this.modifierCap(modifier)}`;
    const character = this.character(key);
    if (character === undefined) {
      return CAPS[key] ?? key.replace('Numpad', 'Num ').replace(/(?<=[a-z])(?=[A-Z])/, ' ');
    }
    // The capital of "ß" is two letters.
    return character.toUpperCase().length === 1 ? character.toUpperCase() : character;
  }

  private acceleratorKey(key: string): string | undefined {
    // X11 looks a key up by its symbol, and for one that the layout lacks it grabs every key.
    // The usual layouts have no F13 and up.
    if (this.platform === 'linux' && /^F(1[3-9]|2\d)$/.test(key)) return undefined;
    const character = this.character(key);
    if (character === undefined) {
      return ACCELERATORS[key] ?? key.replace('Arrow', '').replace('Numpad', 'num');
    }
    // An accelerator names a key by its position on macOS, and by the hook’s name on Windows.
    if (this.platform !== 'linux')
      return CHARACTER_KEYS.get(this.hookKey(key) ?? '')?.toUpperCase();
    // Chromium reports dead accents as these two.
    const mayBeDead = "`'".includes(character) && US_KEYS.get(character) !== key;
    if (mayBeDead && !this.hasUsCharacters) return undefined;
    return US_KEYS.has(character) ? character.toUpperCase() : undefined;
  }

  private keysym(key: string): string {
    const character = this.character(key);
    if (character === undefined) {
      return KEYSYMS[key] ?? key.replace('Arrow', '').replace('Numpad', 'KP_');
    }
    const usKey = US_KEYS.get(character);
    if (usKey) return KEYSYMS[usKey] ?? usKey.toLowerCase();
    return `U${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  }
}
