import { setImmediate } from 'node:timers/promises';
import { joinSamples } from '../../shared/speech/join-samples';
import type { Sound } from '../../shared/speech/sound';

/** Zero crossings of the filter on each side of its centre. */
const LOBES = 16;
/** Entries in the filter's table for each lobe. */
const STEPS = 512;
/** The filter rolls off over a band, which has to end by half of the lower rate. */
const CUTOFF = 0.9;
const QUIET_WINDOW_SECONDS = 0.1;

/** Through a Blackman-windowed sinc. It yields after each second, so that main stays responsive. */
export async function resample(sound: Sound, rate: number): Promise<Sound> {
  if (sound.rate === rate) return sound;
  const input = sound.samples;
  const stride = sound.rate / rate;
  const band = CUTOFF * Math.min(1, 1 / stride);
  const reach = LOBES / band;
  const filter = Float32Array.from({ length: LOBES * STEPS + 1 }, (_, step) => {
    const x = (Math.PI * step) / STEPS;
    const window = 0.42 + 0.5 * Math.cos(x / LOBES) + 0.08 * Math.cos((2 * x) / LOBES);
    return band * window * (step === 0 ? 1 : Math.sin(x) / x);
  });
  const sampleAt = (centre: number): number => {
    const last = Math.min(input.length - 1, Math.floor(centre + reach));
    let sum = 0;
    for (let at = Math.max(0, Math.ceil(centre - reach)); at <= last; at++) {
      sum += (input[at] ?? 0) * (filter[(Math.abs(at - centre) * band * STEPS + 0.5) | 0] ?? 0);
    }
    return sum;
  };

  const samples = new Float32Array(Math.round(input.length / stride));
  for (let start = 0; start < samples.length; start += rate) {
    const second = samples.subarray(start, start + rate);
    second.set(second.map((_, index) => sampleAt((start + index) * stride)));
    await setImmediate();
  }
  return { samples, rate };
}

/** With this many seconds of silence on each side. */
export function padded({ samples, rate }: Sound, before: number, after: number): Sound {
  const quiet = (seconds: number) => new Float32Array(Math.round(seconds * rate));
  return { samples: joinSamples([quiet(before), samples, quiet(after)]), rate };
}

/** Nothing over -60 dBFS. Given such a recording, some models make words up. */
export function isSilent(samples: Float32Array): boolean {
  return !samples.some((sample) => Math.abs(sample) > 0.001);
}

/** Parts of at most `seconds`, each ending at the quietest moment of its second half. */
export function splitAtPauses({ samples, rate }: Sound, seconds: number): Float32Array[] {
  const [limit, window] = [seconds * rate, Math.round(QUIET_WINDOW_SECONDS * rate)];
  const parts: Float32Array[] = [];
  let rest = samples;
  while (rest.length > limit) {
    let quietest = { at: limit, energy: Infinity };
    for (let at = limit - window; at >= limit / 2; at -= window) {
      const energy = rest.subarray(at, at + window).reduce((sum, sample) => sum + sample ** 2, 0);
      if (energy < quietest.energy) quietest = { at: at + Math.floor(window / 2), energy };
    }
    parts.push(rest.slice(0, quietest.at));
    rest = rest.subarray(quietest.at);
  }
  return [...parts, rest.slice()];
}
