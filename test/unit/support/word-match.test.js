// The other tests trust this measure, so it has to be able to fail.
import { expect, test } from 'vitest';
import { join, SAMPLES_PER_MS, sentence, silence } from '../../support/speech.js';
import { hasDigits, spokenDigit } from '../../support/spoken-digits.js';
import { wholeWords } from '../../support/word-match.js';

test('a word counts as whole only when it is there and uncut', () => {
  const spoken = sentence('morning weather report');
  const cut = spoken.audio.subarray(100 * SAMPLES_PER_MS, -100 * SAMPLES_PER_MS);

  expect(wholeWords(spoken, spoken.audio)).toEqual(['morning', 'weather', 'report']);
  expect(wholeWords(spoken, join([silence(300), cut]))).toEqual(['weather']);
  expect(wholeWords(spoken, sentence('something else entirely').audio)).toEqual([]);
  expect(wholeWords(spoken, silence(2000))).toEqual([]);
});

test.each([
  [50, 'put in'],
  [200, 'put in'],
  [400, 'put in'],
  [60, 'in place of sound'],
  [200, 'in place of sound'],
])('a word with %i ms of silence %s is not whole, wherever it falls', (ms, how) => {
  const spoken = sentence('tomorrow');
  const { audio } = spoken;
  for (const share of [0.2, 0.35, 0.5, 0.65]) {
    const at = Math.round(audio.length * share);
    const rest = audio.subarray(at + (how === 'put in' ? 0 : ms * SAMPLES_PER_MS));
    const heard = join([audio.subarray(0, at), silence(ms), rest, silence(300)]);
    expect(wholeWords(spoken, heard), `at ${share}`).toEqual([]);
  }
});

test.skipIf(!hasDigits)(
  'a real word with a sharp start is whole wherever the frames cut it',
  () => {
    const word = spokenDigit('4_lucas_0.wav', -22);
    for (let ms = 100; ms < 110; ms++) {
      expect(
        wholeWords({ words: [word] }, join([silence(ms), word.audio, silence(100)])),
      ).toHaveLength(1);
    }
  },
);

test('a word is whole when the silence that ended the one before it was shortened', () => {
  const [first, second] = sentence('morning weather').words;
  const words = [{ ...first, audio: join([first.audio, silence(300)]) }, second];
  const heard = join([first.audio, silence(60), second.audio, silence(300)]);

  expect(wholeWords({ words }, heard)).toEqual(['morning', 'weather']);
});
