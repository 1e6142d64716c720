// Text that a PDF paints and then paints over. "Rent" is at x 40 to 59, and "900" at 61 to 77.
import { expect, it } from 'vitest';
import { pdf, SCAN } from '../../../support/documents.js';
import { opened } from '../../../support/read-document.js';

const BOX = '60 747 20 12 re';
const COVERED = 'Page 1 is partly covered by a box or a picture. The text under it is left out.';
const read = (page) => opened('a.pdf', pdf([{ text: 'Rent 900', ...page }]));
const square = (more) => `<< /Subtype /Square /Rect [59.5 746 81 760] /C [1 1 1] ${more} >>`;

it.each([
  ['a black box', { over: `${BOX} f` }],
  ['a white box', { over: `1 g ${BOX} B` }],
  ['two boxes that meet', { over: '60 747 20 5 re f 60 752 20 7 re f' }],
  ['a shape', { over: '60 747 m 80 747 l 85 750 85 756 80 759 c 60 759 l f' }],
  ['a clipped box', { over: `q ${BOX} W n 0 0 612 792 re f Q` }],
  ['a picture', { over: 'q 20 0 0 12 60 747 cm /Picture Do Q' }],
  ['the opaque half of a picture', { over: 'q -60 0 0 12 90 747 cm /HalfClear Do Q' }],
  ['a cropped figure', { over: 'q 1 0 0 1 60 600 cm /Cropped Do Q' }],
  ['a filled annotation', { annotations: square('/IC [1 1 1]') }],
])('leaves out what is under %s', async (_what, page) => {
  expect(await read(page)).toMatchObject({ lines: ['Rent'], notice: COVERED });
});

it('reads the correction that is written on the box', async () => {
  const over = `1 g ${BOX} f 0 g BT /F 9 Tf 61 750 Td (950) Tj ET`;
  expect(await read({ over })).toMatchObject({ lines: ['Rent 950'], notice: COVERED });
});

it('leaves out covered text that is turned', async () => {
  const over = 'BT /F 9 Tf 0 1 -1 0 200 300 Tm (Secret) Tj ET 190 295 14 40 re f';
  expect(await read({ over })).toMatchObject({ lines: ['Rent 900'], notice: COVERED });
});

it.each([
  ['a box behind it', { drawn: `q 0.9 g ${BOX} f Q` }],
  ['a frame', { over: `${BOX} S 30 740 70 25 re 35 745 60 15 re f*` }],
  ['a faint box', { over: `/Faint gs ${BOX} f` }],
  ['a highlighter', { over: `/Marker gs ${BOX} f` }],
  ['an underline', { over: '40 748 37 1 re f' }],
  ['a table’s border through a digit', { over: '68.5 700 1 80 re f' }],
  ['a cropped figure further down', { over: '/Cropped Do' }],
  ['a colour poured into its letters', { drawn: 'q 7 Tr', over: '30 740 70 25 re f Q' }],
  [
    'a picture poured into its letters',
    { drawn: 'q 7 Tr', over: '70 0 0 25 30 740 cm /Picture Do Q' },
  ],
  ['white letters on a thick line', { drawn: '/Thick gs 30 753 m 90 753 l S 1 g' }],
  ['white letters on a box that is coloured late', { drawn: '30 740 70 25 re 0 0 1 rg f 1 g' }],
  ['a box that is clipped away', { over: `q 0 0 9 9 re W n ${BOX} f Q` }],
  ['a box on a layer that is off', { over: `/OC /Off BDC ${BOX} f EMC` }],
  ['the clear half of a picture', { over: 'q 100 0 0 12 -15 747 cm /HalfClear Do Q' }],
  ['an annotation that is only a frame', { annotations: square('') }],
])('reads text with %s', async (_what, page) => {
  expect(await read(page)).toMatchObject({ lines: ['Rent 900'], notice: undefined });
});

it('leaves out text on a layer that is off', async () => {
  expect(await read({ over: '/OC /Off BDC BT /F 9 Tf 40 700 Td (Draft) Tj ET EMC' })).toMatchObject(
    {
      lines: ['Rent 900'],
      notice: 'Page 1 is partly on a layer that is turned off, which is left out.',
    },
  );
});

it('marks text under a picture that is too large to look at', async () => {
  const file = pdf([{ text: 'Rent\n900', over: 'q 20 0 0 11 39 737 cm /Picture Do Q' }]);
  const large = file
    .toString('latin1')
    .replace(
      '/Type /XObject /Subtype /Image /Width 1 /Height 1',
      '/Subtype /Image /Width 9000 /Height 9000'.padEnd(49),
    );
  const { lines, notice } = await opened('a.pdf', Buffer.from(large, 'latin1'));
  expect(lines.join(' ')).toBe('Rent [perhaps covered: 900]');
  expect(notice).toBe('Page 1 is partly under a picture that may hide the text, which is marked.');
});

const WORDS = 'The words that were recognised in this scan go on for a while. '.repeat(2).trim();
it.each([
  ['invisible, over it', { drawn: `${SCAN} 3 Tr` }, undefined],
  ['invisible, under it', { drawn: '3 Tr', over: SCAN }, undefined],
  [
    'under it',
    { over: SCAN },
    'Page 1 is under a picture of the whole page. The text is read, as that of a scan.',
  ],
])('keeps the words of a scan that are %s', async (_where, page, notice) => {
  const { lines, ...rest } = await read({ ...page, text: `${WORDS}\n${WORDS}` });
  expect([lines.join(' '), rest.notice]).toEqual([`${WORDS} ${WORDS}`, notice]);
});

it('leaves out the words of a scan that were blacked out afterwards', async () => {
  expect((await read({ drawn: `${SCAN} 3 Tr`, over: `${BOX} f` })).lines).toEqual(['Rent']);
});

it.each(['200C', '200D', '200F', '00AD'])(
  'reads shaded rows of Persian after the format mark U+%s',
  async (mark) => {
    const letters = `/uni0645 /uni06CC /uni0631 /uni0648 /uni062F /uni${mark}`;
    const font = `<< /Type /Font /Subtype /Type1 /BaseFont /Persian /FirstChar 1 /LastChar 6 /Widths [500 500 500 500 500 0] /Encoding << /Differences [1 ${letters}] >> >>`;
    const row = (y, codes) =>
      `0.9 g 30 ${y - 3} 90 14 re f 0 g BT /F 9 Tf 40 ${y} Td <${codes}> Tj ET`;
    const over = `${row(700, '050403060201')} ${row(680, '050403')}`;
    const { lines, notice } = await opened('a.pdf', pdf([{ over }], { font }));
    expect([lines.join(' '), notice]).toEqual(['میرود رود', undefined]);
  },
);
