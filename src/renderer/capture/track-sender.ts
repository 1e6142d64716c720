import { BLOCK_MS, BLOCK_SAMPLES } from '../../shared/speech/sound';
import { blocksIn } from './block';
import type { CaptureReport } from './messages';
import type { NoiseFloor } from './noise-floor';
import type { SpeechGain } from './speech-gain';
import type { TurnAudioBuffer } from './turn-audio-buffer';

/** Audio and events travel separately, so a commit can overtake the last word. This much quiet goes first. */
const GUARD_MS = 90;
/** This much of a pause is sent before the rest may be passed over. */
const PAUSE_MS = 80;
/** A receiver hides a shorter delay. A longer one leaves a hole in the sound. */
const STALL_MS = 60;
/** The silence inside a word, as before a “t”, is shorter than this. */
const IN_WORD_MS = 120;
/** A receiver that has seen audio come late holds that much more back, for about this long. */
const LATENESS_COUNTS_MS = 120_000;
const MAX_LATENESS_MS = 1000;
/** A microphone's bursts and the timer's steps account for this much, and the guard covers it. */
const USUAL_LATENESS_MS = 35;
/** A receiver on an even link holds this much back, and the guard covers it. */
const USUAL_LAG_MS = 40;
/** The lag is a guess, and two receivers do not catch up at quite the same pace. */
const LAG_SLACK = 1.2;
/** Some servers do not confirm a clear. */
const RESUME_WITHIN_MS = 1500;
const MAX_RESENDS = 3;
const COSTLY_BLOCKS = blocksIn(10_000);

const SILENCE = new Float32Array(BLOCK_SAMPLES);

interface TrackSenderParts {
  buffer: TurnAudioBuffer;
  floor: NoiseFloor;
  gain: SpeechGain;
  write: (samples: Float32Array) => void;
  report: (report: CaptureReport) => void;
}

interface Source {
  isReceiving: boolean;
  /** The microphone will add more. */
  isLive: boolean;
  isStream: boolean;
}

/** Starting over takes two steps: what is on its way must arrive, and then the taker clears it. */
type Restart = { step: 'flushing'; isCostly: boolean } | { step: 'clearing'; until: number };

/** Feeds the outgoing track in real time. It catches up in pauses, and starts over after a stall. */
export class TrackSender {
  /** When the next block is due, by performance.now(). */
  private dueAt = performance.now();
  private quietSentMs = Infinity;
  /** The last thing sent was from the microphone, and not filler. */
  private isInFlow = false;
  /** Counts down after a stall that followed a sound. More sound before it runs out means a word with a hole. */
  private wordMayResumeMs = 0;
  private restart?: Restart;
  private resends = 0;
  /** How late blocks have gone out: the worst, then the worst since that one, and so on. */
  private lateness: { ms: number; at: number }[] = [];
  private lagMs = 0;

  constructor(private readonly parts: TrackSenderParts) {}

  /** All has been sent, and a commit can no longer overtake it. */
  get isDrained(): boolean {
    return !this.parts.buffer.upcoming && this.hasFlushed;
  }

  get isRestarting(): boolean {
    return this.restart !== undefined;
  }

  resume(): void {
    if (this.restart?.step === 'clearing') this.restart = undefined;
  }

  noteLag(ms: number): void {
    this.lagMs = ms;
  }

  endTurn(): void {
    this.resends = this.wordMayResumeMs = 0;
    this.restart = undefined;
  }

  /** Sends what is due. */
  run(source: Source): void {
    const { buffer, floor, gain, write } = this.parts;
    const now = performance.now();
    if (now - this.dueAt > STALL_MS) this.noteStall(now, source);
    this.advanceRestart(now, source);

    for (; this.dueAt <= now; this.dueAt += BLOCK_MS) {
      const isSending = source.isReceiving && !this.restart;
      if (isSending && this.quietSentMs >= PAUSE_MS) buffer.skipPause(!source.isLive);
      // A microphone delivers in bursts, and silence between them would chop up a word.
      if (isSending && !buffer.upcoming && source.isLive && this.isInFlow) return;
      const [block] = isSending ? buffer.read(1) : [];
      const isSound = block !== undefined && !floor.isQuiet(block);
      if (isSound && this.wordMayResumeMs > 0 && this.startOver(source.isStream)) continue;

      write(block ? gain.apply([block]) : SILENCE);
      if (source.isReceiving) this.noteLateness(now);
      this.isInFlow = block !== undefined;
      this.quietSentMs = isSound ? 0 : this.quietSentMs + BLOCK_MS;
      if (block) this.wordMayResumeMs -= BLOCK_MS;
    }
  }

  private get hasFlushed(): boolean {
    const lateMs = Math.max(0, (this.lateness[0]?.ms ?? 0) - USUAL_LATENESS_MS);
    const heldBackMs = LAG_SLACK * (this.lagMs - USUAL_LAG_MS);
    // Twice, since what holds up this thread also holds up the encoder and the network, unseen from here.
    return this.quietSentMs >= GUARD_MS + Math.max(2 * lateMs, heldBackMs);
  }

  private noteLateness(now: number): void {
    const ms = Math.min(MAX_LATENESS_MS, now - this.dueAt);
    const worse = this.lateness.filter(
      (each) => each.ms > ms && now - each.at < LATENESS_COUNTS_MS,
    );
    this.lateness = [...worse, { ms, at: now }];
  }

  private noteStall(now: number, { isReceiving }: Source): void {
    if (isReceiving) {
      this.noteLateness(now);
      this.wordMayResumeMs = Math.max(this.wordMayResumeMs, IN_WORD_MS - this.quietSentMs);
    }
    this.dueAt = now;
    this.isInFlow = false;
  }

  /** False when the turn has been started over too often, and goes on as it is. */
  startOver(isStream: boolean): boolean {
    const { buffer, report } = this.parts;
    this.wordMayResumeMs = 0;
    if (++this.resends > MAX_RESENDS) {
      report({ type: 'gap' });
      return false;
    }
    const sent = buffer.sentCount;
    if (isStream) buffer.rewindSentence();
    else buffer.rewindOpenTurn();
    const isCostly = this.resends === MAX_RESENDS || sent - buffer.sentCount > COSTLY_BLOCKS;
    this.restart = { step: 'flushing', isCostly };
    return true;
  }

  private advanceRestart(now: number, { isStream }: Source): void {
    const { restart } = this;
    if (restart?.step === 'clearing' && now >= restart.until) this.restart = undefined;
    // In a stream, the service would take a wait for the end of the turn.
    if (restart?.step !== 'flushing' || !(this.hasFlushed || isStream)) return;
    this.restart = { step: 'clearing', until: now + RESUME_WITHIN_MS };
    this.parts.report({ type: 'disturbed', isCostly: restart.isCostly });
  }
}
