/** Mono audio, with samples from -1 to 1. */
export interface Sound {
  samples: Float32Array;
  rate: number;
}

/** The microphone is kept at the Realtime service's own rate, in blocks of this length. */
export const CAPTURE_RATE = 24_000;
export const BLOCK_MS = 10;
export const BLOCK_SAMPLES = (CAPTURE_RATE * BLOCK_MS) / 1000;

export function peakOf(samples: Float32Array): number {
  return samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0);
}
