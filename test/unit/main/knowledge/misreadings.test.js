// What Microsoft Office writes and LibreOffice does not, and text that a reader would not see.
import { describe, expect, it } from 'vitest';
import { pdf, SCAN, wordFile, zip } from '../../../support/documents.js';
import { linesOf, opened } from '../../../support/read-document.js';

/** Each entry's id is its type. */
const related = (entries) =>
  `<Relationships>${Object.entries(entries)
    .map(([type, target]) => `<Relationship Id="${type}" Type="x/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const shape = (text, hidden = 0) =>
  `<sp><nvSpPr><cNvPr hidden="${hidden}"/></nvSpPr><txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></txBody></sp>`;

describe('an Excel file', () => {
  const workbook = ({ cell = '', styles = '', strings = '', after = '', drawing = '' }) =>
    zip({
      'xl/workbook.xml': '<workbook><sheet name="A" r:id="worksheet"/></workbook>',
      'xl/_rels/workbook.xml.rels': related({
        worksheet: 'sheet.xml',
        styles: 'styles.xml',
        sharedStrings: 'strings.xml',
      }),
      'xl/_rels/sheet.xml.rels': related({ drawing: 'drawing.xml' }),
      'xl/sheet.xml': `<worksheet><sheetData><row>${cell}</row></sheetData>${after}</worksheet>`,
      'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
      'xl/strings.xml': `<sst>${strings}</sst>`,
      'xl/drawing.xml': `<wsDr>${drawing}</wsDr>`,
    });

  it.each([
    ['#,##0.00;[Red]#,##0.00', -84.2, '-84.20'],
    ['#,##0.00;(#,##0.00)', -84.2, '(84.20)'],
    ['dd&quot;/&quot;mm&quot;/&quot;yyyy', 46056, '2026-02-03'],
    ['d\\.\\ m\\.\\ yyyy', 46056, '2026-02-03'],
    [56, 46056, '2026-02-03'],
    [56, 0.75, '18:00:00'],
    [81, 46056, '2026-02-03'],
  ])('shows a number in the format %s', async (format, value, text) => {
    const styles =
      typeof format === 'number'
        ? `<xf numFmtId="${format}"/>`
        : `<numFmt numFmtId="164" formatCode="${format}"/><xf numFmtId="164"/>`;
    const cell = `<c><v>${value}</v></c>`;
    expect(await linesOf('a.xlsx', workbook({ cell, styles }))).toEqual([text]);
  });

  const runs = '<r><t>10:00</t></r><r><rPr><sz val="11"/></rPr><t> 11:00</t></r>';
  it.each([
    { cell: '<c t="s"><v>0</v></c>', strings: `<si>${runs}</si>` },
    { cell: `<c t="inlineStr"><is>${runs}</is></c>` },
  ])('lets a run undo the strike of its cell', async (parts) => {
    const styles = '<font><strike/></font><xf fontId="0"/>';
    expect(await linesOf('a.xlsx', workbook({ ...parts, styles }))).toEqual([
      '[struck out: 10:00] 11:00',
    ]);
  });

  it('leaves out hidden shapes, and tells of controls and embedded files', async () => {
    const drawing = shape('Old', 1) + shape('New');
    const after = '<oleObjects><oleObject/></oleObjects><controls><control/></controls>';
    expect(await opened('a.xlsx', workbook({ drawing, after }))).toMatchObject({
      lines: ['New'],
      notice:
        'Another file is embedded in it, and was not read. Sheet A has check boxes or other controls, which were not read.',
    });
  });
});

it('keeps a sign that Calc shows only by colour', async () => {
  const cell = '<table-cell office:value="-84.2"><text:p>84,20 €</text:p></table-cell>';
  const content = `<spreadsheet><table name="A"><table-row>${cell}</table-row></table></spreadsheet>`;
  expect(await linesOf('a.ods', zip({ 'content.xml': content }))).toEqual(['-84,20 €']);
});

it('tells of a damaged letter or an emptied part inside a file', async () => {
  const content = Buffer.from('<text><p>Zoë</p></text>', 'latin1');
  expect(await opened('a.odt', zip({ 'content.xml': content }))).toMatchObject({
    lines: ['Zo\ufffd'],
    notice: 'Some of its letters are damaged, and read \ufffd.',
  });
  const emptied = zip({ 'content.xml': '', 'styles.xml': '<header><p>Lease</p></header>' });
  expect((await opened('a.odt', emptied)).notice).toBe('It is damaged: content.xml is empty.');
});

describe('a PowerPoint file', () => {
  const deck = (slide, chart = '') =>
    zip({
      'ppt/presentation.xml': '<p><sldId r:id="slide"/><sldId r:id="last"/></p>',
      'ppt/_rels/presentation.xml.rels': related({ slide: 'one.xml', last: 'two.xml' }),
      'ppt/_rels/one.xml.rels': related({ chart: 'chart.xml' }),
      'ppt/one.xml': `<sld>${slide}</sld>`,
      'ppt/two.xml': `<sld>${shape('End')}</sld>`,
      'ppt/chart.xml': chart,
    });

  it.each([
    ['<bg><a:blipFill><a:blip/></a:blipFill></bg>', 'Slide 1 is only pictures.'],
    ['<graphicFrame><oleObj/></graphicFrame>', 'Another file is embedded in it, and was not read.'],
  ])('tells of %s', async (slide, notice) => {
    expect((await opened('a.pptx', deck(slide))).notice).toBe(notice);
  });

  it('gives a chart’s dates and percentages as such', async () => {
    const cache = (format, value) =>
      `<numCache><formatCode>${format}</formatCode><pt idx="0"><v>${value}</v></pt></numCache>`;
    const chart = `<ser><cat>${cache('m/d/yyyy', 46056)}</cat><val>${cache('0%', 0.25)}</val></ser>`;
    expect(await linesOf('a.pptx', deck('', chart))).toEqual([
      '[Figure: (2026-02-03: 25%)]',
      'End',
    ]);
  });
});

const BOX = '<w:txbxContent><w:p><w:r><w:t>Old</w:t></w:r></w:p></w:txbxContent>';
it.each([
  [
    'a deletion in an equation',
    '<m:oMath><w:del><m:r><m:t>2</m:t></m:r></w:del><m:r><m:t>3</m:t></m:r></m:oMath>',
    'Now 3',
  ],
  ['a text box in hidden text', `<w:r><w:rPr><w:vanish/></w:rPr>${BOX}</w:r>`, 'Now'],
  ['a hidden text box', `<w:r><wp:anchor><wp:docPr hidden="1"/>${BOX}</wp:anchor></w:r>`, 'Now'],
  ['an emoji', '<w:r><mc:Choice><w16se:symEx w16se:char="274C"/></mc:Choice></w:r>', 'Now ❌'],
])('reads a Word file with %s', async (_what, xml, text) => {
  const body = `<w:p><w:r><w:t>Now </w:t></w:r>${xml}</w:p>`;
  expect(await linesOf('a.docx', wordFile(body))).toEqual([text]);
});

it('reads a document that a mail shows inside its text', async () => {
  const mail = [
    'Subject: Hi\nContent-Type: multipart/related; boundary=cut\n',
    '--cut\nContent-Type: text/html\n\nSee below.',
    '--cut\nContent-Type: application/pdf; name=menu.pdf\nContent-ID: <a>\nContent-Transfer-Encoding: base64\n',
    pdf(['Soup']).toString('base64'),
    '--cut--',
  ];
  expect(await linesOf('a.eml', mail.join('\n'))).toContain('Soup');
});

describe('white text in a PDF', () => {
  const page = (behind) => ({
    text: 'Paid',
    drawn: `${behind} q 1 g BT /F 9 Tf 40 770 Td (Cancelled) Tj ET Q`,
  });

  it.each(['', 'q 1 g 0 0 612 792 re f Q', '0 0 612 100 re f'])(
    'is left out on white, after "%s"',
    async (behind) => {
      expect(await opened('a.pdf', pdf([page(behind)]))).toMatchObject({
        lines: ['Paid'],
        notice: 'Page 1 is partly in white on white, which is left out.',
      });
    },
  );

  it.each(['30 765 200 20 re f', 'q 20 w 0 772 m 200 772 l S Q', SCAN])(
    'is read on top of "%s"',
    async (behind) => {
      expect(await linesOf('a.pdf', pdf([page(behind)]))).toEqual(['Cancelled', 'Paid']);
    },
  );
});
