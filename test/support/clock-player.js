import { Signal } from '../../src/shared/signal';

/** Stands in for the stream player: it plays nothing, and takes as long over it. */
export class ClockPlayer {
  ended = new Signal();
  #endsAt;
  #timer;

  get isPlaying() {
    return this.#endsAt !== undefined;
  }

  add(samples) {
    this.#endsAt = (this.#endsAt ?? Date.now()) + samples.length / 24;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.stop();
      this.ended.emit();
    }, this.#endsAt - Date.now());
  }

  stop() {
    const unheardMs = Math.max(0, (this.#endsAt ?? 0) - Date.now());
    clearTimeout(this.#timer);
    this.#endsAt = undefined;
    return unheardMs;
  }
}
