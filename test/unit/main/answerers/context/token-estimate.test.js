import { expect, test } from 'vitest';
import { tokensOfText } from '../../../../../src/main/answerers/context/token-estimate';

// Each count is the larger of Llama 3's and Qwen 3's, from their tokenizers.
test.each([
  ['Arabic', 'غدا سيكون الطقس باردا في المدينة', 13],
  ['Hebrew', 'מחר יהיה קר מאוד בעיר שלנו', 23],
  ['Armenian', 'Վաղը քաղաքում ցուրտ կլինի', 42],
  ['Georgian', 'ხვალ ქალაქში ძალიან ეცივება', 51],
  ['Telugu', 'రేపు నగరంలో చలిగా ఉంటుంది', 44],
  ['Amharic', 'ነገ በከተማው ውስጥ ይቀዘቅዛል', 48],
  ['Polish', 'Jutro w mieście będzie dość chłodno', 13],
])('estimates %s at no less than nine tenths, and no more than double', (_name, text, real) => {
  expect(tokensOfText(text)).toBeGreaterThanOrEqual(real * 0.9);
  expect(tokensOfText(text)).toBeLessThanOrEqual(real * 2);
});

test.each([
  ['Swahili', 'Kesho kutakuwa na baridi kali mjini kwetu', 14],
  ['Finnish', 'Huomenna kaupungissa on pakkasta ja kovaa tuulta', 17],
  ['Zulu', 'Kusasa kuzobe kubanda kakhulu edolobheni lethu', 19],
])('is cautious with %s, which has the letters of English', (_name, text, real) => {
  expect(tokensOfText(text)).toBeGreaterThanOrEqual(real * 0.9);
});

test('counts four characters of English to a token', () => {
  const text = 'It will be cold in the city tomorrow and the day after that';
  expect(tokensOfText(text)).toBe(Math.ceil(text.length / 4));
});
