import { joinSamples } from '../../shared/speech/join-samples';
import { peakOf } from '../../shared/speech/sound';
import { blocksIn, type Block } from './block';

/** About -32 dBFS. Speech whose loud parts reach this is left as it is. */
const LOUD_ENOUGH = 0.025;
/** About -22 dBFS. */
const TARGET_LEVEL = 0.08;
const MAX_GAIN = 30;
const MAX_PEAK = 0.98;
/** A voice is judged by this much of its latest speech, also from earlier turns. */
const REMEMBERED_BLOCKS = blocksIn(3000);
const LEAST_BLOCKS = blocksIn(80);

/** Raises a quiet voice on its way out. It never turns one down, nor touches the system's volume. */
export class SpeechGain {
  private levels: number[] = [];
  private wanted = 1;
  private applied = 1;

  learn(speech: readonly Block[]): void {
    if (speech.length === 0) return;
    this.levels = [...this.levels, ...speech.map(({ level }) => level)].slice(-REMEMBERED_BLOCKS);
    if (this.levels.length < LEAST_BLOCKS) return;
    // Not the very loudest, which may be the key's click.
    const loud = this.levels.toSorted((a, b) => a - b)[Math.floor(this.levels.length * 0.9)] ?? 0;
    this.wanted = loud >= LOUD_ENOUGH ? 1 : Math.min(MAX_GAIN, TARGET_LEVEL / loud);
  }

  apply(blocks: readonly Block[]): Float32Array {
    return joinSamples(blocks.map(({ samples }) => this.raise(samples)));
  }

  /** A change is spread over the block, where a step would click. */
  private raise(samples: Float32Array): Float32Array {
    if (this.wanted === 1 && this.applied === 1) return samples;
    const limit = Math.max(1, MAX_PEAK / peakOf(samples));
    const from = Math.min(this.applied, limit);
    const to = (this.applied = Math.min(this.wanted, limit));
    return samples.map((sample, index) => sample * (from + ((to - from) * index) / samples.length));
  }
}
