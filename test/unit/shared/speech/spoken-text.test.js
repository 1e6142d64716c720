import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_SENTENCE_CHARS } from '../../../../src/shared/settings/speech';
import { Sentences } from '../../../../src/shared/speech/spoken-text';

function spoken(deltas) {
  const sentences = new Sentences();
  return [...deltas.flatMap((delta) => sentences.push(delta)), ...sentences.flush()];
}

test.each([
  ['One. Two! Three? Four', ['One.', 'Two!', 'Three?', 'Four']],
  ['It is 3.5 km. Ask Dr. Lee, e.g. by mail.', ['It is 3.5 km.', 'Ask Dr. Lee, e.g. by mail.']],
  ['At 5 p.m. today. Or 6 p.m. Then stop.', ['At 5 p.m. today.', 'Or 6 p.m.', 'Then stop.']],
  ['No. Try No. 5 by J. S. Bach.', ['No.', 'Try No. 5 by J. S. Bach.']],
  ['It is 21 °C. It was 20°C. Good.', ['It is 21 °C.', 'It was 20°C.', 'Good.']],
  ['144. That is all.', ['144. That is all.']],
  ['"Why?" she asked. Well... maybe.', ['"Why?" she asked.', 'Well... maybe.']],
  ['晴れです。暑いですか？はい', ['晴れです。', '暑いですか？', 'はい']],
  ['12 * 12 is 144, and 2*3*4 is 24.', ['12 × 12 is 144, and 2 × 3 × 4 is 24.']],
  ['Set max_retry_count, a * b, or `a_b. c`.', ['Set max_retry_count, a * b, or a_b. c.']],
  ['So 1 < 2 & 3 > 2, in C# too.', ['So 1 < 2 & 3 > 2, in C# too.']],
  ['**Bold**, _slanted_ and ~~gone~~.', ['Bold, slanted and gone.']],
  ['**First. Second.** _Third. Fourth._', ['First.', 'Second.', 'Third.', 'Fourth.']],
  ['## Plan ##\r\n\r\n- eggs\r\n  * [x] milk\r\n---\r\n> Done', ['Plan', 'eggs', 'milk', 'Done']],
  ['1. Mix it.\n2. **Bake** it.', ['1. Mix it.', '2. Bake it.']],
  ['-5 degrees', ['-5 degrees']],
  ['See [Part 1. Tides](https://a.example/x_(y)). Bye.', ['See Part 1. Tides.', 'Bye.']],
  ['See https://www.example.com/a?b=1. ![A cat](c.png)', ['See example.com.', 'A cat']],
  ['True[^1].\n\n[1]: https://example.com', ['True.']],
  ['Run:\n```sh\nls. -l\n~~~\n```\nThen wait.', ['Run:', 'Then wait.']],
  ['Run:\n````\n```\nnever closed', ['Run:']],
  ['| City | °C |\n|:--|--:|\n| **Oslo** | 4 |', ['City, °C', 'Oslo, 4']],
  ['Done ✅! 👩🏽‍🚀 🇫🇷 Go ❤️.\n🎉', ['Done!', 'Go.']],
  ['A<br>B &amp; <b>C</b> List<String>', ['A B & C List<String>']],
  ['If a<b and c>d, stop.', ['If a<b and c>d, stop.']],
  ['An [open bracket. And `tick. End', ['An [open bracket. And tick. End']],
])('reads %j the same, whole or a letter at a time', (markdown, sentences) => {
  expect(spoken([markdown])).toEqual(sentences);
  expect(spoken(markdown.split(''))).toEqual(sentences);
});

test('gives a sentence as soon as it is sure to have ended', () => {
  const sentences = new Sentences();
  expect(sentences.push('It is 3.')).toEqual([]);
  expect(sentences.push('5 now. ')).toEqual(['It is 3.5 now.']);
  expect(sentences.push('はい。')).toEqual(['はい。']);
  expect(sentences.flush()).toEqual([]);
});

test('starts afresh after a reply that ended inside code', () => {
  const sentences = new Sentences();
  sentences.push('```\ncode');
  expect(sentences.flush()).toEqual([]);
  expect(sentences.push('Hello. ')).toEqual(['Hello.']);
});

test('cuts a sentence that runs on at a comma, before it ends', () => {
  const [first] = new Sentences().push('and then some more, '.repeat(20));
  expect(first).toMatch(/more,$/);
  expect(first.length).toBeLessThanOrEqual(MAX_SENTENCE_CHARS);
});

test('does not cut into a long link', () => {
  const text = `Read [this](https://example.com/${'a'.repeat(600)}) now.`;
  expect(spoken(text.split(''))).toEqual(['Read this now.']);
});

test('loses no word and keeps to the limit, however the text arrives', () => {
  const word = fc.oneof(fc.stringMatching(/^[a-vA-V]{1,9}$/), fc.constant('語'.repeat(700)));
  const gap = fc.constantFrom(' ', ' ', ', ', '. ', '! ', '\n', '\n- ', ' **', '** ', '。', ' [');
  fc.assert(
    fc.property(fc.array(fc.tuple(word, gap)), fc.integer({ min: 20, max: 900 }), (parts, size) => {
      const text = parts.flat().join('');
      const sentences = spoken(text.match(new RegExp(`.{1,${size}}`, 'gs')) ?? []);
      const letters = (words) => words.replace(/\P{L}/gu, '');
      expect(letters(sentences.join(''))).toBe(letters(text));
      for (const { length } of sentences) expect(length).toBeLessThanOrEqual(MAX_SENTENCE_CHARS);
    }),
  );
});
