import { blocksIn, type Block } from './block';

/** The room is the quietest stretch of this length... */
const STRETCH_BLOCKS = blocksIn(50);
/** ...among this many, so that the floor also rises when a fan starts. */
const STRETCHES = 100;
const ABOVE_FLOOR = 1.8;
/** About -80 dBFS, a few steps of a 16-bit sample. */
const MIN_THRESHOLD = 0.0001;
/** About -26 dBFS. Anything louder is sound, also from someone who has not paused yet. */
const MAX_THRESHOLD = 0.05;

/** Tells sound from the room by level. It knows at once, where the model takes a moment. */
export class NoiseFloor {
  private stretch: number[] = [];
  private stretches: number[] = [];
  private threshold = MIN_THRESHOLD;

  /** Takes in the next block, and gives its level. */
  measure(samples: Float32Array): number {
    const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
    // A microphone that is starting, muted or gated gives zeros, which say nothing of the room.
    if (power < (MIN_THRESHOLD / 10) ** 2) this.stretch = [];
    else if (this.stretch.push(power) === STRETCH_BLOCKS) {
      const level = Math.sqrt(this.stretch.reduce((sum, each) => sum + each) / STRETCH_BLOCKS);
      this.stretch = [];
      this.stretches = [...this.stretches.slice(1 - STRETCHES), level];
      const overFloor = Math.min(...this.stretches) * ABOVE_FLOOR;
      this.threshold = Math.min(MAX_THRESHOLD, Math.max(MIN_THRESHOLD, overFloor));
    }
    return Math.sqrt(power);
  }

  /** Judges by all that was heard so far, so an early block is judged better later. */
  isQuiet({ level }: Block): boolean {
    return level < this.threshold;
  }

  /** By the model, or by level where there is none. False until the block has been judged. */
  isSpeech(block: Block): boolean {
    return block.speech === 'no-model' ? !this.isQuiet(block) : block.speech === true;
  }
}
