import { MAX_TURN_MS } from '../../../shared/limits';
import { joinSamples } from '../../../shared/speech/join-samples';
import type { Sound } from '../../../shared/speech/sound';
import { RELAY_RATE } from '../../capture/relay-messages';
import { TurnFinder } from './turn-finder';

/** Kept from before speech is found, since finding it takes a moment. */
const LEAD_IN_MS = 500;

/** Collects a turn's audio from the relay. */
export class Ears {
  private blocks: Float32Array[] = [];
  private heldMs = 0;
  private finder = new TurnFinder();

  get hearing(): boolean {
    return this.finder.hearing;
  }

  /** For a turn that a key starts and ends. */
  keep(samples: Float32Array): void {
    this.blocks.push(samples);
    this.heldMs += durationMs(samples);
  }

  /** For hands-free mode. After "stopped", `take` gives the turn. */
  search(samples: Float32Array): 'started' | 'stopped' | undefined {
    this.keep(samples);
    const change = this.finder.hear(samples, durationMs(samples));
    if (change) return change;
    if (this.hearing) return this.heldMs > MAX_TURN_MS ? 'stopped' : undefined;
    while (this.heldMs > LEAD_IN_MS) this.heldMs -= durationMs(this.blocks.shift() ?? samples);
    return undefined;
  }

  take(): Sound {
    const samples = joinSamples(this.blocks);
    this.clear();
    return { samples, rate: RELAY_RATE };
  }

  clear(): void {
    this.blocks = [];
    this.heldMs = 0;
    if (this.hearing) this.finder = new TurnFinder();
  }
}

function durationMs({ length }: Float32Array): number {
  return (length / RELAY_RATE) * 1000;
}
