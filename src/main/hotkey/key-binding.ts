import type { KeyPurpose, TalkKey } from '../../shared/ipc/hotkey';
import { needsHook, type Chord } from '../../shared/settings/chord';
import { KeyTracker } from './key-tracker';
import type { Keyboard } from './keyboard';
import type { PortalShortcut } from './portal-session';
import { Shortcut, type ShortcutRegistry } from './shortcut';
import { PORTAL_TITLES, shortcutId, type OwnBinding } from './status';

interface KeyBindingParts {
  shortcuts: ShortcutRegistry;
  emit: (key: TalkKey) => void;
  onShortcut: () => void;
  onDeaf: () => void;
}

/** One of Sayso's global keys: the chord that is wanted, and what follows its presses. */
export class KeyBinding {
  readonly shortcut: Shortcut;
  wanted?: { chord: Chord; holds: boolean };
  bound?: { chord: Chord; tracker: KeyTracker };
  ownBinding?: OwnBinding;

  constructor(
    readonly purpose: KeyPurpose,
    private readonly parts: KeyBindingParts,
  ) {
    this.shortcut = new Shortcut(parts.shortcuts, parts.onShortcut);
  }

  get tracker(): KeyTracker | undefined {
    return this.bound?.tracker;
  }

  get chord(): Chord | undefined {
    return (this.bound ?? this.wanted)?.chord;
  }

  /** Says whether that is a change. */
  want(chord: Chord | undefined, holds: boolean): boolean {
    const wanted = chord && { chord, holds };
    if (JSON.stringify(wanted) === JSON.stringify(this.wanted)) return false;
    this.wanted = wanted;
    return true;
  }

  /** Follows the wanted chord from now on, and ends a press that is under way. */
  arm(): void {
    const { wanted } = this;
    this.tracker?.end();
    this.bound = wanted && {
      chord: wanted.chord,
      tracker: new KeyTracker({ ...this.parts, ...wanted }),
    };
  }

  forPortal(keyboard: Keyboard): PortalShortcut[] {
    const { chord, purpose } = this;
    if (!chord || needsHook(chord)) return [];
    const id = shortcutId(purpose, chord);
    return [
      { id, description: PORTAL_TITLES[purpose], preferredTrigger: keyboard.portalTrigger(chord) },
    ];
  }

  stop(): void {
    this.tracker?.interrupt();
    this.wanted = this.bound = undefined;
    this.shortcut.release();
  }
}
