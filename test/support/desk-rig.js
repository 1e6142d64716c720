// The real conversation and relay queue, with a pretend microphone, on vitest's fake clock.
import { vi } from 'vitest';
import { RelayQueue } from '../../src/renderer/capture/relay-queue';
import { Conversation } from '../../src/renderer/conversation/conversation';
import { statusOf } from '../../src/renderer/conversation/conversation-state';
import { Transcript } from '../../src/renderer/conversation/transcript';
import { wordsOf } from '../../src/shared/conversation/entries';
import { DEFAULT_SETTINGS } from '../../src/shared/settings/settings';
import { Signal } from '../../src/shared/signal';

const BLOCK_MS = 10;

/** A subclass makes an engine, calls `start` with it, and takes what goes out in `onOutput`. */
export class DeskRig {
  transcript = new Transcript();
  microphoneOpen = false;
  microphone = {
    name: 'Desk microphone',
    changed: new Signal(),
    failed: new Signal(),
    open: () => this.#setMicrophone(true),
    close: () => this.#setMicrophone(false),
    closeAfter: (ms) => (this.#closeTimer = setTimeout(this.microphone.close, ms)),
  };

  #queue = new RelayQueue(BLOCK_MS);
  #relay = {
    result: new Signal(),
    level: new Signal(),
    command: (command) => this.#queue.command(command),
    listenTo() {},
    setRunning() {},
  };
  #voice = 0;
  #closeTimer;

  constructor(settings) {
    this.settings = { ...DEFAULT_SETTINGS, ...settings };
  }

  start(engine, blockSamples) {
    this.engine = engine;
    this.conversation = new Conversation({
      engine,
      transcript: this.transcript,
      microphone: this.microphone,
      relay: this.#relay,
      mode: this.settings.talkMode,
      warmMs: () => this.settings.warmSeconds * 1000,
    });
    this.audioClock = setInterval(() => this.#runAudio(new Float32Array(blockSamples)), BLOCK_MS);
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

  /** A word is a steady level, by which it is known again. */
  async say(word, ms = 300) {
    this.#voice = word / 10;
    await this.wait(ms);
    this.#voice = 0;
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

  #runAudio(block) {
    const level = this.#queue.push(this.microphoneOpen ? block.fill(this.#voice) : undefined);
    if (level !== undefined) this.#relay.level.emit(level);
    const result = this.#queue.pull(block);
    this.onOutput(block);
    if (result) this.#relay.result.emit(result);
  }
}
