import { createStore } from 'zustand/vanilla';
import type { Bridge } from '../../shared/ipc/contract';
import type { TalkKey } from '../../shared/ipc/hotkey';
import { MAX_TURN_MS, MIN_WARM_MS, TAP_MS } from '../../shared/limits';
import { problem, problemFrom, type Problem } from '../../shared/problems';
import { CAPTURE_RATE } from '../../shared/speech/sound';
import type { Capture } from '../capture/capture';
import { explainSilence } from '../capture/explain-silence';
import type { CaptureReport } from '../capture/messages';
import type { Microphone } from '../capture/microphone';

const FULL: Problem = {
  title: 'Too much dictation is waiting',
  advice: 'Try it again or discard it, in the tray. Then you can dictate more.',
};

/** Esc may be meant for the app in front, and a click cancels a lone modifier. So a take this long is kept. */
export const WORTH_KEEPING_MS = 10_000;

export const DICTATION_STATUS = {
  opening: 'opening',
  listening: 'dictating',
  writing: 'writing',
} as const;

export interface DictationState {
  /** "writing": all has been said, and some of it is not typed yet. */
  phase: 'idle' | 'opening' | 'listening' | 'writing';
  level: number;
  /** Why the last dictation is not at the cursor, or may be incomplete. */
  notice?: Problem;
}

type OwnCapture = Pick<Capture, 'command' | 'listenTo' | 'reports'>;

interface DictationRecorderParts {
  port: Pick<Bridge, 'dictate' | 'keepDictation' | 'retryDictation' | 'warmDictation'>;
  /** Its own, so that no dictated word can reach an engine. Made on first use. */
  makeCapture: () => OwnCapture;
  microphone: Pick<
    Microphone,
    'open' | 'close' | 'closeAfter' | 'changed' | 'failed' | 'name' | 'opened'
  >;
  /** A second press ends it, and not the release. */
  latches: () => boolean;
  warmMs: () => number;
  isFull: () => boolean;
}

/** Records while the dictation key is down, and hands each recording to main. */
export class DictationRecorder {
  readonly store = createStore<DictationState>(() => ({ phase: 'idle', level: 0 }));
  private made?: OwnCapture;
  private take?: { latched: boolean; since: number; timer: ReturnType<typeof setTimeout> };
  /** A take has ended, and the capture has yet to give its sound. */
  private isDraining = false;
  private isLive = false;
  private types = true;
  private wasTap = false;
  /** The take that is draining was cancelled. */
  private wasCancelled = false;
  private loudest = 0;
  private inMain = 0;

  constructor(private readonly parts: DictationRecorderParts) {
    parts.microphone.changed.listen((stream) => {
      this.capture.listenTo(stream);
      this.isLive = false;
      this.show();
    });
    parts.microphone.failed.listen((notice) => {
      this.stop();
      this.show({ notice });
    });
  }

  get isRecording(): boolean {
    return this.take !== undefined;
  }

  /** Resolves once nothing is being recorded. */
  quiet(): Promise<void> {
    return new Promise((resolve) => {
      if (!this.take) return resolve();
      const stop = this.store.subscribe(() => {
        if (this.take) return;
        stop();
        resolve();
      });
    });
  }

  /** So that the first press waits only for the microphone. */
  prepare(): void {
    this.made ??= this.makeCapture();
  }

  /** `at` is when the key moved, by Date.now(). */
  key(key: TalkKey, at = Date.now()): void {
    const { take } = this;
    if (key === 'escape') this.cancel(at);
    else if (key === 'away') this.leave();
    else if (key === 'up') {
      if (take && !take.latched) this.stop(at);
    } else if (!take) this.start(key === 'toggle' || this.parts.latches(), at);
    else if (take.latched || key === 'toggle') this.stop(at);
  }

  /** Ends the recording, whose words are still typed. */
  stop(at = Date.now()): void {
    if (!this.take) return;
    this.wasTap = at - this.take.since < TAP_MS;
    this.endTake();
    this.isDraining = true;
    this.capture.command(this.wasTap ? { type: 'abandon' } : { type: 'finish', at });
    this.show();
  }

  retry(): void {
    this.dismiss();
    void this.follow(this.parts.port.retryDictation());
  }

  dismiss(): void {
    this.show({ notice: undefined });
  }

  private get capture(): OwnCapture {
    return (this.made ??= this.makeCapture());
  }

  private makeCapture(): OwnCapture {
    const capture = this.parts.makeCapture();
    capture.reports.listen((report) => this.onCapture(report));
    capture.command({ type: 'route', intake: 'turns', isReceiving: true });
    return capture;
  }

  private start(latched: boolean, at: number): void {
    const { microphone, port, isFull } = this.parts;
    if (isFull()) return this.show({ notice: FULL });
    this.take = { latched, since: at, timer: setTimeout(() => this.stop(), MAX_TURN_MS) };
    this.types = true;
    this.loudest = 0;
    microphone.open(false);
    this.capture.command({ type: 'record', at });
    // Loading the recognizer would hold up the microphone.
    void microphone.opened.then(() => port.warmDictation());
    this.dismiss();
  }

  private endTake(): void {
    const { microphone, warmMs } = this.parts;
    clearTimeout(this.take?.timer);
    this.take = undefined;
    microphone.closeAfter(Math.max(MIN_WARM_MS, warmMs()));
  }

  private cancel(at: number): void {
    this.types = false;
    if (!this.take) return;
    this.wasCancelled = at - this.take.since >= WORTH_KEEPING_MS;
    if (this.wasCancelled) return this.stop(at);
    this.endTake();
    this.isDraining = false;
    this.capture.command({ type: 'discard' });
    this.show();
  }

  /** What was said is kept, but nothing may be typed on a lock screen. */
  private leave(): void {
    this.types = false;
    this.stop();
    this.parts.microphone.close();
  }

  private onCapture(report: CaptureReport): void {
    const { port, microphone } = this.parts;
    if (report.type === 'level') {
      this.isLive = true;
      this.loudest = Math.max(this.loudest, report.level);
      this.show({ level: report.level });
    } else if (report.type === 'audio') {
      const sound = { samples: report.samples, rate: CAPTURE_RATE };
      void this.follow(
        this.wasCancelled ? port.keepDictation(sound) : port.dictate({ sound, types: this.types }),
      );
    } else if (report.type === 'gap') this.note(problem('sound-lost'));
    else if (report.type === 'drained' || report.type === 'silent') {
      this.isDraining = false;
      this.capture.command({ type: 'acknowledge' });
      if (report.type === 'silent' && !this.wasTap && !this.wasCancelled) {
        const advice =
          (this.isLive && explainSilence(microphone.name, this.loudest)) || 'No speech was heard.';
        this.note({ title: 'Nothing was typed', advice });
      }
      this.wasCancelled = false;
      this.show();
    }
  }

  private async follow(work: Promise<Problem | undefined>): Promise<void> {
    this.inMain++;
    this.show();
    const notice = await work.catch((error: unknown) => problemFrom(error, 'not-transcribed'));
    this.inMain--;
    this.show(notice && { notice });
  }

  /** A microphone that failed has said more already. */
  private note(notice: Problem): void {
    this.show({ notice: this.store.getState().notice ?? notice });
  }

  private show(change: Partial<DictationState> = {}): void {
    const recording = this.isLive ? 'listening' : 'opening';
    const after = this.isDraining || this.inMain > 0 ? 'writing' : 'idle';
    this.store.setState({ ...change, phase: this.take ? recording : after });
  }
}
