import path from 'node:path';
import { expect, it } from 'vitest';
import { readDocument } from '../../../../src/main/knowledge/readers/read-document';
import { writeFiles, zip } from '../../../support/documents.js';
import { linesOf, opened } from '../../../support/read-document.js';
import { scratchFolder } from '../../../support/services-rig.js';

const BODY = `<div id="list" data-state="old"><p class="a">One</p><p class="b c">Two</p><p>Three <b>x</b></p></div>`;
const page = (css, body = BODY) => `<style>${css}</style>${body}`;
const LEFT_OUT = 'Text that its style sheet hides is left out.';
const DOUBT = /^Some of its style rules could not be worked out/;

it.each([
  '#list > .b.c {display: none}',
  '[data-state=old] p:nth-child(2) {visibility: hidden}',
  '.a + p {display: none}',
  'p:not(.a):not(:last-child) {display: none}',
  'p:has(+ p b) {display: none}',
  'p {display: none} div :is(.a, :last-of-type) {display: block}',
  'div .b {display: none} .b {display: block}',
  '.b {display: none !important} #list .b {display: block}',
  '@media screen {@supports (display: grid) {div .b {display: none}}}',
  '@layer base {#list .a {display: none}} .a {display: block} div { .b {display: none} }',
  ':root {--shown: none} div .b {display: var(--shown)}',
  '<!-- } p {color: red;;} div .b {display: none',
  'div .b {display: none} p::before, p:hover, p:after {display: none} @media print {p {display: none}}',
])('hides only what %j hides', async (css) => {
  const { lines, notice } = await opened('a.html', page(css));
  expect(lines).toEqual(['One', 'Three x']);
  expect(notice).toBe(LEFT_OUT);
});

it.each([
  [
    'input:checked + label',
    '<input type=checkbox checked><label>Milk</label>',
    '[x] [struck out: Milk]',
  ],
  [
    'ul.done li',
    '<ul class=done><li><b style="text-decoration: none">Milk</b></ul>',
    '- [struck out: Milk]',
  ],
  ['a:hover, .old i', '<a>Milk</a> <i>Tea</i>', 'Milk Tea'],
])('strikes out what %j strikes out', async (selector, body, text) => {
  const css = `${selector} {text-decoration: red line-through}`;
  expect(await linesOf('a.html', page(css, body))).toEqual([text]);
});

it('applies a sheet that comes after the text, in a page, a mail and Markdown', async () => {
  const html = `${BODY}\n\n<style>div .b {display: none}</style>`;
  const mail = `Content-Type: text/html\n\n${html}`;
  for (const [name, content] of Object.entries({ 'a.html': html, 'a.md': html, 'a.eml': mail }))
    expect(await linesOf(name, content)).toEqual(['One', 'Three x']);
});

it('lets an element’s own style win, unless the rule is important', async () => {
  const body = '<p class=a style="display: block">One<p class=b style="display: block">Two';
  const css = 'p.a {display: none} p.b {display: none !important}';
  expect(await linesOf('a.html', page(css, body))).toEqual(['One']);
});

it('keeps the columns of a table whose empty cells are invisible', async () => {
  const body = '<table><tr><th>Who<th>Mon<th>Tue<tr><td>Ida<td></td><td>Bins</table>';
  const lines = await linesOf('a.html', page('td:empty {visibility: hidden}', body));
  expect(lines[0]).toBe('Who: Ida; Tue: Bins');
});

it.each([
  ['div .b {display: none} @media (max-width: 30em) {div .b {display: block}}', undefined],
  ['div .b {display: none} div:hover .b {display: block}', undefined],
  ['.b {display: none} .b.open {display: block}', expect.stringMatching(/closed tabs/)],
  ['p:state(old) {display: none}', expect.stringMatching(DOUBT)],
  ['@media (min-width: 9em) {p {text-decoration: line-through}}', expect.stringMatching(DOUBT)],
  ['a {--d: none} b {--d: block} p {display: var(--d)}', expect.stringMatching(DOUBT)],
  ['.short {--d: none} p {display: var(--d, block)}', expect.stringMatching(DOUBT)],
  [
    '@media (max-width: 9em) {:root {--d: none}} p {display: var(--d)}',
    expect.stringMatching(DOUBT),
  ],
])('reads what %j may show', async (css, notice) => {
  expect(await opened('a.html', page(css))).toMatchObject({
    lines: ['One', 'Two', 'Three x'],
    notice,
  });
});

it('reads the sheets that were saved with a page, and tells of one that was not', async () => {
  const link = (href) => `<link rel=stylesheet href="${href}">${BODY}`;
  const folder = writeFiles(scratchFolder(), {
    'saved.html': link('saved%20files/main.css?v=2'),
    'saved files/main.css': '@import url("more.css");',
    'saved files/more.css': 'div .b {display: none}',
    'bare.html': link('gone.css'),
  });
  expect(await readDocument(path.join(folder, 'saved.html'))).toEqual({
    passages: [{ text: 'One\nThree x' }],
    notice: LEFT_OUT,
  });
  expect((await readDocument(path.join(folder, 'bare.html'))).notice).toMatch(/is not with it/);
});

it.each([
  ['<style>@import url(hide.css) screen and (max-width: 30em);</style>', 'One\nTwo\nThree x'],
  ['<style>@import "hide.css" print, speech;</style>', 'One\nTwo\nThree x'],
  ['<link rel=stylesheet href=outer.css media="(max-width: 30em)">', 'One\nTwo\nThree x'],
  ['<style>@import url( "hide.css" ) layer(base) screen;</style>', 'One\nThree x'],
])('applies an imported sheet only on the screens that it is for: %s', async (head, text) => {
  const folder = writeFiles(scratchFolder(), {
    'a.html': head + BODY,
    'outer.css': '@import "hide.css";',
    'hide.css': 'div .b {display: none}',
  });
  expect(await readDocument(path.join(folder, 'a.html'))).toEqual({
    passages: [{ text }],
    notice: text.includes('Two') ? undefined : LEFT_OUT,
  });
});

it('raises and lowers text within a line, and never a whole paragraph or cell', async () => {
  const css = 'p {vertical-align: sub} span {vertical-align: super}';
  expect(await linesOf('a.html', page(css, '<p>42</p><p>5 m<span>2</span>'))).toEqual([
    '42',
    '5 m²',
  ]);
});

it('applies to each page of a book the sheets that it links to', async () => {
  const item = (id) => `<item id="${id}" href="${id}.xhtml" media-type="application/xhtml+xml"/>`;
  const book = zip({
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<rootfile full-path="book.opf"/>',
    'book.opf': `<package>${item('a')}${item('b')}<itemref idref="a"/><itemref idref="b"/></package>`,
    'a.xhtml':
      '<link rel="stylesheet" href="a.css"/><div><p epub:type="old">No</p><p>One</p></div>',
    'b.xhtml': '<div><p epub:type="old">Two</p></div>',
    'a.css': 'div > [epub|type~="old"] {display: none}',
  });
  expect(await linesOf('a.epub', book)).toEqual(['One', 'Two']);
});

it('goes on applying rules in a page that is matched in parts', async () => {
  const body = `<div>${'<i></i>'.repeat(100_001)}<p>No</p>Yes</div>`;
  expect(await opened('a.html', page('div p {display: none}', body))).toMatchObject({
    lines: ['Yes'],
    notice: LEFT_OUT,
  });
});

it.each([
  [
    '.a {visibility: hidden} .b {visibility: visible}',
    '<div class=a>No<img alt=No><p class=b>Yes</p>No</div>',
    LEFT_OUT,
  ],
  [
    '.b {visibility: visible}',
    '<div style="visibility: hidden">No<p><b class=b>Yes</b></div>',
    undefined,
  ],
  ['.a {display: none} .b {visibility: visible}', '<div class=a><p class=b>No</div>Yes', LEFT_OUT],
  ['.a {display: none}', '<div class=a><p role=tabpanel>No</div>Yes', LEFT_OUT],
  ['.a {display: none}', '<div class=a> <script>no()</script></div>Yes', undefined],
])('reads only what shows with %j in %j', async (css, body, notice) => {
  expect(await opened('a.html', page(css, body))).toMatchObject({ lines: ['Yes'], notice });
});

it.each([
  ['.elementor-invisible {visibility: hidden}', '<div class=elementor-invisible>Yes</div>'],
  ['[data-aos] {visibility: hidden}', '<div data-aos=fade>Yes</div>'],
  [
    '.tabs > .tab-pane {display: none} .tabs > .active {display: block}',
    '<div class=tabs><p class=tab-pane>Yes</div>',
  ],
  ['.collapse:not(.show) {display: none}', '<p class=collapse>Yes'],
  ['p {display: none}', '<p role=tabpanel>Yes'],
  ['p {display: none}', '<p id=b>Yes</p><button aria-controls="a b"></button>'],
  ['p {display: none}', '<a data-toggle=tab href="#b"></a><p id=b>Yes'],
  ['', '<p role=tabpanel hidden>Yes'],
])('reads what %j only folds away in %j', async (css, body) => {
  expect(await opened('a.html', page(css, body))).toMatchObject({
    lines: ['Yes'],
    notice: expect.stringMatching(/^Parts that.*closed tabs.*rest.$/),
  });
});

it.each([
  '<aside class="pop" epub:type="footnote">Net.</aside>',
  '<div class="pop"><p role="doc-endnote">Net.</p></div>',
  '<div class="pop" id="n"><p>Net.</p></div>',
])('reads the pop-up note %s of a book', async (note) => {
  const book = zip({
    mimetype: 'application/epub+zip',
    'META-INF/container.xml': '<rootfile full-path="book.opf"/>',
    'book.opf':
      '<package><item id="a" href="a.xhtml" media-type="text/html"/><itemref idref="a"/></package>',
    'a.xhtml': page(
      '.pop {display: none}',
      `<p>Rent<a epub:type="noteref" href="#n">*</a></p>${note}`,
    ),
  });
  expect(await opened('a.epub', book)).toMatchObject({
    lines: ['Rent*', '[Footnote: Net.]'],
    notice: undefined,
  });
});
