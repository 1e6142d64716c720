/** Levels are RMS over about 10 ms, which is a whole period of a deep voice. */
const LEVEL_MS = 10;
const FLOOR_MS = 50;
const ABOVE_FLOOR = 1.8;
/** About -54 dBFS. Nothing quieter is speech, however silent the room. */
const MIN_THRESHOLD = 0.002;
/** About -34 dBFS. Anything louder counts as speech, however noisy the room. */
const MAX_THRESHOLD = 0.02;

/**
 * Tells speech from the room by level. It leans towards speech, since that mistake costs a moment
 * and the other costs a word.
 */
export class SpeechDetector {
  private readonly powers: number[] = [];
  private readonly levelBlocks: number;
  private readonly floorBlocks: number;
  private floor = Infinity;

  constructor(blockMs: number) {
    this.levelBlocks = Math.ceil(LEVEL_MS / blockMs);
    this.floorBlocks = Math.ceil(FLOOR_MS / blockMs);
  }

  /** Takes in the next block and gives its level. */
  measure(samples: Float32Array): number {
    const power = samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length;
    // A microphone that is still starting gives zeros, which say nothing of the room.
    if (power === 0 && this.powers.length === 0) return 0;

    this.powers.push(power);
    if (this.powers.length > this.floorBlocks) {
      this.powers.shift();
      this.floor = Math.min(this.floor, rms(this.powers));
    }
    return rms(this.powers.slice(-this.levelBlocks));
  }

  /** Judges by all that was heard so far, so an early block is judged better later. */
  isQuiet(level: number): boolean {
    const floor = Number.isFinite(this.floor) ? this.floor : 0;
    return level < Math.min(MAX_THRESHOLD, Math.max(MIN_THRESHOLD, floor * ABOVE_FLOOR));
  }
}

function rms(powers: number[]): number {
  return Math.sqrt(powers.reduce((sum, power) => sum + power, 0) / powers.length);
}
