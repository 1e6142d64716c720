import { joinSamples } from '../../shared/speech/join-samples';
import { BLOCK_MS } from '../../shared/speech/sound';

/** Ten milliseconds from the microphone. */
export interface Block {
  samples: Float32Array;
  /** When it ended, by Date.now(). */
  at: number;
  /** RMS. */
  level: number;
  /** The model's verdict, once there is one. "no-model" leaves it to the level. */
  speech?: boolean | 'no-model';
}

export function blocksIn(ms: number): number {
  return Math.ceil(ms / BLOCK_MS);
}

export function samplesOf(blocks: readonly Block[]): Float32Array {
  return joinSamples(blocks.map(({ samples }) => samples));
}
