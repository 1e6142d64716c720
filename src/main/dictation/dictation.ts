import type { DictationStatus } from '../../shared/ipc/dictation';
import type { TalkKey } from '../../shared/ipc/hotkey';
import { messageOf, problemFrom, ProblemError, type Problem } from '../../shared/problems';
import { MAX_UNRECOGNIZED_SECONDS } from '../../shared/settings/dictation';
import { Signal } from '../../shared/signal';
import type { Sound } from '../../shared/speech/sound';
import type { FrontApp, NotedApp } from '../front-app/front-app';
import type { Services } from '../services';
import { correctWords } from './word-list';

/** Text that follows other text into the same window this soon gets a space before it. */
export const FOLLOWS_ON_MS = 60_000;
/** These scripts put no spaces between words. */
const UNSPACED = /^[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}]/u;

const NO_WORDS: Problem = {
  title: 'No words were recognized',
  advice: 'The recording is kept. Try it again from the tray, or say it anew.',
};
const KEPT: Problem = {
  title: 'The dictation was not typed',
  advice: 'Choose Copy Last Dictation in the tray to get it.',
};
const CANCELLED: Problem = {
  title: 'The dictation was cancelled',
  advice: 'If that was a slip, try it again from the tray.',
};
const onClipboard = (detail?: string): Problem => ({
  title: 'Your words are on the clipboard',
  advice: 'Paste them where you want them.',
  detail,
});

interface DictationParts extends Pick<Services, 'settings' | 'desktop' | 'now'> {
  transcribe: (sound: Sound) => Promise<string>;
  frontApp: Pick<FrontApp, 'note' | 'type'>;
}

/** Turns recordings into text at the cursor, in order. What it cannot deliver, it keeps in memory. */
export class Dictation {
  readonly changed = new Signal();
  private last = '';
  private unrecognized: Sound[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  /** Aborted to keep all that is under way from being typed. */
  private typing = new AbortController();
  private lastWithheldBy?: AbortSignal;
  private lastTyped?: { window: string; at: number };
  /** When `last` was left on the clipboard, if it was. */
  private leftAt = -Infinity;
  private keyIsUp = Promise.resolve();
  private onKeyUp?: () => void;

  constructor(private readonly parts: DictationParts) {}

  get status(): DictationStatus {
    const seconds = this.unrecognized.reduce(
      (sum, { samples, rate }) => sum + samples.length / rate,
      0,
    );
    return {
      unrecognized: this.unrecognized.length,
      isFull: seconds >= MAX_UNRECOGNIZED_SECONDS,
      hasLast: this.last !== '',
    };
  }

  /** Nothing can be typed while the hotkey is held for the next dictation. */
  onKey(key: TalkKey): void {
    this.onKeyUp?.();
    if (key === 'down') this.keyIsUp = new Promise((resolve) => (this.onKeyUp = resolve));
    if (key !== 'escape' && key !== 'away') return;
    this.typing.abort();
    this.typing = new AbortController();
  }

  /** The text is for the app that is in front now. Gives the reason if it did not get there. */
  take(sound: Sound, types = true): Promise<Problem | undefined> {
    const noted = this.parts.frontApp.note();
    const signal = types ? this.typing.signal : AbortSignal.abort();
    const beganAt = +this.parts.now() - (1000 * sound.samples.length) / sound.rate;
    return this.inTurn(async () => {
      const text = await this.recognize(sound);
      // What reached the clipboard while this was being said has had no chance to be pasted.
      const unpasted = this.leftAt > beganAt ? this.last : '';
      this.leftAt = -Infinity;
      this.last = this.lastWithheldBy === signal ? `${this.last} ${text}` : text;
      await this.keyIsUp;
      return this.type(text, await noted, signal, unpasted);
    });
  }

  /** For a recording that was cancelled. No recognizer hears it unless the user tries it again. */
  keep(sound: Sound): Problem {
    this.unrecognized.push(sound);
    this.changed.emit();
    return CANCELLED;
  }

  /** The cursor has moved on by now, so the text goes to the clipboard. */
  retry(): Promise<Problem | undefined> {
    return this.inTurn(async () => {
      const texts: string[] = [];
      let failure: Problem | undefined;
      for (const sound of this.unrecognized.splice(0)) {
        try {
          texts.push(await this.recognize(sound));
        } catch (error) {
          failure = problemFrom(error, 'not-transcribed');
        }
      }
      if (texts.length === 0) return failure;
      this.last = texts.join('\n');
      await this.copyLast();
      return onClipboard(failure && `Some is still waiting. ${failure.title}.`);
    });
  }

  discard(): void {
    this.unrecognized = [];
    this.changed.emit();
  }

  copyLast(): Promise<void> {
    return this.parts.desktop.writeClipboard(this.last);
  }

  private inTurn(work: () => Promise<Problem | undefined>): Promise<Problem | undefined> {
    const done = this.queue
      .then(work)
      .catch((error: unknown) => problemFrom(error, 'not-transcribed'))
      .finally(() => this.changed.emit());
    this.queue = done;
    return done;
  }

  private async recognize(sound: Sound): Promise<string> {
    try {
      const heard = await this.parts.transcribe(sound);
      if (heard === '') throw new ProblemError(NO_WORDS);
      return correctWords(heard, this.parts.settings().dictationWords);
    } catch (error) {
      this.unrecognized.push(sound);
      throw error;
    }
  }

  private async type(
    text: string,
    noted: NotedApp,
    signal: AbortSignal,
    unpasted: string,
  ): Promise<Problem | undefined> {
    const { frontApp, now, settings } = this.parts;
    const window = 'window' in noted ? String(noted.window.id) : '';
    const { lastTyped } = this;
    const followsOn = lastTyped?.window === window && +now() - lastTyped.at < FOLLOWS_ON_MS;
    const spaced = UNSPACED.test(text) ? text : ` ${text}`;
    this.lastTyped = undefined;
    try {
      signal.throwIfAborted();
      const options = { signal, linesNearTerminals: settings().linesNearTerminals };
      const typing = await frontApp.type(followsOn ? spaced : text, noted, options);
      if (typing.status !== 'typed') {
        this.leftAt = +now();
        if (unpasted) {
          this.last = unpasted + spaced;
          await this.copyLast();
        }
        return onClipboard(typing.reason);
      }
      this.lastTyped = { window, at: +now() };
      return undefined;
    } catch (error) {
      if (!signal.aborted) return { ...KEPT, detail: messageOf(error) };
      this.lastWithheldBy = signal;
      return KEPT;
    }
  }
}
