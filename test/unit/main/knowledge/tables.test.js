import { expect, it } from 'vitest';
import { linesOf, opened } from '../../../support/read-document.js';

it.each([
  [
    'labels and values above the header',
    'Card:;1234;Holder:;Ida\nDay;Shop;Sum;Fee\n01.05.2026;Baker;-4,10;0',
    ['Card: 1234 | Holder: Ida', 'Day: 01.05.2026; Shop: Baker; Sum: -4,10; Fee: 0'],
  ],
  [
    'a preamble with no colons',
    'Holder,Ida\nCard,Gold\nDay,Shop,Sum\nMon,Baker,4',
    ['Holder | Ida', 'Card | Gold', 'Day: Mon; Shop: Baker; Sum: 4'],
  ],
  [
    'a preamble as wide as the table',
    'Holder,Ida,Gold\n\nDay,Shop,Sum\nMon,Baker,4',
    ['Holder | Ida | Gold', 'Day: Mon; Shop: Baker; Sum: 4'],
  ],
  [
    'no header',
    '2026-05-01,Baker,4\n2026-05-02,,9',
    ['2026-05-01 | Baker | 4', '2026-05-02 | | 9'],
  ],
  ['no header, and codes', 'A-17,Baker\nB-4,Grocer', ['A-17 | Baker', 'B-4 | Grocer']],
  ['no header, and a repeat', 'Ida,paid\nOmar,paid', ['Ida | paid', 'Omar | paid']],
  ['no header, and a row of words', 'Ida,4\nOmar,none\nLi,5', ['Ida | 4', 'Omar | none', 'Li | 5']],
  ['no header, and only words', 'Ida,Oslo\nOmar,Cork', ['Ida | Oslo', 'Omar | Cork']],
  ['only words, and a usual name', 'Name,Seat\nIda,Aisle', ['Name: Ida; Seat: Aisle']],
  ['only words, and names in another case', 'Herb,Likes\nmint,shade', ['Herb: mint; Likes: shade']],
  ['a form', 'Name,Ida\nAge,40\nTown,Oslo', ['Name | Ida', 'Age | 40', 'Town | Oslo']],
  ['years as names', 'Item,2025,2026\nRent,900,950', ['Item: Rent; 2025: 900; 2026: 950']],
  ['an empty corner', ',Mon,Tue\nIda,,off\nLi,on,', ['Ida; Tue: off', 'Li; Mon: on']],
  [
    'empty rows between its rows',
    'Item,Sum\n\nTea,3\n\nMilk,none\n\nJam,5\nEgg,1',
    ['Item: Tea; Sum: 3', 'Item: Milk; Sum: none', 'Item: Jam; Sum: 5', 'Item: Egg; Sum: 1'],
  ],
  [
    'a second table',
    'Item,Sum\nTea,3\n\nWho,Age\nIda,40',
    ['Item: Tea; Sum: 3', 'Who: Ida; Age: 40'],
  ],
  [
    'its header again',
    'Item,Sum\nTea,3\nItem,Sum\nJam,5',
    ['Item: Tea; Sum: 3', 'Item: Jam; Sum: 5'],
  ],
  ['one column of decimals', 'Sum\n3,50\n4,20', ['Sum', '3,50', '4,20']],
])('reads a CSV file with %s', async (_what, text, lines) => {
  expect(await linesOf('a.csv', text)).toEqual(lines);
});

it.each([
  [
    'merged cells',
    '<tr><th rowspan=2>Who<th colspan=2>Hours<tr><th>Mon<th>Tue<tr><td>Ida<td colspan=2>off<tr><td>Li<td><td>8',
    ['Who: Ida; Hours Mon, Hours Tue: off', 'Who: Li; Hours Tue: 8'],
  ],
  ['names down the side', '<tr><th>Name<td>Ida<tr><th>Rent<td>900', ['Name | Ida', 'Rent | 900']],
  [
    'totals set as a header',
    '<tr><th>Item<th>Sum<tr><td>Tea<td>3<tr><th>Net<th>3<tr><th>Gross<th>4',
    ['Item: Tea; Sum: 3', 'Item: Net; Sum: 3', 'Item: Gross; Sum: 4'],
  ],
  [
    'another inside it, for layout',
    '<tr><td>Menu<td><table><tr><th>Item<th>Sum<tr><td>Tea<td>3</table><tr><td>Bye',
    ['Menu', 'Item: Tea; Sum: 3', 'Bye'],
  ],
])('reads a table with %s', async (_what, rows, lines) => {
  expect(await linesOf('a.html', `<table>${rows}</table>`)).toEqual(lines);
});

it('names the columns in every passage of a table, however long', async () => {
  const rows = Array.from({ length: 2500 }, (_, at) => `| ${'seed '.repeat(10)}| ${at} |\n`);
  const lines = await linesOf('a.md', `| Kind | Count |\n|---|---|\n${rows.join('')}`);
  expect(lines.map((line) => Number(/^Kind: .*; Count: (\d+)$/.exec(line)?.[1]))).toEqual([
    ...rows.keys(),
  ]);
});

it('starts each passage with a first row that may be a header', async () => {
  const rows = Array.from({ length: 400 }, (_, at) => `<tr><td>Bean<td>${at}`).join('');
  const { passages } = await opened('a.html', `<table><tr><td>Kind<td>Count${rows}</table>`);
  expect(passages.length).toBeGreaterThan(2);
  expect(passages.filter(({ text }) => !text.startsWith('Kind | Count\nBean | '))).toEqual([]);
});

it('says which row and column each part of a very long cell is from', async () => {
  const { passages } = await opened('a.csv', `Id,Story\n7,${'And so on. '.repeat(600)}`);
  expect(passages.length).toBeGreaterThan(3);
  const isNamed = ({ text }) => /^Id: 7[;\n] ?Story:/.test(text) && Buffer.byteLength(text) <= 2000;
  expect(passages.filter((passage) => !isNamed(passage))).toEqual([]);
});
