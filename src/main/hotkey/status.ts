import type { HotkeyStatus, KeyPurpose } from '../../shared/ipc/hotkey';
import { CHARACTER_KEYS, formatChord, needsHook, type Chord } from '../../shared/settings/chord';
import { APP_ID } from '../platform/app-id';
import type { HookState } from './hook-supervisor';
import type { Keyboard } from './keyboard';
import type { PortalState } from './portal';
import type { Shortcut } from './shortcut';

export const PORTAL_TITLES: Record<KeyPurpose, string> = {
  talk: 'Talk to Sayso',
  dictate: 'Dictate with Sayso',
};
const CHOOSE = 'Choose another hotkey in Settings.';

export type OwnBinding = Pick<HotkeyStatus, 'support' | 'backEnd'>;

export interface HotkeyFacts {
  purpose: KeyPurpose;
  chord: Chord;
  keyboard: Keyboard;
  shortcut: Shortcut['state'];
  /** Whichever of the two this desktop uses. */
  source: { hook: HookState } | { portal: PortalState };
  /** A key that the user bound in the desktop's own settings has been heard. */
  ownBinding?: OwnBinding;
}

type HotkeySupport = Omit<HotkeyStatus, 'caps' | 'missingPermissions'> & { caps?: string[] };

/** How well the hotkey works, and why not better. */
export function judge(situation: HotkeyFacts): HotkeySupport {
  const { source, ownBinding } = situation;
  const own =
    'hook' in source ? judgeHook(situation, source.hook) : judgePortal(situation, source.portal);
  // Sayso cannot see the desktop's bindings, so it knows of one only by hearing it.
  return ownBinding && !own.worksAnywhere
    ? { ...ownBinding, worksAnywhere: true, isKeyUnknown: true }
    : own;
}

/** Desktops remember a trigger by its id and then ignore the app's wish, so each chord has its own. */
export function shortcutId(purpose: KeyPurpose, chord: Chord): string {
  return `${purpose}-${formatChord(chord).toLowerCase().replaceAll('+', '-')}`;
}

/** The keys in a portal's description of a trigger, if it names any. */
export function triggerCaps(description = ''): string[] | undefined {
  // GNOME describes the trigger in a sentence, of which only the keys are wanted.
  const trigger = description.replace(/^Press /, '').trim();
  if (!trigger) return undefined;
  return /[\s<]/.test(trigger) ? [trigger] : trigger.split(/\+(?=.)/);
}

function judgeHook(situation: HotkeyFacts, hook: HookState): HotkeySupport {
  const { chord, keyboard, shortcut } = situation;
  const name = keyboard.describe(chord);
  if (hook.state === 'starting') return { support: 'starting' };
  if (hook.state === 'unavailable') return withoutRelease(situation, hook.reason);
  if (hook.state === 'deaf') {
    const secureInput = 'Secure Input, as in a password field, is hiding the keys from Sayso';
    const reason =
      keyboard.platform === 'darwin' ? secureInput : 'The key hook missed the last press';
    return withoutRelease(situation, reason);
  }
  if (!keyboard.hookKey(chord.key)) {
    return { support: 'none', note: `Sayso cannot follow ${name} on this layout. ${CHOOSE}` };
  }

  const holds = { support: 'hold', backEnd: 'hook', worksAnywhere: true } as const;
  if (shortcut === 'taken') {
    return { ...holds, note: `Another app has ${name} and will react to it too. ${CHOOSE}` };
  }
  if (shortcut === 'impossible' && CHARACTER_KEYS.has(chord.key)) {
    return { ...holds, note: `On this layout the app in front gets ${name} too. ${CHOOSE}` };
  }
  return holds;
}

function judgePortal(
  { purpose, chord, keyboard, shortcut }: HotkeyFacts,
  portal: PortalState,
): HotkeySupport {
  const name = keyboard.describe(chord);
  if (needsHook(chord)) {
    return {
      support: 'none',
      note: `Wayland shows apps no lone modifier or mouse button. ${CHOOSE}`,
    };
  }
  if (portal.state === 'asking') return { support: 'starting' };
  if (portal.state === 'bound') {
    const id = shortcutId(purpose, chord);
    const caps = triggerCaps(portal.triggers[id]);
    if (caps) return { support: 'hold', backEnd: 'portal', worksAnywhere: true, caps };
    const note = `Your desktop names no key for Sayso. Unless you have already, give one to “${PORTAL_TITLES[purpose]}” (${APP_ID}:${id}) in its shortcut settings.`;
    return { support: 'none', backEnd: 'portal', note };
  }

  const why =
    portal.state === 'refused'
      ? 'the desktop did not allow the shortcut (record it again in Settings to be asked again)'
      : 'no GlobalShortcuts portal is answering';
  const bind = `bind a key to ${command('press', purpose)} and ${command('release', purpose)}, or to ${command('toggle', purpose)}, in your desktop’s settings`;
  const note = `Sayso cannot take ${name} for every app, because ${why}. Unless you have already, ${bind}.`;
  // XWayland's grab has a key only while one of its own windows is in front.
  if (shortcut !== 'registered') return { support: 'none', note };
  const meanwhile = 'While Sayso is in front, press to start and again to send.';
  return { support: 'press-only', backEnd: 'shortcut', note: `${note} ${meanwhile}` };
}

function withoutRelease(situation: HotkeyFacts, reason: string): HotkeySupport {
  const { purpose, chord, keyboard, shortcut } = situation;
  if (shortcut === 'registered') {
    const note = `${reason}, so press to start and again to send.`;
    return { support: 'press-only', backEnd: 'shortcut', worksAnywhere: true, note };
  }
  const name = keyboard.describe(chord);
  const note = `The hotkey does not work. ${reason}. The system would not register ${name}. Use the ${purpose === 'talk' ? 'talk button' : 'tray'}, bind a key to ${command('toggle', purpose)}, or choose another hotkey in Settings.`;
  return { support: 'none', note };
}

function command(name: string, purpose: KeyPurpose): string {
  return `“sayso ${name}${purpose === 'dictate' ? ' --dictate' : ''}”`;
}
