// Finds known words in audio that went through a codec and a jitter buffer. Those keep a word's
// spectrum but not its waveform, so 10 ms frames are compared by their energy in a few bands.
import { RATE } from './speech.js';

const FRAME = RATE / 100;
const BANDS_HZ = [200, 320, 480, 700, 1000, 1400, 1900, 2500, 3200, 4200];
/** Frames of a word this far under its loudest one carry nothing a listener would miss. */
const NEGLIGIBLE = 0.05;
/** A jitter buffer that catches up squeezes a word by about this many frames. */
const SQUEEZE = 2;
/** One that fills up stretches it. That loses nothing, so the alignment may skip heard frames. */
const MAX_STRETCH = 4;
const STRETCH_COST = 0.3;
/** A word with this many more quiet frames in a row than it was spoken with has a hole in it. */
const DROPOUT = 3;
const PHASES = 3;
const ALIKE = 0.6;
const WHOLE = 0.9;

/** The share of each word that is in `heard`, from 0 to 1. The words must come in order. */
export function wordShares({ words }, heard) {
  let frames = spectrum(heard);
  return words.map(({ audio }) => {
    // A sharp start looks different in frames that cut it elsewhere, so a few phases are tried.
    let best = { share: -1 };
    for (let phase = 0; phase < PHASES && best.share < 1; phase++) {
      const found = findWord(spectrum(audio.subarray((phase * FRAME) / PHASES)), frames);
      if (found.share > best.share) best = found;
    }
    if (best.share >= WHOLE) frames = frames.slice(Math.max(0, best.end - SQUEEZE));
    return best.share;
  });
}

function findWord(word, frames) {
  const loudest = Math.max(...word.map(({ level }) => level));
  const places = align(word, frames);
  const found = word.flatMap((frame, index) => {
    if (frame.level < loudest * NEGLIGIBLE) return [];
    const place = places[index];
    // No allowance beyond the ends: a word that the recording stops short of is cut.
    if (!frames[place]) return false;
    const near = frames.slice(Math.max(0, place - SQUEEZE), place + SQUEEZE + 1);
    return near.some((other) => likeness(frame, other) > ALIKE);
  });
  const isAudible = ({ level }) => level >= loudest * NEGLIGIBLE;
  const [first, last] = [word.findIndex(isAudible), word.findLastIndex(isAudible)];
  const said = word.slice(first, last + 1);
  const arrived = frames.slice(Math.max(0, places[first]), places[last] + 1);
  const quiet = Math.max(...word.map(({ rms }) => rms)) * NEGLIGIBLE;
  // With a margin, or a soft sound that the codec left a little softer would count as a hole.
  const hasHole = longestHole(quiet / 4, arrived) - longestHole(quiet, said) >= DROPOUT;
  const share = Math.min(found.filter(Boolean).length / found.length, hasHole ? WHOLE / 2 : 1);
  // The silence that ends a recording may have been shortened, and so reach into the next word.
  return { share, end: places[last] };
}

/** The longest run of frames under `limit` that has sound on both sides. */
function longestHole(limit, frames) {
  const loud = frames.flatMap(({ rms }, index) => (rms >= limit ? index : []));
  return Math.max(0, ...loud.slice(1).map((index, before) => index - loud[before] - 1));
}

/** Where each frame of the word falls in `frames`. The word may hang over either end. */
function align(word, frames) {
  const width = frames.length + 2 * word.length;
  let paths = Array.from({ length: width }, () => ({ score: 0 }));
  for (const frame of word) {
    const previous = paths;
    paths = previous.map((_, column) => {
      let best = { score: -Infinity };
      for (let skipped = 0; skipped <= MAX_STRETCH && skipped < column; skipped++) {
        const from = previous[column - skipped - 1];
        const score = from.score - skipped * STRETCH_COST;
        if (score > best.score) best = { score, from };
      }
      const place = column - word.length;
      return { from: best.from, place, score: best.score + likeness(frame, frames[place]) };
    });
  }
  const places = [];
  let path = paths.reduce((best, other) => (other.score > best.score ? other : best));
  for (; path.from; path = path.from) places.unshift(path.place);
  return places;
}

export function wholeWords(spoken, heard) {
  const shares = wordShares(spoken, heard);
  return spoken.words.filter((_, index) => shares[index] >= WHOLE).map(({ word }) => word);
}

/** 1 for the same spectrum at the same level, falling to 0 as they part. */
function likeness(frame, other) {
  if (!other) return 0;
  const distance = Math.hypot(...frame.bands.map((band, index) => band - other.bands[index]));
  return Math.max(0, 1 - distance / frame.level);
}

function spectrum(audio) {
  const energies = BANDS_HZ.map((hz) => bandEnergy(audio, hz));
  return Array.from(energies[0], (_, at) => {
    // Two frames wide, since one holds barely a period of the voice.
    const bands = energies.map((energy) => Math.sqrt(energy[at] + (energy[at + 1] ?? 0)));
    // The bands ring on into a hole, which the frame's own samples show sharply.
    const rms = Math.hypot(...audio.subarray(at * FRAME, (at + 1) * FRAME));
    return { bands, rms, level: Math.hypot(...bands) };
  });
}

/** A two-pole resonator's output power, frame by frame. */
function bandEnergy(audio, hz) {
  const angle = (2 * Math.PI * hz) / RATE;
  const radius = 1 - angle / 6;
  const feedback = 2 * radius * Math.cos(angle);
  const energy = new Float64Array(Math.ceil(audio.length / FRAME));
  let [last, beforeLast] = [0, 0];
  for (let at = 2; at < audio.length; at++) {
    const value =
      (1 - radius) * (audio[at] - audio[at - 2]) + feedback * last - radius ** 2 * beforeLast;
    beforeLast = last;
    last = value;
    energy[Math.floor(at / FRAME)] += value * value;
  }
  return energy;
}

/** Each word that is not whole in `heard`, with a sketch of both sounds by which to see why. */
export function brokenWords(spoken, heard) {
  const shares = wordShares(spoken, heard);
  const broken = spoken.words.flatMap(({ word, audio }, index) =>
    shares[index] >= WHOLE ? [] : `${word} (${shares[index].toFixed(2)}): ${sketch(audio)}`,
  );
  return broken.length > 0 ? [...broken, `heard: ${sketch(heard)}`] : [];
}

/** A digit for the loudness of each frame, in steps of 6 dB, and a dot for silence. */
function sketch(audio) {
  const steps = spectrum(audio).map(({ rms }) => Math.round(Math.log2(rms / Math.sqrt(FRAME))) - 3);
  return steps
    .map((step) => (step < 0 ? '.' : Math.min(9, step)))
    .join('')
    .replace(/\.{40,}/g, ' … ');
}
