import { problemFrom, type Problem } from '../../../shared/problems';
import { Sentences } from '../../../shared/speech/spoken-text';

/** Makes a sentence ready, and gives the function that says it. Both stop with the signal. */
export type Voice = (sentence: string, signal: AbortSignal) => Promise<() => Promise<void>>;

interface SpokenReply {
  controller: AbortController;
  sentences: Sentences;
  /** When the newest sentence starts, and when it ends. Neither rejects. */
  started: Promise<unknown>;
  said: Promise<unknown>;
  waiting: number;
  hasSounded: boolean;
  failed: boolean;
}

/** Reads a reply aloud from its first finished sentence, preparing each while the last is said. */
export class ReplySpeaker {
  private reading = blank();

  constructor(
    private readonly voice: Voice,
    private readonly onChange: (problem?: Problem) => void,
  ) {}

  get busy(): boolean {
    return this.reading.waiting > 0;
  }

  /** True through the gaps between sentences too. */
  get speaking(): boolean {
    return this.busy && this.reading.hasSounded;
  }

  add(text: string): void {
    for (const sentence of this.reading.sentences.push(text)) this.queue(sentence);
  }

  /** The text so far is whole, even without a full stop. */
  finish(): void {
    for (const sentence of this.reading.sentences.flush()) this.queue(sentence);
  }

  stop(): void {
    this.reading.controller.abort();
    this.reading = blank();
  }

  private queue(sentence: string): void {
    const { reading } = this;
    const { signal } = reading.controller;
    const wanted = (): boolean => !signal.aborted && !reading.failed;
    const fail = (error: unknown): undefined => {
      if (wanted()) this.onChange(problemFrom(error, 'not-spoken'));
      reading.failed = true;
    };
    reading.waiting++;

    const ready = reading.started
      .then(() => (wanted() ? this.voice(sentence, signal) : undefined))
      .catch(fail);
    const started = Promise.all([ready, reading.said]);
    reading.started = started;
    reading.said = started.then(async ([say]) => {
      if (say && !signal.aborted) {
        reading.hasSounded = true;
        this.onChange();
        await say().catch(fail);
      }
      if (--reading.waiting === 0) reading.hasSounded = false;
      this.onChange();
    });
  }
}

function blank(): SpokenReply {
  return {
    controller: new AbortController(),
    sentences: new Sentences(),
    started: Promise.resolve(),
    said: Promise.resolve(),
    waiting: 0,
    hasSounded: false,
    failed: false,
  };
}
