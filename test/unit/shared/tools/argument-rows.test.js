import { expect, test } from 'vitest';
import { argumentRows, rowLabels } from '../../../../src/shared/tools/argument-rows';

const shown = (json) => argumentRows(json).map(({ path, value }) => [path.join(' › '), value]);

test('each value gets a row, under the keys that lead to it', () => {
  const args = { to: 'Ann', body: { on: true, tags: ['a'], empty: {}, a: { b: { c: 1 } } } };
  expect(shown(JSON.stringify(args))).toEqual([
    ['to', 'Ann'],
    ['body › on', 'true'],
    ['body › tags', '["a"]'],
    ['body › empty', '{}'],
    ['body › a › b', '{"c":1}'],
  ]);
  expect(shown('{}')).toEqual([]);
});

test('a long number keeps its digits', () => {
  expect(shown('{"id": 12345678901234567890}')).toEqual([['id', '12345678901234567890']]);
});

test.each([
  ['two\nlines', 'two\nlines'],
  ['4', '"4"'],
  ['null', '"null"'],
  ['', '""'],
  ['rm ', '"rm "'],
  ['ls\n\n\nrm', '"ls\\n\\n\\nrm"'],
  ['hi\ufe01\u{e0151}', '"hi\\u{fe01}\\u{e0151}"'],
  ['a\u3164\u034f\u2800b', '"a\\u{3164}\\u{34f}\\u{2800}b"'],
  ['I \u2764\ufe0f tea', 'I \u2764\ufe0f tea'],
  ['\u2764\ufe0f\ufe0f', '"\u2764\ufe0f\\u{fe0f}"'],
  ['a\rb', '"a\\rb"'],
  ['txt\u202eexe', '"txt\\u{202e}exe"'],
])('the text %j is shown as %j', (text, value) => {
  expect(shown(JSON.stringify({ text }))).toEqual([['text', value]]);
});

test('a key cannot pass for a path', () => {
  expect(shown('{"a › b": 1}')).toEqual([['"a › b"', '1']]);
});

test.each([
  [{ url: 1, userId: 2, to: { first_name: 3 } }, ['URL', 'User ID', 'To › First name']],
  [{ dry_run: true, dryRun: false }, ['dry_run', 'dryRun']],
  [{ 'a b': 1, $ref: 2 }, ['"a b"', '"$ref"']],
])('labels %j as %j', (args, labels) => {
  expect(rowLabels(argumentRows(JSON.stringify(args)))).toEqual(labels);
});
