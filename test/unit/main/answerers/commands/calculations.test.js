import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { warmUp } from '../../../../../src/main/answerers/commands/commands-answerer';
import { withDigits } from '../../../../../src/main/answerers/commands/numbers';
import { commandsRig } from '../../../../support/commands-rig.js';

beforeAll(warmUp, 60_000);

test.each([
  ['WHAT IS TWELVE TIMES TWELVE', '12 times 12 is 144.'],
  ['Um, could you tell me what’s two hundred and five plus, uh, twelve please?', 'is 217.'],
  ['add twenty and five', '20 plus 5 is 25.'],
  ['add two hundred and three hundred', 'is 500.'],
  ['add two thousand and three thousand', 'is 5,000.'],
  ['subtract 3 from 10', '10 minus 3 is 7.'],
  ['1,200.5 − 3', 'is 1,197.5.'],
  ['point five plus three point oh five', 'is 3.55.'],
  ['a million and a half times 2', 'is 3,000,000.'],
  ['3 point 5 million plus half a dozen', 'is 3,500,006.'],
  ['ten divided by two thirds', '10 divided by 2 thirds is 15.'],
  ['1 divided by 1/4', 'is 4.'],
  ['ten divided by half of four', 'is 5.'],
  ['2½ times one and a half', 'is 3.75.'],
  ['what is 10/2', 'is 5.'],
  ['2 + 3 * 4', 'is 14.'],
  ['(2+3)*4', 'That comes to 20.'],
  ['negative three squared', 'is 9.'],
  ['-3^2', 'is minus 9.'],
  ['two to the twenty second power', 'is 4,194,304.'],
  ['square root of sixteen plus nine', 'is 13.'],
  ['5!', '5 factorial is 120.'],
  ['80 plus 10 percent', 'is 88.'],
  ['15% off $60', 'is 51.'],
  ['what percent of 50 is 10', 'is 20 percent.'],
  ['average of 3, 4 and 8', 'is 5.'],
  ['sine of 180 degrees', 'is 0.'],
  ['1/3', 'is about 0.333333.'],
  ['2 to the 100', 'is about 1.2677 times 10 to the power of 30.'],
  ['square root of minus four', 'no answer among the real numbers'],
  ['5 divided by 0', 'no finite answer'],
  ['how many teaspoons in a cup', '1 US cup is 48 teaspoons.'],
  ['32F to C', '32 degrees Fahrenheit is 0 degrees Celsius.'],
  ['minus forty celsius in fahrenheit', 'is minus 40 degrees Fahrenheit.'],
  ['5 feet 10 inches in cm', 'is 177.8 centimeters.'],
  ["5'10 inches in cm", 'is 177.8 centimeters.'],
  ['five foot ten in centimeters', 'is 177.8 centimeters.'],
  ['11 stone 4 in pounds', 'is 158 pounds.'],
  ['how many ml is a liter and a half', 'is 1,500 milliliters.'],
  ['5 in to cm', 'is 12.7 centimeters.'],
  ['12 ounces in pints', '12 fluid ounces is 0.75 US pints.'],
  ['ninety seconds in minutes', 'is 1.5 minutes.'],
  ['a quarter of a mile in metres', 'is 402.336 meters.'],
  ['how many days in a year', 'is 365.25 days, on average.'],
])('%s', async (request, reply) => {
  expect(await commandsRig().reply(request)).toContain(reply);
});

test.each([
  ['two fifty plus three', 'didn’t follow'],
  ['twenty zero plus 1', 'didn’t follow'],
  ['one thousand two million plus 1', 'built-in commands'],
  ['1/2 million plus 1', 'didn’t follow'],
  ['1,5 + 2', 'didn’t follow'],
  ['5k times 2', 'didn’t follow'],
  ['2 plus 80 plus 10 percent', 'didn’t follow'],
  ['product of 2 plus 3', 'didn’t follow'],
  ['10000000000000001 - 10000000000000000', 'didn’t follow'],
  ['sin 30', 'degrees or radians'],
  ['5 dollars plus 50 cents', 'built-in commands'],
  ['minus 5 feet 3 inches in cm', 'built-in commands'],
  ['how many grams in a cup', 'measure different things'],
  ['ten pounds in dollars', 'no exchange rates'],
])('gives no number for "%s"', async (request, reply) => {
  const turn = await commandsRig().ask(request);
  expect(turn).toMatchObject({ calls: [], reply: expect.stringContaining(reply) });
});

test('goes on from the last result', async () => {
  const { reply } = commandsRig();
  await reply('1 divided by 3');
  expect(await reply('times 3')).toBe('That times 3 is 1.');
  expect(await reply('divide that by 4')).toBe('That divided by 4 is 0.25.');
});

test('asks which unit to convert into', async () => {
  const { reply } = commandsRig();
  expect(await reply('convert 5 miles')).toBe('Into which unit?');
  expect(await reply('kilometers')).toBe('5 miles is 8.04672 kilometers.');
});

const ONES =
  ' one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen';
const TENS = '  twenty thirty forty fifty sixty seventy eighty ninety';

function inWords(n, and) {
  for (const [name, size] of Object.entries({ million: 1e6, thousand: 1e3, hundred: 100 })) {
    const joint = and && n % size > 0 && n % size < 100 ? ' and' : '';
    if (n < size) continue;
    return `${inWords(Math.floor(n / size), and)} ${name}${joint} ${inWords(n % size, and)}`.trim();
  }
  if (n < 20) return ONES.split(' ')[n];
  return `${TENS.split(' ')[Math.floor(n / 10)]} ${inWords(n % 10)}`.trim();
}

test('reads any whole number in words', () => {
  const numbers = fc
    .array(fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9), { minLength: 1, maxLength: 9 })
    .map((digits) => Number(digits.join('')) || 1);
  const property = fc.property(numbers, fc.boolean(), (n, and) => {
    expect(withDigits(inWords(n, and))).toBe(String(n));
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test('a word that is not understood, wherever it is, stops the calculation', async () => {
  const words = 'what is twenty percent of 50 plus the square root of nine times 2'.split(' ');
  for (let at = 0; at <= words.length; at++) {
    const { calls } = await commandsRig().ask(words.toSpliced(at, 0, 'gross').join(' '));
    expect(calls).toEqual([]);
  }
  expect(await commandsRig().reply(words.join(' '))).toMatch(/is 16\.$/);
});
