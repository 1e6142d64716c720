import type { HotkeyStatus } from '../../shared/ipc/hotkey';
import { CHARACTER_KEYS, needsHook, type Chord } from '../../shared/settings/chord';
import { APP_ID } from '../platform/app-id';
import type { HookState } from './hook-supervisor';
import type { Keyboard } from './keyboard';
import type { PortalState } from './portal';
import type { Shortcut } from './shortcut';

const WAYLAND = 'Wayland does not tell apps when a key is released';
const CHOOSE = 'Choose another hotkey in Settings.';

export interface HotkeyFacts {
  chord: Chord;
  keyboard: Keyboard;
  shortcut: Shortcut['state'];
  /** Whichever of the two this desktop uses. */
  source: { hook: HookState } | { portal: PortalState };
}

type HotkeySupport = Omit<HotkeyStatus, 'caps' | 'missingPermissions'> & { caps?: string[] };

/** How well the hotkey works, and why not better. */
export function judge(situation: HotkeyFacts): HotkeySupport {
  const { source } = situation;
  return 'hook' in source
    ? judgeHook(situation, source.hook)
    : judgePortal(situation, source.portal);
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

  const holds = { support: 'hold', backEnd: 'hook' } as const;
  if (shortcut === 'taken') {
    return { ...holds, note: `Another app has ${name} and will react to it too. ${CHOOSE}` };
  }
  if (shortcut === 'impossible' && CHARACTER_KEYS.has(chord.key)) {
    return { ...holds, note: `On this layout the app in front gets ${name} too. ${CHOOSE}` };
  }
  return holds;
}

function judgePortal(situation: HotkeyFacts, portal: PortalState): HotkeySupport {
  if (needsHook(situation.chord)) {
    return withoutRelease(situation, 'Wayland shows apps no lone modifier or mouse button');
  }
  if (portal.state === 'asking') return { support: 'starting' };
  if (portal.state !== 'bound') {
    const why =
      portal.state === 'refused'
        ? 'the desktop did not allow the shortcut (record it again in Settings to be asked again)'
        : 'no GlobalShortcuts portal is answering';
    return withoutRelease(situation, `${WAYLAND}, and ${why}`);
  }

  const holds = { support: 'hold', backEnd: 'portal' } as const;
  // GNOME describes the trigger in a sentence, of which only the keys are wanted.
  const trigger = portal.trigger.replace(/^Press /, '').trim();
  if (trigger)
    return { ...holds, caps: /[\s<]/.test(trigger) ? [trigger] : trigger.split(/\+(?=.)/) };
  const note = `Your desktop names no key for Sayso. If the hotkey does nothing, bind a key to ${APP_ID}:${portal.id} in its settings.`;
  return { ...holds, note };
}

function withoutRelease({ chord, keyboard, shortcut }: HotkeyFacts, reason: string): HotkeySupport {
  if (shortcut === 'registered') {
    const note = `${reason}, so press to start and again to send.`;
    return { support: 'press-only', backEnd: 'shortcut', note };
  }
  const name = keyboard.describe(chord);
  const note = `The hotkey does not work. ${reason}. The system would not register ${name}. Use the talk button, bind a key to “sayso toggle”, or choose another hotkey in Settings.`;
  return { support: 'none', note };
}
