// Test speech, as 16-bit mono samples at 48 kHz.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';

export const RATE = 48_000;
export const SAMPLES_PER_MS = RATE / 1000;
/** About -44 dBFS. */
const AUDIBLE = 200;
const options = { maxBuffer: 2 ** 26, stdio: ['pipe', 'pipe', 'ignore'] };
const format = ['-t', 'raw', '-r', `${RATE}`, '-e', 'signed', '-b', '16', '-c', '1'];

export const silence = (ms) => new Int16Array(Math.round(ms * SAMPLES_PER_MS));
export const durationMs = (audio) => audio.length / SAMPLES_PER_MS;
export const isAudible = (sample) => Math.abs(sample) > AUDIBLE;
export const hasSound = (audio) => audio.some(isAudible);

export function join(parts) {
  const whole = new Int16Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export const levelDb = (audio) =>
  10 * Math.log10(audio.reduce((sum, sample) => sum + sample ** 2, 0) / audio.length / 2 ** 30);

/** Turned up or down to this RMS level, in dBFS. */
export function atLevel(audio, db) {
  const gain = 10 ** ((db - levelDb(audio)) / 20);
  return audio.map((sample) => Math.round(sample * gain));
}

/** Steady noise, the same at each call. `colour` is white, pink or brown. */
export function roomNoise(ms, db, colour = 'pink') {
  const synth = ['synth', `${ms / 1000}`, `${colour}noise`, 'vol', '0.3'];
  const raw = execFileSync('sox', ['-R', '-n', ...format, '-', ...synth], options);
  return atLevel(new Int16Array(new Uint8Array(raw).buffer), db);
}

/** Spoken by espeak-ng, from its first sound to its last. */
export function synthesize(text) {
  return fromWav(execFileSync('espeak-ng', ['--stdout', '-s', '165'], { ...options, input: text }));
}

/** Spoken by flite, which pocketsphinx understands, into a WAV file. */
export function recordSentence(text, file) {
  execFileSync('flite', ['-voice', 'rms', '-t', text, '-o', file]);
  return { audio: fromWav(readFileSync(file)) };
}

/** For the tests' own ear, which listens to Sayso's replies. Sayso is never given it. */
const SUMS = path.join(import.meta.dirname, 'sums.jsgf');

/** What pocketsphinx makes of the spoken answer to a sum. */
export function recognize(audio, scratchFile) {
  const input = Buffer.from(audio.buffer, audio.byteOffset, audio.byteLength);
  execFileSync('sox', ['-D', ...format, '-', '-r', '16000', scratchFile], { ...options, input });
  return String(
    execFileSync('pocketsphinx_continuous', ['-jsgf', SUMS, '-infile', scratchFile], options),
  ).trim();
}

export function fromWav(wav, effects = []) {
  const raw = execFileSync('sox', ['-D', '-t', 'wav', '-', ...format, '-', ...effects], {
    ...options,
    input: wav,
  });
  const audio = new Int16Array(new Uint8Array(raw).buffer);
  return audio.slice(audio.findIndex(isAudible), audio.findLastIndex(isAudible) + 1);
}

/** Each word spoken apart, so that it can be looked for by itself in what arrives. */
export function sentence(text, pauseMs = 60) {
  return inARow(
    text.split(' ').map((word) => ({ word, audio: synthesize(word) })),
    pauseMs,
  );
}

export function inARow(words, pauseMs) {
  return { words, audio: join(words.flatMap(({ audio }) => [silence(pauseMs), audio]).slice(1)) };
}

/** No gaps, so the moment it stops can be told exactly. */
export function drone(ms) {
  return Int16Array.from({ length: ms * SAMPLES_PER_MS }, (_, at) => 6000 * Math.sin(at / 20));
}
