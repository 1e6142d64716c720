import fc from 'fast-check';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test, vi } from 'vitest';
import { FUZZ, markupText } from '../../../support/damaged.js';

// A link reaches main through the bridge.
vi.stubGlobal('window', { sayso: {} });
const { Markdown } = await import('../../../../src/renderer/widgets/markdown');

const drawn = (text) =>
  renderToStaticMarkup(createElement(Markdown, { text })).replace(/^<div[^>]*>|<\/div>$/g, '');

test.each([
  ['**Bold** and `a<b`', '<p><strong>Bold</strong> and <code>a&lt;b</code></p>'],
  ['- one\n- two', '<ul><li>one</li><li>two</li></ul>'],
  ['3. three\n4. four', '<ol start="3"><li>three</li><li>four</li></ol>'],
  ['- [x] done', '<ul><li>☑ done</li></ul>'],
  ['Fish &amp; chips &constructor;', '<p>Fish &amp; chips &amp;constructor;</p>'],
])('draws %j', (text, html) => {
  expect(drawn(text)).toBe(html);
});

test.each(['144.', '2*3*4 is 24', '2**3**2', 'about ~5~10', 'snake_case_name', '[note]: kept'])(
  '%j stays as it was written',
  (text) => {
    expect(drawn(text)).toBe(`<p>${text}</p>`);
  },
);

test.each([
  '<script>alert(1)</script>',
  'A <img src=x onerror=alert(1)> tag',
  '[click](javascript:alert(1))',
  '[file](file:///notes.txt)',
  '![dot](data:image/png;base64,AAAA)',
])('%j makes no tag, picture or link', (text) => {
  expect(drawn(text).replace(/<\/?(p|span)>/g, '')).toMatch(/^[^<]+$/);
});

test('a picture is a link, and a link names the host that it leads to', () => {
  expect(drawn('![Map](https://example.com/m.png)')).toMatch(
    /^<p><a [^>]*>Picture: Map<\/a><small> \(example\.com\)/,
  );
  expect(drawn('[example.org](https://example.com/)')).toContain('(example.com)');
  expect(drawn('https://example.com/a')).not.toContain('<small>');
});

test('text that is too long or too deeply nested is still all there', () => {
  expect(drawn(`**${'a'.repeat(20_000)}**`)).toBe(`<p>**${'a'.repeat(20_000)}**</p>`);
  expect(drawn(`${'> '.repeat(5000)}end`)).toContain('end');
});

test('no text becomes a picture, a script or a link that is not to the web', () => {
  const isInert = (text) => {
    expect(drawn(text)).not.toMatch(/<(img|script|iframe|style|input)|href="(?!https?:)/);
  };
  fc.assert(fc.property(markupText, isInert), FUZZ);
});
