import type { ApprovalKeyCaps, KeyedAnswer } from '../../shared/ipc/hotkey';
import { formatChord, type Chord } from '../../shared/settings/chord';
import { Signal } from '../../shared/signal';
import type { KeyReport } from './key-tracker';
import { Keyboard } from './keyboard';
import type { Portal } from './portal';
import type { PortalShortcut } from './portal-session';
import { Shortcut, type ShortcutRegistry } from './shortcut';
import { triggerCaps } from './status';

/** A prompt can appear, or turn to the next call, under a chord that was already on its way. */
export const ARMING_MS = 600;
/** Longer than any system's wait before a held key starts to repeat. */
export const FIRST_REPEAT_MS = 1200;
/** Longer than the gap between a held key's repeats. */
const NEXT_REPEAT_MS = 300;

/** Neither key has a character on it, so no layout types anything with them, even through AltGr. */
const CHORDS: Record<KeyedAnswer, Chord> = {
  allow: { modifiers: ['Control', 'Alt', 'Shift'], key: 'Enter' },
  deny: { modifiers: ['Control', 'Alt', 'Shift'], key: 'Backspace' },
};
const ANSWERS = ['allow', 'deny'] as const;
const portalId = (answer: KeyedAnswer): string => `${answer}-call`;

export const APPROVAL_SHORTCUTS: PortalShortcut[] = ANSWERS.map((answer) => ({
  id: portalId(answer),
  description: `${answer === 'allow' ? 'Allow' : 'Deny'} the call that Sayso asks about`,
  preferredTrigger: new Keyboard('linux').portalTrigger(CHORDS[answer]),
}));

interface ApprovalKeysSystem {
  platform: string;
  shortcuts: ShortcutRegistry;
  /** On Wayland, where it takes the place of `shortcuts`. */
  portal?: Portal;
}

/** The only keys that answer an approval. They act on the call that the prompt shows, once a press. */
export class ApprovalKeys {
  readonly answered = new Signal<{ id: string; answer: KeyedAnswer }>();
  readonly changed = new Signal();
  private readonly shortcuts: Record<KeyedAnswer, Shortcut>;
  private readonly keyboard: Keyboard;
  private shown?: { id: string; at: number };
  private deafUntil = 0;

  /** A hotkey that is one of the two chords keeps it. */
  constructor(
    private readonly system: ApprovalKeysSystem,
    private readonly isHotkey: (chord: string) => boolean,
  ) {
    const shortcut = (answer: KeyedAnswer): Shortcut =>
      new Shortcut(system.shortcuts, () => this.press(answer));
    this.shortcuts = { allow: shortcut('allow'), deny: shortcut('deny') };
    this.keyboard = new Keyboard(system.platform);
    system.portal?.key.listen(({ id, isDown }) => {
      const answer = ANSWERS.find((each) => portalId(each) === id);
      if (answer && isDown) this.press(answer);
    });
  }

  get caps(): ApprovalKeyCaps {
    const [allow, deny] = ANSWERS.map((answer) => this.globalCaps(answer));
    if (allow) return { allow, deny, worksAnywhere: true };
    const inWindow = (answer: KeyedAnswer): string[] | undefined =>
      this.isFree(answer) ? this.keyboard.caps(CHORDS[answer]) : undefined;
    return { allow: inWindow('allow'), deny: inWindow('deny'), worksAnywhere: false };
  }

  /** The call that is on screen, if any. Other apps have the chords at all other times. */
  follow(id: string | undefined): void {
    if (id === this.shown?.id) return;
    const wasShown = this.shown !== undefined;
    this.shown = id === undefined ? undefined : { id, at: performance.now() };
    if (this.system.portal || wasShown === (id !== undefined)) return;
    for (const answer of ANSWERS) {
      const accelerator = this.keyboard.accelerator(CHORDS[answer]);
      if (wasShown) this.shortcuts[answer].release();
      else this.shortcuts[answer].register(this.isFree(answer) ? accelerator : undefined);
    }
    this.changed.emit();
  }

  /** A key in one of Sayso's own windows. Says whether it was one of the chords. */
  onWindowKey(report: KeyReport): boolean {
    if (report.type !== 'down' || !this.shown) return false;
    const pressed = formatChord(report);
    const answer = ANSWERS.find((each) => formatChord(CHORDS[each]) === pressed);
    if (!answer || !this.isFree(answer)) return false;
    this.press(answer);
    return true;
  }

  /** `sayso allow` or `sayso deny`, started at this time of day. Gives the reason if it is refused. */
  onCommand(answer: KeyedAnswer, startedAt: number, isToolRunning = false): string | undefined {
    // Any program can run a command, also one that the model drives. So it only stands in for a chord.
    const chord = answer === 'allow' && this.shown && this.globalCaps(answer);
    if (chord)
      return `Press ${chord.join('+')} instead. Where that works, no command allows a call.`;
    if (answer === 'allow' && isToolRunning)
      return 'A tool is running, and could have sent this. Try again when it has finished, or click.';
    if (this.press(answer, Math.max(0, Date.now() - startedAt))) return undefined;
    return 'Nothing was answered: no call is waiting, or it has only just appeared.';
  }

  /** Says whether it answered. A command takes `agoMs` to start, in which the call can change. */
  private press(answer: KeyedAnswer, agoMs = 0): boolean {
    const { shown } = this;
    const now = performance.now();
    const counts =
      shown !== undefined && now - agoMs >= shown.at + ARMING_MS && now >= this.deafUntil;
    // A chord that stays down repeats, and must not answer a call that is shown meanwhile.
    this.deafUntil = Math.max(this.deafUntil, now + (counts ? FIRST_REPEAT_MS : NEXT_REPEAT_MS));
    if (counts) this.answered.emit({ id: shown.id, answer });
    return counts;
  }

  private isFree(answer: KeyedAnswer): boolean {
    return !this.isHotkey(formatChord(CHORDS[answer]));
  }

  private globalCaps(answer: KeyedAnswer): string[] | undefined {
    const portal = this.system.portal?.current;
    if (portal) {
      return portal.state === 'bound' ? triggerCaps(portal.triggers[portalId(answer)]) : undefined;
    }
    // Until a call is shown it has not been tried, and it is rarely taken.
    const isOurs = this.isFree(answer) && this.shortcuts[answer].state !== 'taken';
    return isOurs ? this.keyboard.caps(CHORDS[answer]) : undefined;
  }
}
