import { SpeechDetector } from './speech-detector';

/** The input path lags, so the last sounds before a release arrive after it. */
const TAIL_MS = 80;
/**
 * Audio and events travel separately, so a commit can overtake the last word. Levels trail the
 * sound by some 10 ms, which makes this 90 ms of quiet on the wire.
 */
const GUARD_MS = 80;
/** Longer than the silence inside a word. Someone quiet for this long has finished. */
const FINISHED_MS = 200;
/** Kept before a word when a pause is shortened, since a soft start passes for quiet. */
const LEAD_IN_MS = 50;
/** A key's click is shorter than this, and a syllable is longer. */
const MIN_SPEECH_MS = 80;
/** How much of a stream is kept for a rewind, at most. */
const STREAM_KEPT_MS = 30_000;
/** The next words may be on their way by the time a stream's turn is acknowledged. */
const IN_FLIGHT_MS = 300;

export type RelayCommand =
  /** Starts a take. It joins the turn in the queue, if one is still being sent. */
  | 'record'
  /** Ends the take, to be answered by "drained" or "silent". */
  | 'finish'
  /** Ends the take and throws it away, with the same answers. */
  | 'abandon'
  /** Passes on everything, with no turns, until "stop". */
  | 'stream'
  | 'stop'
  /** The link is up. */
  | 'flow'
  /** The link is down: whatever was not acknowledged will be sent again. */
  | 'rewind'
  | 'acknowledge'
  | 'discard';

/** "drained": the turn has been sent and can be committed. "silent": there is no turn to send. */
export type RelayResult = 'drained' | 'silent';

interface Block {
  samples: Float32Array;
  level: number;
}

type Capture = { mode: 'off' | 'take' | 'stream' } | { mode: 'tail'; remainingMs: number };

/**
 * The queue between the microphone and the outgoing track. It fills from the first sample, drains
 * once the link is up, catches up by shortening pauses, and keeps a turn until it is acknowledged.
 */
export class RelayQueue {
  private blocks: Block[] = [];
  /** The next block to send. */
  private next = 0;
  /** Blocks before this one belong to a turn that was reported as drained. */
  private sealed = 0;
  private takeStart = 0;
  private capture: Capture = { mode: 'off' };
  /** False while streaming, where the service finds the turns. */
  private keepsTurns = true;
  private owesResult = false;
  private flowing = false;
  private quietSentMs = Infinity;
  private detector: SpeechDetector;

  constructor(private readonly blockMs: number) {
    this.detector = new SpeechDetector(blockMs);
  }

  command(command: RelayCommand): void {
    switch (command) {
      case 'record':
        return this.start('take');
      case 'stream':
        return this.start('stream');
      case 'finish':
        if (this.capture.mode !== 'take') return;
        if (this.trailingQuietMs() >= FINISHED_MS) return this.endTake(this.takeHasSpeech());
        this.capture = { mode: 'tail', remainingMs: TAIL_MS };
        return;
      case 'abandon':
        if (this.capture.mode === 'take') this.endTake(false);
        return;
      case 'stop':
        this.capture = { mode: 'off' };
        return;
      case 'flow':
        this.flowing = true;
        return;
      case 'rewind':
        this.flowing = false;
        this.owesResult ||= this.sealed > 0;
        this.next = this.sealed = 0;
        return;
      case 'acknowledge':
        if (this.keepsTurns) return this.dropFirst(this.sealed);
        return this.keepSent(this.capture.mode === 'off' ? 0 : IN_FLIGHT_MS);
      case 'discard':
        this.dropFirst(this.blocks.length);
        this.capture = { mode: 'off' };
        this.owesResult = false;
        return;
    }
  }

  /** Takes one block from the microphone, if it is open. Gives its level when it is wanted. */
  push(samples: Float32Array | undefined): number | undefined {
    const { capture } = this;
    if (capture.mode === 'off') return undefined;

    const block = samples && { samples: samples.slice(), level: this.detector.measure(samples) };
    if (block) this.blocks.push(block);
    if (capture.mode === 'tail' && (capture.remainingMs -= this.blockMs) <= 0) {
      this.endTake(this.takeHasSpeech());
    }
    return block?.level;
  }

  /** Fills one block of the outgoing track, with silence when there is nothing to send. */
  pull(output: Float32Array): RelayResult | undefined {
    const block = this.flowing ? this.takeNext() : undefined;
    if (block) output.set(block.samples);
    else output.fill(0);
    const isQuiet = !block || this.detector.isQuiet(block.level);
    this.quietSentMs = isQuiet ? this.quietSentMs + this.blockMs : 0;
    if (!this.keepsTurns && this.next * this.blockMs > STREAM_KEPT_MS) {
      this.keepSent(STREAM_KEPT_MS - 1000);
    }
    return this.result();
  }

  private start(mode: 'take' | 'stream'): void {
    if (this.capture.mode === 'tail') this.endTake(this.takeHasSpeech());
    const keepsTurns = mode === 'take';
    if (keepsTurns !== this.keepsTurns) this.command('discard');
    if (this.blocks.length === 0) this.detector = new SpeechDetector(this.blockMs);
    this.keepsTurns = keepsTurns;
    this.takeStart = this.blocks.length;
    this.capture = { mode };
  }

  private endTake(keep: boolean): void {
    const spareBlocks = Math.floor(Math.max(0, this.trailingQuietMs() - GUARD_MS) / this.blockMs);
    this.blocks.length = keep ? this.blocks.length - spareBlocks : this.takeStart;
    this.next = Math.min(this.next, this.blocks.length);
    this.capture = { mode: 'off' };
    this.owesResult = true;
  }

  private result(): RelayResult | undefined {
    if (!this.owesResult || this.capture.mode !== 'off') return undefined;
    const isEmpty = this.blocks.length === this.sealed;
    const isSent = this.next === this.blocks.length && this.quietSentMs >= GUARD_MS;
    if (!isEmpty && !isSent) return undefined;
    this.owesResult = false;
    this.sealed = this.blocks.length;
    return isEmpty ? 'silent' : 'drained';
  }

  private takeNext(): Block | undefined {
    if (this.quietSentMs >= GUARD_MS) {
      let pauseEnd = this.next;
      while (this.isQuietAt(pauseEnd)) pauseEnd++;
      this.next = Math.max(this.next, pauseEnd - Math.ceil(LEAD_IN_MS / this.blockMs));
    }
    return this.next < this.blocks.length ? this.blocks[this.next++] : undefined;
  }

  private takeHasSpeech(): boolean {
    let runMs = 0;
    for (let index = this.takeStart; index < this.blocks.length; index++) {
      runMs = this.isQuietAt(index) ? 0 : runMs + this.blockMs;
      if (runMs >= MIN_SPEECH_MS) return true;
    }
    return false;
  }

  private trailingQuietMs(): number {
    let start = this.blocks.length;
    while (start > this.takeStart && this.isQuietAt(start - 1)) start--;
    return (this.blocks.length - start) * this.blockMs;
  }

  private isQuietAt(index: number): boolean {
    const block = this.blocks[index];
    return block !== undefined && this.detector.isQuiet(block.level);
  }

  private keepSent(ms: number): void {
    this.dropFirst(Math.max(0, this.next - Math.ceil(ms / this.blockMs)));
  }

  private dropFirst(count: number): void {
    this.blocks.splice(0, count);
    this.next = Math.max(0, this.next - count);
    this.sealed = Math.max(0, this.sealed - count);
    this.takeStart = Math.max(0, this.takeStart - count);
  }
}
