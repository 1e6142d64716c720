// The real conversation and capture, with a pretend microphone, on vitest's fake clock.
import { vi } from 'vitest';
import { TurnCapture } from '../../src/renderer/capture/turn-capture';
import { Conversation } from '../../src/renderer/conversation/conversation';
import { statusOf } from '../../src/renderer/conversation/conversation-state';
import { Transcript } from '../../src/renderer/conversation/transcript';
import { wordsOf } from '../../src/shared/conversation/entries';
import { DEFAULT_SETTINGS } from '../../src/shared/settings/settings';
import { Signal } from '../../src/shared/signal';
import { BLOCK_MS, BLOCK_SAMPLES } from '../../src/shared/speech/sound';

/** A room is never silent. About -60 dBFS. */
const ROOM = 0.001;
/** The model's verdicts take a trip to main and back. */
const DETECTION_MS = 5;

/** A subclass makes an engine, calls `start` with it, and takes the track's blocks in `onTrack`. */
export class DeskRig {
  transcript = new Transcript();
  room = ROOM;
  microphoneOpen = false;
  microphone = {
    name: 'Desk microphone',
    changed: new Signal(),
    failed: new Signal(),
    open: () => this.#setMicrophone(true),
    close: () => this.#setMicrophone(false),
    closeAfter: (ms) => (this.#closeTimer = setTimeout(this.microphone.close, ms)),
  };

  #reports = new Signal();
  /** Reports from before a discard are void, as with the real worker. */
  #epoch = 0;
  #capture = new TurnCapture({
    writeTrack: (samples) => this.onTrack(samples),
    report: (report) => {
      const epoch = this.#epoch;
      queueMicrotask(() => epoch === this.#epoch && this.#reports.emit(report));
    },
    detect: async (samples) => {
      await new Promise((resolve) => setTimeout(resolve, DETECTION_MS));
      return wordsIn(samples).map(Boolean);
    },
  });
  #voice;
  /** Blocks that a stall is holding back. */
  #backlog;
  #closeTimer;

  constructor(settings) {
    this.settings = { ...DEFAULT_SETTINGS, ...settings };
  }

  start(engine) {
    this.engine = engine;
    this.conversation = new Conversation({
      engine,
      transcript: this.transcript,
      microphone: this.microphone,
      capture: {
        reports: this.#reports,
        command: (command) => {
          if (command.type === 'discard') this.#epoch++;
          this.#capture.command(command);
        },
      },
      mode: this.settings.talkMode,
      warmMs: () => this.settings.warmSeconds * 1000,
    });
    this.audioClock = setInterval(() => this.#runAudio(), BLOCK_MS);
  }

  get status() {
    return statusOf(this.conversation.store.getState());
  }

  get trouble() {
    return this.conversation.store.getState().trouble;
  }

  get lines() {
    return this.transcript.entries.flatMap(
      (entry) => entry.name ?? (entry.kind === 'usage' ? [] : wordsOf(entry)),
    );
  }

  wait(ms) {
    return vi.advanceTimersByTimeAsync(ms);
  }

  /** A word is a steady level, by which it is known again. It lasts `ms`, or while that function runs. */
  async say(word, ms = 300) {
    this.#voice = word / 10;
    await (typeof ms === 'number' ? this.wait(ms) : ms());
    this.#voice = undefined;
  }

  /** The capture's thread stops for this long, while the microphone goes on. */
  async stall(ms) {
    this.#backlog = [];
    await this.wait(ms);
    const backlog = this.#backlog;
    this.#backlog = undefined;
    for (const block of backlog) this.#capture.push(...block);
  }

  async holdAndSay(word) {
    this.conversation.press();
    await this.say(word);
    this.conversation.release();
  }

  #setMicrophone(open) {
    clearTimeout(this.#closeTimer);
    this.microphoneOpen = open;
    this.microphone.changed.emit(open ? {} : undefined);
  }

  #runAudio() {
    const block = [new Float32Array(BLOCK_SAMPLES).fill(this.#voice ?? this.room), Date.now()];
    if (this.#backlog) return this.microphoneOpen && this.#backlog.push(block);
    if (this.microphoneOpen) this.#capture.push(...block);
    if (this.#capture.needsTicks) this.#capture.tick();
  }
}

/** The word in each block, or 0 for the room. */
export function wordsIn(samples) {
  const length = samples.length / BLOCK_SAMPLES;
  return Array.from({ length }, (_, index) => Math.round(samples[index * BLOCK_SAMPLES] * 10));
}
