import type { TalkKey } from '../../shared/ipc/hotkey';
import {
  CHARACTER_KEYS,
  isMouseButton,
  modifierOf,
  type Chord,
  type Modifier,
} from '../../shared/settings/chord';
import type { HookPresence } from './hook-supervisor';
import { SilenceTimer } from './silence-timer';

/** How far apart the shortcut, the window and the hook may report the same press. */
const ECHO_MS = 250;
/** Longer than the usual wait before a held key starts to repeat. */
const REPEAT_GAP_MS = 750;
/** Longer than any system's wait before a held key starts to repeat. */
const NEW_PRESS_MS = 2000;
/** How many key-downs in a row mean auto-repeat. Fewer could be one press, heard by several sources. */
const SURE_REPEATS = 3;
/** A lone modifier counts after this long, since until then it may be the start of a shortcut. */
export const LONE_MODIFIER_MS = 300;
/** A key that was repeating and then is quiet for this long has been let go. */
export const LOST_RELEASE_MS = 1500;
/** How long the hook has to confirm a shortcut. */
export const DEAF_MS = 400;
/** How far the hook's process may trail a window's report of the same key. */
export const HOOK_LAG_MS = 100;

/** A key or a mouse button. `key` is empty for one that Sayso has no name for. */
export type KeyReport =
  { type: 'down'; key: string; modifiers: Modifier[] } | { type: 'up'; key: string };

interface TrackerParts {
  chord: Chord;
  /** Whether the release is what sends. If not, a lone modifier acts only once it has been let go. */
  holds: boolean;
  emit: (key: TalkKey) => void;
  /** The shortcut fired, and the hook did not hear the key. */
  onDeaf: () => void;
}

/** Turns raw reports, with their repeats, doubles and gaps, into one "down" and one "up" per press. */
export class KeyTracker {
  /** "waiting": a lone modifier is down. "spent": the key is down, but this press is over. */
  private phase: 'up' | 'waiting' | 'held' | 'spent' = 'up';
  private downAt = -Infinity;
  private upAt = -Infinity;
  private heardAt = -Infinity;
  private firedAt = -Infinity;
  private repeats = 0;
  private hookHasPress = false;
  private isRightAltDown = false;
  private readonly timer = new SilenceTimer();
  private readonly deafTimer = new SilenceTimer();
  private lagTimer?: ReturnType<typeof setTimeout>;

  constructor(private readonly parts: TrackerParts) {}

  get held(): boolean {
    return this.phase === 'held';
  }

  fromHook(report: KeyReport): void {
    if (report.key === this.parts.chord.key) {
      this.heardAt = performance.now();
      this.hookHasPress = report.type === 'down';
      this.deafTimer.stop();
      if (report.type === 'up') clearTimeout(this.lagTimer);
    }
    if (modifierOf(report.key) === 'Alt') {
      this.isRightAltDown = report.key === 'AltRight' && report.type === 'down';
    }
    this.take(report);
  }

  /** From a source that may trail the hook's report of the same press, or overtake it. */
  fromWindow(report: KeyReport): void {
    const isEcho = performance.now() - this.upAt < ECHO_MS;
    // The key is still held, though the hook may not hear it.
    if (report.type === 'down' && report.key === this.parts.chord.key) this.deafTimer.stop();
    if (report.type === 'down') return isEcho ? undefined : this.take(report);
    if (!this.hookHasPress || report.key !== this.parts.chord.key) return this.take(report);
    if (isEcho) return;
    // The hook may still owe reports from before this release, so the release waits for them.
    clearTimeout(this.lagTimer);
    this.lagTimer = setTimeout(() => {
      this.hookHasPress = false;
      this.release();
    }, HOOK_LAG_MS);
  }

  /** From the Wayland portal. It reports no other key, so repeats that stop do not mean a release. */
  fromPortal(isDown: boolean): void {
    if (!isDown) this.release();
    else if (this.isNewPress()) this.begin();
  }

  /** The registered shortcut fired, as it does again and again while held. */
  fromShortcut(hook: HookPresence): void {
    const now = performance.now();
    const isRepeat = now - this.firedAt < REPEAT_GAP_MS;
    if (now - this.upAt < ECHO_MS && hook !== 'absent') return;
    this.firedAt = now;
    // Its release may have gone unheard.
    if (!isRepeat && this.phase === 'spent') this.phase = 'up';
    if (hook === 'absent') {
      if (!isRepeat) this.parts.emit('toggle');
      if (!isRepeat || this.phase === 'spent') this.spend();
    } else if (hook === 'coming') {
      if (this.isNewPress()) this.hold();
      // The key may be up again before the hook is there to hear it.
      this.deafTimer.start(NEW_PRESS_MS, () => this.end());
    } else if (now - this.heardAt < ECHO_MS) {
      // The hook misses a remapped modifier, such as Caps Lock made into Control.
      if (this.phase === 'up') this.begin();
    } else if (!isRepeat) {
      this.deafTimer.start(DEAF_MS, () => this.carryOnDeaf());
    }
  }

  /** Forgets the press under way without emitting anything, and ignores its auto-repeats. */
  interrupt(): void {
    this.timer.stop();
    this.deafTimer.stop();
    if (this.phase !== 'up') this.phase = 'spent';
  }

  /** Ends the press under way, whose release will not be heard. */
  end(): void {
    const { held } = this;
    this.interrupt();
    this.phase = 'up';
    if (held) this.parts.emit('up');
  }

  private take(report: KeyReport): void {
    const { key, modifiers } = this.parts.chord;
    // The main key alone decides a release, since the modifiers often lift first.
    if (report.type === 'up') return report.key === key ? this.release() : undefined;
    if (report.key !== key) return this.otherKey();

    const now = performance.now();
    this.repeats = now - this.downAt < ECHO_MS ? this.repeats + 1 : 0;
    if (this.isNewPress()) {
      this.repeats = 0;
      const others = report.modifiers.filter((modifier) => modifier !== modifierOf(key));
      // The hook takes AltGr for Alt, so with the right Alt key only the shortcut can tell.
      const mayBeTyping = this.isRightAltDown && CHARACTER_KEYS.has(key);
      const matches = others.join() === modifiers.join() && !mayBeTyping;
      if (matches || now - this.firedAt < ECHO_MS) this.begin();
    } else if (this.held && this.repeats >= SURE_REPEATS) {
      this.timer.start(LOST_RELEASE_MS, () => this.end());
    }
  }

  private isNewPress(): boolean {
    const gapMs = performance.now() - this.downAt;
    this.downAt = performance.now();
    const isRepeat = gapMs < NEW_PRESS_MS && !isMouseButton(this.parts.chord.key);
    if (this.phase !== 'up' && isRepeat) return false;
    this.end();
    return true;
  }

  private begin(): void {
    if (!modifierOf(this.parts.chord.key)) return this.hold();
    this.phase = 'waiting';
    if (this.parts.holds) this.timer.start(LONE_MODIFIER_MS, () => this.hold());
  }

  private hold(): void {
    this.phase = 'held';
    this.parts.emit('down');
  }

  private release(): void {
    if (this.phase !== 'up') this.upAt = performance.now();
    this.firedAt = -Infinity;
    if (this.phase === 'waiting') this.hold();
    this.end();
  }

  private otherKey(): void {
    // Only the newest key auto-repeats, so the end of the talk key's repeats is now no release.
    this.timer.stop();
    if (!modifierOf(this.parts.chord.key)) return;
    if (this.held) this.parts.emit('escape');
    this.interrupt();
  }

  private carryOnDeaf(): void {
    if (this.held) this.end();
    else this.parts.emit('toggle');
    this.spend();
    this.parts.onDeaf();
  }

  /** A hook that comes back may hear this very press repeat, which is no new one. */
  private spend(): void {
    this.phase = 'spent';
    this.downAt = performance.now();
  }
}
