import fc from 'fast-check';
import { expect, test } from 'vitest';
import { argumentRows, rowLabels } from '../../../../src/shared/tools/argument-rows';
import { FUZZ } from '../../../support/damaged.js';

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
  [{ [`${'very_'.repeat(20)}long`]: 1 }, [`Very ${'very '.repeat(19)}long`]],
  [{ dry_run: true, dryRun: false }, ['dry_run', 'dryRun']],
  [{ 'a b': 1, $ref: 2 }, ['"a b"', '"$ref"']],
])('labels %j as %j', (args, labels) => {
  expect(rowLabels(argumentRows(JSON.stringify(args)))).toEqual(labels);
});

test('two calls that differ never get the same table', () => {
  const text = fc.string({ unit: fc.constantFrom(...'aA_1 "\n\u200b›'), maxLength: 2 });
  const leaf = fc.oneof(text, fc.constantFrom(1, null, true, 'true', [], {}, '{}'));
  // A label has no case or underscores, so those do not tell two keys apart.
  const key = text.map((each) => each.toLowerCase().replaceAll('_', ''));
  const args = fc.dictionary(key, fc.oneof(leaf, fc.dictionary(key, leaf, { maxKeys: 1 })), {
    maxKeys: 2,
  });
  const seen = new Map();
  const isDistinct = (value) => {
    const json = JSON.stringify(value);
    const rows = argumentRows(json);
    const table = JSON.stringify([rowLabels(rows), rows.map((row) => row.value)]);
    expect(table).not.toContain('\u200b');
    expect(seen.get(table) ?? json).toBe(json);
    seen.set(table, json);
  };
  fc.assert(fc.property(args, isDistinct), FUZZ);
});
