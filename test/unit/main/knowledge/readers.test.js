import iconv from 'iconv-lite';
import { readFileSync, truncateSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readDocument } from '../../../../src/main/knowledge/readers/read-document';
import { MAX_TEXT_BYTES } from '../../../../src/shared/settings/knowledge';
import { docx, pdf, SCAN, wordFile, zip } from '../../../support/documents.js';
import { fileOf, fixture, linesOf, opened } from '../../../support/read-document.js';

const read = async (name, content) => (await opened(name, content)).passages;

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
  ['windows-1252', 'The rent is £500 a month, and it’s due on the first.'],
  ['windows-1252', 'José Muñoz vive en Málaga y trabaja por la mañana.'],
  ['windows-1250', 'Czynsz płacę w środę, a klucze są u sąsiadki na piętrze.'],
  ['iso-8859-2', 'Czynsz płacę w środę, a klucze są u sąsiadki na piętrze.'],
  ['windows-1250', 'Nájemné se platí ve středu, klíče má správce v přízemí.'],
  ['windows-1250', 'A bérleti díjat hétfőn kell fizetni, a kulcs a gondnoknál van.'],
  ['windows-1254', 'Kira çarşamba günü ödenir, anahtarlar kapıcıda değil.'],
  ['windows-1254', 'Ayşe İzmir'],
  ['windows-1253', 'Το ενοίκιο πληρώνεται την Τετάρτη.'],
  ['windows-1255', 'שכר הדירה משולם ביום רביעי.'],
  ['windows-1256', 'يدفع الإيجار يوم الأربعاء من كل شهر.'],
  ['cp874', 'ค่าเช่าต้องจ่ายทุกวันพุธ กุญแจอยู่ที่ผู้ดูแล'],
  ['shift_jis', '家賃は水曜日'],
  ['euc-kr', '월세는 매주 수요일에 냅니다. 열쇠는 관리인에게 있습니다.'],
  ['big5', '房租在每個星期三支付，鑰匙在管理員那裡。'],
])('reads %s', async (encoding, text) => {
  expect(await read('a.txt', iconv.encode(text, encoding))).toEqual([{ text }]);
});

it('says so when a code page is a weak guess, and only then', async () => {
  const noticeOf = async (text, encoding) =>
    (await opened('a.txt', iconv.encode(text, encoding))).notice;
  // In Windows-1252 the same bytes are "Ruþa", and in Windows-1254 "Ruşa".
  expect(await noticeOf('Ruţa', 'windows-1250')).toMatch(/encoding is a guess.*save it as UTF-8/);
  expect(await noticeOf('Czynsz płacę w piątek, klucze są u sąsiadki.', 'windows-1250')).toBe(
    undefined,
  );
  expect(await noticeOf('The café isn’t open before nine.', 'windows-1252')).toBe(undefined);
});

it('reads a stray byte in UTF-8 as Windows-1252, and drops a terminal’s colours', async () => {
  const bytes = Buffer.concat([Buffer.from('\x1b[32m“Café”\x1b[0m Zo'), Buffer.of(0xeb)]);
  expect(await read('a.txt', bytes)).toEqual([{ text: '“Café” Zoë' }]);
});

it('does not take a stray zero for UTF-16', async () => {
  expect(await read('a.txt', 'Open at nine.\0\nShut at five.')).toEqual([
    { text: 'Open at nine.\nShut at five.' },
  ]);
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
    { page: 1, text: 'A warranty for cafés.\nTerms.', keywords: 'war ranty' },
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
  ['cut.xlsx', readFileSync(fixture('budget.xlsx')).subarray(0, 4000), 'damaged'],
  ['old.doc', Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old Office format'],
  ['scans.pdf', pdf([{ drawn: SCAN }, { drawn: SCAN }]), 'Pages 1–2 are only pictures'],
  [
    'scan.docx',
    wordFile('<w:p><w:r><w:drawing><wp:docPr/></w:drawing></w:r></w:p>'),
    'only pictures',
  ],
  ['photo.pdf', Buffer.from('ffd8ffe0', 'hex'), 'only a picture'],
  [
    'locked.odt',
    zip({ 'content.xml': '', 'META-INF/manifest.xml': '<m:encryption-data/>' }),
    'encrypted',
  ],
  ['photos.docx', zip({ 'a.jpg': '' }), 'holds no document'],
  ['deep.html', '<b>'.repeat(31_000), 'nested too deeply'],
  ['wide.csv', 'a,'.repeat(17_000), 'more columns than the limit'],
  ['empty.txt', '', 'no text'],
  ['picture.txt', Buffer.from(Array.from({ length: 999 }, (_, at) => at * 7)), 'binary'],
])('says why it cannot read %s', async (name, content, reason) => {
  await expect(read(name, content)).rejects.toThrow(reason);
});

it('refuses a file over the limit', async () => {
  const file = fileOf('a.txt', '');
  truncateSync(file, MAX_TEXT_BYTES + 1);
  await expect(readDocument(file)).rejects.toThrow('limit of 20 MB');
});

it('refuses an archive that would unpack past the limit, from its table of contents', async () => {
  const file = await wordFile('<w:p/>');
  file.writeUInt32LE(2 ** 30, file.lastIndexOf('PK\x01\x02') + 24);
  await expect(read('a.docx', file)).rejects.toThrow('Unpacked, it is larger than the limit');
});

it.each([
  ['notes.txt', 'tenancy.rtf'],
  ['notes.doc', 'tenancy.rtf'],
  ['notes.pdf', 'tenancy.docx'],
  ['notes.docx', 'tenancy.odt'],
  ['Notes 12.03', 'tenancy.pdf'],
])('reads %s as what it is, a copy of %s', async (name, original) => {
  expect(await opened(name, readFileSync(fixture(original)))).toEqual(await opened(original));
});

it.each([
  '<table><tr><td>Item<td>Size<td>Sum<tr><td>Tea<td>L<td>3</table>',
  'Item\tSize\tSum\nTea\tL\t3',
])('reads a download that only calls itself Excel', async (text) => {
  expect(await linesOf('statement.xls', text)).toEqual(['Item: Tea; Size: L; Sum: 3']);
});

it.each([
  ['A box of 4*6*2 cm, or 2**3**2, or a*b*c.'],
  ['It takes 5~10 or 20~30 days.'],
  ['Edit __init__.py first.'],
  ['Use <textarea> or <script> when a<b, then <title> it.'],
  ['Type <!-- to begin.'],
  ['<div>\nA <select> box.\n</div>\n\nMore.', 'A <select> box.\nMore.'],
  [
    'It is *very* **good**, ~~not~~ <s>never</s> bad.',
    'It is very good, [struck out: not never] bad.',
  ],
])('keeps what the Markdown %j says', async (typed, text = typed) => {
  expect(await read('a.md', typed)).toEqual([{ text }]);
});

it.each([
  ['<p hidden>No<p style="DISPLAY: none !important">No<p>Yes', 'Yes'],
  [
    '<style>.a, #b {display:none}</style><p class="x a">No<p id=b>No<p>Yes<dialog>No</dialog>',
    'Yes',
  ],
  [
    '<style>@media print {.a {display:none}} .b {display:none} .on .b {display:block}</style><p class=a>Yes <i class=b>too</i>',
    'Yes too',
  ],
  [
    '<style>.was {text-decoration: line-through}</style><span class=was>$9</span> <del>$8</del> $7',
    '[struck out: $9 $8] $7',
  ],
  [
    '2<sup>10</sup> on the 1<sup>st</sup>, e<sup>n+1</sup>, CO<sub>2</sub>',
    '2¹⁰ on the 1st, e^(n+1), CO₂',
  ],
  [
    'Size <select><option>S<option selected>M</select> <input type=checkbox checked>Gift for <input value=Ida><input type=hidden value=No>',
    'Size M [x] Gift for Ida',
  ],
])('reads only what the page %j shows', async (html, text) => {
  expect(await read('a.html', html)).toEqual([{ text }]);
});

it('marks a long strike in every passage that it reaches', async () => {
  const passages = await read('a.html', `<del>${'This was withdrawn. '.repeat(300)}</del>`);
  expect(passages.length).toBeGreaterThan(3);
  expect(passages.filter(({ text }) => !/^\[struck out: [^\][]+\]$/.test(text))).toEqual([]);
});
