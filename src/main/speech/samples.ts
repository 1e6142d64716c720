import { setImmediate } from 'node:timers/promises';
import { joinSamples } from '../../shared/speech/join-samples';
import { Resampler } from '../../shared/speech/resampler';
import type { Sound } from '../../shared/speech/sound';

const QUIET_WINDOW_SECONDS = 0.1;

/** It yields after each second, so that main stays responsive. */
export async function resample(sound: Sound, rate: number): Promise<Sound> {
  if (sound.rate === rate) return sound;
  const resampler = new Resampler(sound.rate, rate);
  const seconds: Float32Array[] = [];
  for (let start = 0; start < sound.samples.length; start += sound.rate) {
    const end = start + sound.rate;
    seconds.push(resampler.push(sound.samples.subarray(start, end), end >= sound.samples.length));
    await setImmediate();
  }
  return { samples: joinSamples(seconds), rate };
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
