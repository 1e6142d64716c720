// Cells that a rule strikes out, and check boxes.
import { describe, expect, it } from 'vitest';
import { zip } from '../../../support/documents.js';
import { linesOf, opened } from '../../../support/read-document.js';

it.each(['jobs.ods', 'jobs.xlsx'])('reads the checklist %s, from LibreOffice', async (name) => {
  const { lines, notice } = await opened(name);
  expect(lines.slice(0, 3)).toEqual([
    'Job: [struck out: Gutters]; State: Done; Hours: 2; Bill: [x] Paid',
    'Job: Fence; State: Open; Hours: [struck out: 8]; Bill: [ ] Paid',
    'Job: Roof; State: [struck out: Was dropped]; Hours: 30',
  ]);
  expect(notice).toBeUndefined();
});

describe('in Excel', () => {
  const related = (type, target) =>
    `<Relationship Id="${type}" Type="x/${type}" Target="${target}"/>`;
  const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const ROWS = `<row>${text('Milk')}${text('Done')}<c><v>3</v></c><c t="b"><v>1</v></c></row>`;
  /** Format 0 strikes out, 1 only colours, and 2 takes a strike away. */
  const workbook = ({ rows = ROWS, after = '', shapes = '', styles = '' }) =>
    zip({
      'xl/workbook.xml': '<workbook><sheet name="A" r:id="worksheet"/></workbook>',
      'xl/_rels/workbook.xml.rels': related('worksheet', 'a.xml') + related('styles', 'styles.xml'),
      'xl/_rels/a.xml.rels': related('vmlDrawing', 'a.vml'),
      'xl/a.xml': `<worksheet><sheetData>${rows}</sheetData>${after}</worksheet>`,
      'xl/a.vml': `<xml>${shapes}</xml>`,
      'xl/styles.xml': `${styles}<dxfs><dxf><font><strike/></font></dxf><dxf/><dxf><font><strike val="0"/></font></dxf></dxfs>`,
    });
  const rule = (formula, more = 'dxfId="0"') =>
    `<cfRule type="expression" ${more}><formula>${formula.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</formula></cfRule>`;
  const on = (range, ...rules) =>
    `<conditionalFormatting sqref="${range}">${rules.join('')}</conditionalFormatting>`;
  const firstCell = async (after) =>
    (await linesOf('a.xlsx', workbook({ after })))[0].split(' | ')[0];

  it.each([
    '$B1="done"',
    '$D1',
    'D1=TRUE',
    '$B1<>""',
    'AND($C1>=1+2*1,NOT(ISBLANK(B1)),E1="")',
    'OR(C1<TODAY(),LEFT(B1)&"!"="d!")',
    'ISNUMBER(SEARCH("ON",$B1))',
    'COUNTIF($B:$C,">2")=1',
    'IF(LEN(TRIM(B1))>0,1,TODAY())',
  ])('strikes out by %s', async (formula) => {
    expect(await firstCell(on('A1:A9', rule(formula)))).toBe('[struck out: Milk]');
  });

  it.each(['$B1="open"', '$B2="done"', 'C1="3"', 'FIND("done",B1)', 'AND(C1<TODAY(),E1=1)', '1/0'])(
    'leaves alone by %s',
    async (formula) => {
      expect(await firstCell(on('A1:A9', rule(formula)))).toBe('Milk');
    },
  );

  it.each(['C1<TODAY()', 'IsDone', 'Gone!A1=1', 'Jobs[[#This Row],[Done]]', 'SEARCH("d*",B1)'])(
    'says that it cannot tell by %s',
    async (formula) => {
      const { lines, notice } = await opened(
        'a.xlsx',
        workbook({ after: on('A1', rule(formula)) }),
      );
      expect(lines).toEqual(['[perhaps struck out: Milk] | Done | 3 | TRUE']);
      expect(notice).toMatch(/^Sheet A strikes cells out by a rule that could not be worked out/);
    },
  );

  it.each([
    ['dxfId="1" priority="1"', '[struck out: Milk]'],
    ['dxfId="1" priority="1" stopIfTrue="1"', 'Milk'],
    ['dxfId="2" priority="1"', 'Milk'],
    ['dxfId="2" priority="3"', '[struck out: Milk]'],
  ])('weighs a second rule with %s', async (other, cell) => {
    const rules = [rule('TRUE', 'dxfId="0" priority="2"'), rule('TRUE', other)];
    expect(await firstCell(on('A1', ...rules))).toBe(cell);
  });

  it('moves a reference along with the cell, and reads the newer form of a rule', async () => {
    const after = `<extLst><x14:conditionalFormatting><x14:cfRule type="expression"><xm:f>B1=3</xm:f>
      <x14:dxf><font><strike/></font></x14:dxf></x14:cfRule><xm:sqref>A1:C1</xm:sqref></x14:conditionalFormatting></extLst>`;
    expect(await linesOf('a.xlsx', workbook({ after }))).toEqual([
      'Milk | [struck out: Done] | 3 | TRUE',
    ]);
  });

  const control = (kind, anchor, more = '', style = '') =>
    `<v:shape style="${style}"><v:textbox><div><font>Paid<br></font></div></v:textbox>
      <x:ClientData ObjectType="${kind}"><x:Anchor>${anchor}</x:Anchor>${more}</x:ClientData></v:shape>`;

  it('puts each check box in the row that it floats over', async () => {
    const shapes = [
      control('Checkbox', '0, 60, 0, 18, 2, 5, 2, 1', '<x:Checked>1</x:Checked>'),
      control('Radio', '0, 2, 3, 0, 1, 5, 3, 19'),
      control('Checkbox', '0, 2, 0, 0, 1, 5, 0, 19', '', 'visibility:hidden'),
    ].join('');
    const rows = `<row r="2">${text('Milk')}</row>`;
    const { lines, notice } = await opened(
      'a.xlsx',
      workbook({ rows, shapes, after: '<control/>'.repeat(3) }),
    );
    expect([lines, notice]).toEqual([['Milk | [x] Paid', '[ ] Paid'], undefined]);
  });

  it('tells of a list control', async () => {
    const shapes = control('Drop', '0, 0, 0, 0, 1, 0, 1, 0');
    expect((await opened('a.xlsx', workbook({ shapes }))).notice).toMatch(
      /controls, which were not read/,
    );
  });

  it('reads a check box that is a cell', async () => {
    const styles = '<xf><extLst><ext><xfpb:xfComplement i="0"/></ext></extLst></xf>';
    expect(await linesOf('a.xlsx', workbook({ styles }))).toEqual(['Milk | Done | 3 | [x]']);
  });
});

it.each([
  ['cell-content()=&quot;milk&quot;', '[struck out: Milk]'],
  ['of:is-true-formula(AND([.B1]=TRUE();[.$B$1]=1))', '[struck out: Milk]'],
  ['cell-content-is-between(1,5)', 'Milk'],
  ['is-true-formula([.B1]&lt;NOW())', '[perhaps struck out: Milk]'],
])('applies the rule %s of a cell’s style in Calc', async (condition, text) => {
  const sheet = zip({
    'styles.xml': `<styles><style name="Done" family="table-cell"><text-properties text-line-through-style="solid"/></style></styles>`,
    'content.xml': `<automatic-styles><style name="a"><map condition="${condition}" apply-style-name="Done" base-cell-address="A.A1"/></style></automatic-styles>
      <spreadsheet><table name="A"><table-row><table-cell style-name="a"><p>Milk</p></table-cell><table-cell boolean-value="true"/></table-row></table></spreadsheet>`,
  });
  expect(await linesOf('a.ods', sheet)).toEqual([text]);
});

describe('a form’s field', () => {
  const field = (name, data, result = '') =>
    String.raw`{\field{\*\fldinst {${name} }{{\*\datafield 6500}{\*\formfield{${data}{\*\ffname Box1}}}}}{\fldrslt {${result}}}}`;
  const LIST = String.raw`\ffdefres0{\*\ffl Soup}{\*\ffl Cr\'e8me}`;

  it.each([
    [field('FORMCHECKBOX', String.raw`\fftype1\ffres1\ffdefres0`), 'Order: [x]'],
    [field('FORMCHECKBOX', String.raw`\fftype1\ffres0\ffdefres1`), 'Order: [ ]'],
    [field('FORMCHECKBOX', String.raw`\fftype1\ffres25\ffdefres1`), 'Order: [x]'],
    [String.raw`{\v ${field('FORMCHECKBOX', String.raw`\fftype1\ffres1`)}}`, 'Order:'],
    [field('FORMDROPDOWN', String.raw`\fftype2\ffres1${LIST}`), 'Order: Crème'],
    [field('FORMDROPDOWN', String.raw`\fftype2\ffres25${LIST}`, 'Soup'), 'Order: Soup'],
    [field('FORMTEXT', String.raw`\fftype0{\*\ffdeftext Dish}`, 'Fish'), 'Order: Fish'],
    [String.raw`{\field{\*\fldinst SYMBOL 254 \\f "Wingdings"}{\fldrslt}}`, 'Order: ☑'],
  ])('in RTF is read from %s', async (rtf, text) => {
    expect(await linesOf('a.rtf', String.raw`{\rtf1 Order: ${rtf}\par}`)).toEqual([text]);
  });

  it('is read as LibreOffice keeps it, and marked where that drops the answer', async () => {
    expect(await linesOf('order.odt')).toEqual(['[x] Soup', '[ ] Fish']);
    expect(await opened('order.rtf')).toMatchObject({
      lines: ['[?] Soup', '[?] Fish'],
      notice: 'It was saved without the answers of the fields marked [?].',
    });
  });
});
