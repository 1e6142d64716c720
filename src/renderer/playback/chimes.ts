import type { Sound } from '../../shared/speech/sound';

const RATE = 48_000;
const VOLUME = 0.15;

/** The microphone may hear the first, so it is shorter than anything that counts as speech. */
export const chimes = {
  start: (): Sound => notes([880], 45),
  end: (): Sound => notes([660], 45),
  test: (): Sound => notes([523, 659, 784], 220),
};

function notes(pitchesHz: number[], eachMs: number): Sound {
  const length = (RATE * eachMs) / 1000;
  const samples = Float32Array.from({ length: length * pitchesHz.length }, (_, index) => {
    const hz = pitchesHz[Math.floor(index / length)] ?? 0;
    const swell = Math.sin((Math.PI * (index % length)) / length);
    return VOLUME * swell * Math.sin((2 * Math.PI * hz * index) / RATE);
  });
  return { samples, rate: RATE };
}
