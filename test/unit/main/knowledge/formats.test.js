// The fixtures are written by LibreOffice and pandoc. The XML here is what only Word writes.
import iconv from 'iconv-lite';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { pdf, SCAN, wordFile } from '../../../support/documents.js';
import { fixture, linesOf, opened } from '../../../support/read-document.js';

const ROTA = ['Who: Ida; Wednesday: Bins', 'Who: Omar; Monday: Stairs', 'Left empty: Tuesday'];

const under = ({ passages }, heading) =>
  passages.filter((passage) => passage.heading === heading).flatMap(({ text }) => text.split('\n'));

it.each(['docx', 'odt', 'rtf'])('reads all of a letter in %s, as it now stands', async (kind) => {
  const letter = await opened(`tenancy.${kind}`);
  expect(under(letter, 'Terms')).toEqual([
    'Smoking is [struck out: never] permitted on the balcony.',
    'Parking is [struck out: not] included.',
    'Notice is thirty days.',
    'The home is Flat 4B.',
    'The tank holds 10³ litres of H₂O.',
    'Rent is due monthly. [Footnote: By standing order.]',
    expect.stringMatching(/^The deposit is returned. \[Comment.*: Ask about interest.\]$/),
    'Café, Łódź, Ключ.',
    ...['1. Keys', 'a) Front door', 'b) Cellar', '2. Meters'],
  ]);
  expect(under(letter, 'Rota')).toEqual(ROTA);
  expect(under(letter, 'Charges')).toEqual([
    'Room: Kitchen; Item: Oven; Cost: 40',
    'Room: Kitchen; Item: Fridge; Cost: 25',
    expect.stringContaining('Sign both copies.'),
  ]);
  expect(under(letter, 'Header')).toEqual(['Contract KV-2041']);
  expect(under(letter, 'Footer')).toEqual(['Caretaker on extension 77']);
  expect(letter.notice).toBeUndefined();
});

it.each(['docx', 'odt', 'rtf', 'pptx', 'epub'])('reads an equation in %s', async (kind) => {
  const { text, heading } = (await opened(`garden.${kind}`)).passages.find((passage) =>
    passage.text.includes('beans'),
  );
  expect(heading).toMatch(/Beds$/);
  expect(text).toContain('in [struck out: March] April.');
  expect(text.replaceAll(' ', '')).toContain('A=(πd²)/4+√(x₁)');
});

it.each(['xlsx', 'ods'])('reads each sheet of %s as it is shown', async (kind) => {
  const book = await opened(`budget.${kind}`);
  expect(under(book, 'Sheet Bills')).toEqual([
    'Household bills',
    'Bill: Water; Due: 2026-02-03; Amount: 31.50; Share: 25%',
    'Bill: [struck out: Cable]; Amount: 20.00',
    'Bill: Total [Comment: Before the refund.]; Amount: 51.50',
    'Meter: Cellar; Reading: 8812',
  ]);
  expect(under(book, 'Sheet Plan')).toEqual(['Room: Hall; Paint Litres: 5; Paint Colour: Ochre']);
  expect(book.passages).toHaveLength(2);
  expect(book.notice).toBe(
    'Hidden rows or columns of sheet Bills are left out. Sheet Drafts is hidden, and left out.',
  );
});

it.each(['pptx', 'odp'])('reads each slide of %s, and names those it leaves out', async (kind) => {
  expect(await opened(`meeting.${kind}`)).toMatchObject({
    passages: [
      {
        heading: 'Slide 1 › Roof repairs',
        text: 'Work starts in [struck out: May] June.\n[Speaker notes: Mention the scaffolding.]',
      },
      { heading: 'Slide 3 › Rota', text: ROTA.join('\n') },
    ],
    notice: 'Slide 4 is only pictures. Slide 2 is hidden, and left out.',
  });
});

it.each(['pdf', 'odt'])('reads the answers of a form in %s', async (kind) => {
  expect((await linesOf(`claim.${kind}`)).join(' ')).toBe(
    'Damage: Burst pipe [x] Urgent [ ] Someone was hurt',
  );
});

describe('a Word file', () => {
  const run = (text, properties = '') =>
    `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
  const field = (step, data = '') =>
    `<w:r><w:fldChar w:fldCharType="${step}">${data}</w:fldChar></w:r>`;
  const result = (text) => field('begin') + field('separate') + run(text) + field('end');

  it.each([
    ['a simple field', `<w:fldSimple w:instr="REF a">${run('Ida')}</w:fldSimple>`, 'Ida'],
    [
      'a field inside the code of another',
      field('begin') + result('No') + field('separate') + run('Yes') + field('end'),
      'Yes',
    ],
    [
      'a check box',
      field(
        'begin',
        '<w:ffData><w:checkBox><w:default w:val="0"/><w:checked/></w:checkBox></w:ffData>',
      ) +
        field('end') +
        run('Pets'),
      '[x] Pets',
    ],
    [
      'a prompt that was not answered',
      `${run('Name:')}<w:sdt><w:sdtPr><w:showingPlcHdr/></w:sdtPr><w:sdtContent>${run('Click here')}</w:sdtContent></w:sdt>`,
      'Name:',
    ],
    [
      'moved text',
      `<w:moveFrom>${run('No')}</w:moveFrom><w:moveTo>${run('Yes')}</w:moveTo>`,
      'Yes',
    ],
    [
      'a double strike',
      run('No', '<w:dstrike/>') + run(' Yes', '<w:strike w:val="0"/>'),
      '[struck out: No] Yes',
    ],
    [
      'a strike that was taken off',
      run('Yes', '<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>'),
      'Yes',
    ],
    ['a struck paragraph mark', `<w:pPr><w:rPr><w:strike/></w:rPr></w:pPr>${run('Yes')}`, 'Yes'],
    ['the Symbol font', run('5 ') + run('m', '<w:rFonts w:ascii="Symbol"/>') + run('g'), '5 μg'],
  ])('with %s', async (_what, xml, text) => {
    expect(await linesOf('a.docx', wordFile(`<w:p>${xml}</w:p>`))).toEqual([text]);
  });
});

it.each([
  [String.raw`\ansicpg1251 \'ca\'eb\'fe\'f7`, 'Ключ'],
  [String.raw`{\fonttbl{\f1\fcharset128 Gothic;}}\f1 \'89\'ef\'8b\'63`, '会議'],
  [String.raw`\uc1\u8364?5 {\*\unknown No}\{a\}{\pict\bin2 }}}`, '€5 {a}'],
])('decodes the RTF %s', async (body, text) => {
  expect(await linesOf('a.rtf', `{\\rtf1\\ansi${body}}`)).toEqual([text]);
});

describe('a PDF', () => {
  it('keeps strikes, powers and columns, which are only drawn', async () => {
    const lines = await linesOf('tenancy.pdf');
    expect(lines).toEqual(expect.arrayContaining(ROTA));
    expect(lines.join(' ')).toContain('Smoking is [struck out: never] permitted on the balcony.');
    expect(lines.join(' ')).toContain('10³ litres of H₂O');
  });

  it('is read from right to left in Hebrew and Arabic', async () => {
    const source = readFileSync(fixture('sources/right-to-left.fodt'), 'utf8');
    expect(await linesOf('right-to-left.pdf')).toEqual(source.match(/(?<="rtl">)[^<]+/g));
  });

  it('names the pages that are scans, also under a stamp, but not empty ones or those with OCR', async () => {
    const scan = (text) => ({ drawn: SCAN, text });
    const pages = [
      'Cover',
      scan(),
      scan('Received 3 May'),
      '',
      scan('Read by OCR.\n'.repeat(20)),
      scan(),
    ];
    expect((await opened('a.pdf', pdf(pages))).notice).toMatch(/^Pages 2–3, 6 are only pictures/);
  });

  it('has its comments, marked strikes, and answers that have no label', async () => {
    const annotations = `<< /Subtype /Text /Rect [0 0 9 9] /Contents (Ask first) >>
      << /Subtype /StrikeOut /Rect [39 748 52 758] /QuadPoints [39 758 52 758 39 748 52 748] >>
      << /Subtype /Widget /FT /Tx /T (Phone) /V (555) /Rect [40 100 200 120] >>`;
    expect(await linesOf('a.pdf', pdf([{ text: 'No dogs', annotations }]))).toEqual([
      '[struck out: No] dogs',
      '[Comment: Ask first]',
      'Phone: 555',
    ]);
  });

  it('keeps a hyphen at the end of a line where it belongs to the word', async () => {
    const text = 'A well-\nknown by-\nlaw, the by-law of 10-\n12 May.';
    expect(await linesOf('a.pdf', pdf([text]))).toEqual([
      'A well-known by-law, the by-law of 10-12 May.',
    ]);
  });

  it('carries a table’s header over to the next page', async () => {
    const table = (...rows) => ({
      drawn: rows
        .flatMap((row, y) =>
          row.map((cell, x) => `BT /F 9 Tf ${40 + 90 * x} ${700 - 14 * y} Td (${cell}) Tj ET`),
        )
        .join(' '),
    });
    const pages = [
      table(['Day', 'Shop', 'Sum'], ['Mon', 'Baker', '4']),
      table(['Tue', 'Grocer', '9']),
    ];
    expect((await opened('a.pdf', pdf(pages))).passages).toEqual([
      { page: 1, text: 'Day: Mon; Shop: Baker; Sum: 4' },
      { page: 2, text: 'Day: Tue; Shop: Grocer; Sum: 9' },
    ]);
  });
});

describe('a mail', () => {
  const part = (headers, body) => `--cut\r\n${headers}\r\n\r\n${body}\r\n`;
  const attached = (name, bytes) =>
    part(
      `Content-Type: application/octet-stream\r\nContent-Disposition: attachment; filename="${name}"\r\nContent-Transfer-Encoding: base64`,
      bytes.toString('base64'),
    );

  it('is cited by its subject, with its attachments', async () => {
    const mail = [
      'From: ida@example.com\r\nSubject: =?utf-8?Q?Caf=C3=A9?=\r\nContent-Type: multipart/mixed; boundary=cut\r\n\r\n',
      part(
        'Content-Type: text/html; charset=iso-8859-2\r\nContent-Transfer-Encoding: quoted-printable',
        'In =A3=F3d=BC at <s>8</s> 9.',
      ),
      attached('menu.pdf', pdf(['Soup'])),
      attached('door.jpg', Buffer.from('ffd8ff', 'hex')),
      '--cut--',
    ];
    expect(await opened('a.eml', mail.join(''))).toMatchObject({
      passages: [
        {
          heading: 'Café',
          text: 'Subject: Café\nFrom: ida@example.com\nIn Łódź at [struck out: 8] 9.\nAttached: menu.pdf',
        },
        { heading: 'Café › menu.pdf', page: 1, text: 'Soup' },
        { heading: 'Café', page: undefined, text: 'Attached: door.jpg' },
      ],
      notice: 'Attachment door.jpg: Sayso does not read this kind of file.',
    });
  });

  it('is read with old line ends, and without a terminal’s colours', async () => {
    const mail = 'Subject: Hi\r\r\x1b[32mDone\x1b[0m';
    expect(await linesOf('a.eml', mail)).toEqual(['Subject: Hi', 'Done']);
    expect(await linesOf('a.eml', mail.replaceAll('\r', '\n'))).toEqual(['Subject: Hi', 'Done']);
  });

  it.each(['windows-1252', 'utf-16'])(
    'is read in %s though it names no encoding',
    async (encoding) => {
      const mail = iconv.encode('Subject: Hi\n\nThe café isn’t open.', encoding);
      expect(await linesOf('a.eml', mail)).toEqual(['Subject: Hi', 'The café isn’t open.']);
    },
  );
});
