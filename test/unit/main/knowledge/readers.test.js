import iconv from 'iconv-lite';
import { truncateSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../../src/main/knowledge/readers/read-document';
import { MAX_TEXT_BYTES } from '../../../../src/shared/settings/knowledge';
import { docx, pdf, writeFiles } from '../../../support/documents.js';
import { scratchFolder } from '../../../support/services-rig.js';

const fileOf = (name, content) => path.join(writeFiles(scratchFolder(), { [name]: content }), name);
const read = (name, content) => readDocument(fileOf(name, content));

const SAMPLES = {
  'a.md': '# Café\n\nThe “crème” costs 5 €.\n\n## Hours\n\n- Monday\n- Tuesday\n',
  'a.txt': 'Café\n\nThe “crème” costs 5 €.\nEvery day.\n',
  'a.html': '<h1>Café</h1>\n<p>The “crème”\ncosts 5 €.</p>\n',
  'a.csv': 'Dish,Price\n"“Crème”, small",5 €\nThé,3 €\n',
};

describe.each(Object.entries(SAMPLES))('%s reads as the clean file does', (name, text) => {
  it.each([
    ['with a mark', `\ufeff${text}`],
    ['with CRLF', text.replaceAll('\n', '\r\n')],
    ['with accents apart', text.normalize('NFD')],
    ['in UTF-16', iconv.encode(text, 'utf-16le', { addBOM: true })],
    ['in UTF-16 with no mark', iconv.encode(text, 'utf-16be')],
    ['in Windows-1252', iconv.encode(text, 'windows-1252')],
  ])('%s, named in capitals', async (_how, content) => {
    const clean = await read(name, text);
    expect(JSON.stringify(clean)).toMatch(/“crème”/i);
    expect(await read(name.toUpperCase(), content)).toEqual(clean);
  });
});

it.each([
  [
    'shift_jis',
    '会議は毎週月曜日の午前十時から、本社の三階で行われます。資料を持ってきてください。',
  ],
  ['windows-1251', 'Совещание проводится каждый понедельник в десять часов утра на третьем этаже.'],
  ['windows-1252', 'Die Größe—“Übermaß”—ist 5 €…'],
  ['gbk', '我们的会议在每个星期一上午十点举行，地点是公司的三楼。请大家不要迟到。'],
])('reads %s', async (encoding, text) => {
  expect(await read('a.txt', iconv.encode(text, encoding))).toEqual([{ text }]);
});

it('reads a stray byte in UTF-8 as Windows-1252, and drops a terminal’s colours', async () => {
  const bytes = Buffer.concat([Buffer.from('\x1b[32m“Café”\x1b[0m Zo'), Buffer.of(0xeb)]);
  expect(await read('a.txt', bytes)).toEqual([{ text: '“Café” Zoë' }]);
});

it('cuts Markdown at its headings, and keeps what only looks like markup', async () => {
  const text =
    '---\ntitle: Guide\n---\n# Set-up\n```sh\n# a comment\n```\n## Keys\nPass <your-key> as List<String>.\n1. [One](https://example.com)\n# Empty';
  expect(await read('a.md', text)).toEqual([
    { heading: 'Guide', text: 'title: Guide' },
    { heading: 'Guide › Set-up', text: '# a comment' },
    {
      heading: 'Guide › Set-up › Keys',
      text: 'Pass <your-key> as List<String>.\n1. One (https://example.com)',
    },
    { heading: 'Guide › Empty', text: 'Empty' },
  ]);
});

it('reads what a page shows, a table row by row', async () => {
  const html =
    '<title>Shop</title><nav>Home</nav><script>a<b</script><h1>Shop</h1><p>Fish &amp; <b>ch</b>ips<table><tr><td><p>Cod<td>5<tr><td>Eel<td>7</table>';
  expect(await read('a.htm', html)).toEqual([
    { heading: 'Shop', text: 'Fish & chips\nCod | 5\nEel | 7' },
  ]);
});

it.each([
  'Name,Price\nTea,"3,50"\n',
  'Name;Price\n\n;\nTea;3,50\n',
  'Name\tPrice\nTea\t3,50',
  'sep=|\nName|Price\nTea|3,50',
  'Name, Price\nTea, "3,50"\n',
])('names each value of a row by its column, in %j', async (text) => {
  expect(await read('a.csv', text)).toEqual([{ text: 'Name: Tea; Price: 3,50' }]);
});

it('keeps a title above the header, and a quote that is never closed', async () => {
  expect(await read('a.csv', 'Stock,\nName,Size\nPipe,"2\nNut,3')).toEqual([
    { text: 'Stock\nName: Pipe; Size: "2\nName: Nut; Size: 3' },
  ]);
});

it('reads a PDF by page, and joins its lines', async () => {
  expect(await read('a.pdf', pdf(['A war-\nranty for\ncafés.\n\nTerms.', '', 'Three.']))).toEqual([
    { page: 1, text: 'A warranty for cafés.\nTerms.' },
    { page: 3, text: 'Three.' },
  ]);
}, 20_000);

it('reads a Japanese PDF whose font is not embedded', async () => {
  expect(await read('a.pdf', pdf(['会議は月\n曜日です。'], { isJapanese: true }))).toEqual([
    { page: 1, text: '会議は月曜日です。' },
  ]);
});

it('reads a Word file by heading', async () => {
  const file = await docx([['Heading1', 'Leave'], 'Thirty days.', ['Heading2', 'Sick'], 'Call.']);
  expect(await read('a.docx', file)).toEqual([
    { heading: 'Leave', text: 'Thirty days.' },
    { heading: 'Leave › Sick', text: 'Call.' },
  ]);
}, 20_000);

it.each([
  ['sentences', 'One more sentence. '.repeat(500), /\.$/],
  ['Japanese', 'これは文です。'.repeat(500), /。$/],
  ['one endless word', '😀'.repeat(3000), /😀$/],
])('cuts a long paragraph of %s, and loses nothing', async (_what, text, ending) => {
  const parts = (await read('a.txt', text)).map((passage) => passage.text);
  expect(parts.filter((part) => Buffer.byteLength(part) > 2000 || !ending.test(part))).toEqual([]);
  expect(parts.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
});

it.each([
  ['scan.pdf', pdf(['']), 'scanned'],
  ['locked.pdf', pdf(['Secret'], { isEncrypted: true }), 'encrypted'],
  ['broken.pdf', '%PDF-1.4 and no more', 'damaged'],
  ['locked.docx', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'encrypted'],
  ['broken.docx', 'PK', 'damaged'],
  ['picture.txt', Buffer.from(Array.from({ length: 999 }, (_, at) => at * 7)), 'binary'],
])('says why it cannot read %s', async (name, content, reason) => {
  await expect(read(name, content)).rejects.toThrow(reason);
});

it('refuses a file over the limit', async () => {
  const file = fileOf('a.txt', '');
  truncateSync(file, MAX_TEXT_BYTES + 1);
  await expect(readDocument(file)).rejects.toThrow('limit of 20 MB');
});
