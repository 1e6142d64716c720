import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  hasLongNumber,
  isRecord,
  LongNumber,
  parseExactJson,
  roundLongNumbers,
  stringifyExactJson,
  tryParseExactJson,
} from '../../../src/shared/json';

it.each([
  '1450927733186203649',
  '-9007199254740993',
  '100000000000000000000000',
  '0.123456789012345678',
  '1e400',
])('keeps the digits of %s, alone and nested', (digits) => {
  const text = `{"a":[${digits},{"b":${digits}}],"quoted":"\\" ${digits}","small":1.5}`;
  const value = parseExactJson(text);
  expect(stringifyExactJson(value)).toBe(text);
  expect(stringifyExactJson(parseExactJson(digits))).toBe(digits);
  expect(value.a[0]).toEqual(new LongNumber(digits));
  expect(isRecord(value.a[0])).toBe(false);
  expect(hasLongNumber(value)).toBe(true);
  expect(roundLongNumbers(value)).toEqual(JSON.parse(text));
});

it('reads and writes all other JSON as the built-in functions do', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const value = parseExactJson(text);
      expect(value).toEqual(JSON.parse(text));
      expect(stringifyExactJson(value, 2)).toBe(JSON.stringify(value, null, 2));
    }),
    { seed: 1 },
  );
});

it.each(['', '{"a":01450927733186203649}', '{1450927733186203649:1}'])('refuses %j', (text) => {
  expect(tryParseExactJson(text)).toBeUndefined();
});

it('reads a long number beside megabytes of escapes', () => {
  const text = `[${JSON.stringify('\n'.repeat(2_500_000))},1450927733186203649]`;
  expect(parseExactJson(text)[1].text).toBe('1450927733186203649');
});
