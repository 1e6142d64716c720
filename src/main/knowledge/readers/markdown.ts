import { Marked, type Tokens } from 'marked';
import { decode } from './decode';
import { htmlParser, writePage } from './html/html';
import type { DocumentText } from './layout/document-text';

const FRONT_MATTER = /^---[ \t]*\n([\w-]+:[^]*?)\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
/** A < that starts none of the tags that people write in Markdown. */
const NOT_A_TAG =
  /<(?!!--[^]*?-->|\/?(a|b|i|u|s|p|br|hr|em|strong|del|ins|strike|mark|small|code|pre|kbd|sub|sup|span|div|img|picture|source|center|details|summary|table|caption|thead|tbody|tfoot|tr|td|th|ul|ol|li|dl|dt|dd|blockquote|figure|figcaption|h[1-6])[\s/>])/gi;
const CLOSED_CODE = /^\s*<(style|script)\b[^]*<\/\1>\s*$/i;
/** Parsed Markdown takes up to a hundred times its size, so a long file is read in parts. */
const PART_CHARS = 2 ** 16;

const escape = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

const markdown = new Marked({
  // Returning false leaves it to the usual rule, and undefined leaves the text as typed.
  tokenizer: {
    emStrong(source, _masked, before = '') {
      const isProduct = /[a-z\d)]/i.test(before);
      const [raw] = (isProduct ? /^\*+(?=[a-z\d(])/i : /^__[a-z]+__(?=\.\w|\()/).exec(source) ?? [];
      // 5*3*2 and __init__.py have no emphasis. Marked takes a token of any type here.
      return raw ? ({ type: 'text', raw, text: raw } as unknown as Tokens.Em) : false;
    },
    // One tilde is a range or "about", as in 5~10.
    del: (source) => (source.startsWith('~~') ? false : undefined),
  },
  renderer: {
    // What only looks like a tag, such as List<String> or <select>, is text.
    html: ({ text }) => (CLOSED_CODE.test(text) ? text : text.replace(NOT_A_TAG, '&lt;')),
    text: (token) =>
      'escaped' in token && token.escaped ? token.text.replaceAll('<', '&lt;') : false,
    link({ href, tokens, text }) {
      const label = this.parser.parseInline(tokens);
      const isNamed = /^https?:/.test(href) && !href.includes(text) && !text.startsWith('![');
      return isNamed ? `${label} (${escape(href)})` : label;
    },
    checkbox: ({ checked }) => (checked ? '[x] ' : '[ ] '),
  },
});

export async function readMarkdown(bytes: Buffer, document: DocumentText): Promise<void> {
  // A no-break space after a # or a bullet would undo it.
  const text = (await decode(bytes, document)).replace(/[\u00a0\u202f]/g, ' ');
  const [matter = '', fields = ''] = FRONT_MATTER.exec(text) ?? [];
  const title = /^title: *["']?(.*[^"'\s])/m.exec(fields)?.[1] ?? '';
  const head = `<title>${escape(title)}</title><pre>${escape(fields)}</pre>`;
  const parts = partsOf(text.slice(matter.length));
  const asHtml = (part: string): string => markdown.parse(part, { async: false });
  // A style sheet needs the whole page at once, which takes more memory.
  if (/<style\b/i.test(text)) return writePage([head, ...Array.from(parts, asHtml)], document);
  const html = htmlParser(document);
  html.write(head);
  for (const part of parts) html.write(asHtml(part));
  html.end();
}

/** Cut at an empty line if one comes soon. A table or a block of code that is cut is opened again. */
function* partsOf(text: string): Generator<string> {
  let [part, previous, fence, tableHead] = ['', '', '', ''];
  for (const [line] of text.matchAll(/[^\n]{1,65536}\n?|\n/g)) {
    const mark = /^ {0,3}(`{3,}(?!.*`)|~{3,})/.exec(line)?.[1];
    if (mark && (!fence || mark.startsWith(fence))) fence = fence ? '' : mark;
    const isEmpty = line.trim() === '';
    if (isEmpty) tableHead = '';
    else if (!fence && line.includes('|') && /^[\s|:-]+$/.test(line)) tableHead ||= previous + line;
    part += line;
    previous = line;
    if (part.length < (isEmpty && !fence ? PART_CHARS : 2 * PART_CHARS)) continue;
    yield part;
    part = fence ? `${fence}\n` : tableHead;
  }
  yield part;
}
