// Real voices, from the Free Spoken Digit Dataset. They are not ours to ship: see docs/testing.md.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../scripts/setup/process.js';
import { atLevel, fromWav } from './speech.js';

export const DIGITS = path.join(ROOT, '..', 'shared', 'data', 'spoken-digits');
export const hasDigits = existsSync(DIGITS);

export const digitNames = () => readdirSync(DIGITS).filter((name) => name.endsWith('.wav'));

/** One recording, such as "7_theo_0.wav", at this RMS level. */
export function spokenDigit(name, db) {
  return {
    word: name,
    audio: atLevel(fromWav(readFileSync(path.join(DIGITS, name)), ['norm', '-3']), db),
  };
}
