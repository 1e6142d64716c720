import { expect, test } from 'vitest';
import { tidyTitle, titleFromName } from '../../../../src/shared/tools/tool-title';

test.each([
  ['book_table', 'Book table'],
  ['bookTable', 'Book table'],
  ['get-URL', 'Get URL'],
  ['__private', 'Private'],
  ['_', '_'],
])('the title made from %s is %s', (name, title) => {
  expect(titleFromName(name)).toBe(title);
});

test('a server’s title is one short line of visible characters', () => {
  expect(tidyTitle(' Read\n\nfile\u202e ')).toBe('Read file');
  expect(tidyTitle('😀'.repeat(100))).toBe(`${'😀'.repeat(59)}…`);
});
