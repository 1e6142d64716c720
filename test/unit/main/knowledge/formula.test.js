import { expect, it } from 'vitest';
import { Formula } from '../../../../src/main/knowledge/readers/sheet-rules/formula';

it.each([
  ['$A1=100%', 1, true],
  ['$A1=100%', 0.5, false],
  ['$A1>=12.5%', 0.125, true],
  ['$A1="100%"', '100%', true],
])('works out %s for %j', (source, value, holds) => {
  const place = { sheet: 'Jobs', column: 0, row: 0 };
  expect(new Formula(source, place).holdsAt(place, { valuesIn: () => [value] })).toBe(holds);
});
