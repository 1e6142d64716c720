import './markdown.css';
import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { Fragment, memo, type ReactNode } from 'react';
import { CopyButton } from './copy-button';
import { ExternalLink } from './external-link';

/** A reply is parsed again for each piece that arrives, and some text takes quadratic time. */
const MAX_MARKDOWN_CHARS = 20_000;
const MAX_NESTING = 30;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  '#39': "'",
  nbsp: '\u00a0',
};

/**
 * Draws a model's Markdown. The parser's tokens become React elements and no HTML is ever made, so
 * a tag stays text. A picture becomes a link, since loading it would tell its host what was read.
 */
export const Markdown = memo(function Markdown({ text }: { text: string }): ReactNode {
  const tokens = tokensOf(text);
  return (
    <div className="markdown" dir="auto">
      {tokens ? drawAll(tokens, 0) : <p>{text}</p>}
    </div>
  );
});

function tokensOf(text: string): Token[] | undefined {
  if (text.length > MAX_MARKDOWN_CHARS) return undefined;
  try {
    return Lexer.lex(text, { gfm: true });
  } catch {
    // Thousands of nested quotes overflow the parser's stack.
    return undefined;
  }
}

function drawAll(tokens: Token[], depth: number): ReactNode {
  return (tokens as MarkedToken[]).map((token, index) => (
    <Fragment key={index}>
      {depth > MAX_NESTING || isLiteral(token, tokens[index - 1])
        ? token.raw
        : draw(token, depth + 1)}
    </Fragment>
  ));
}

/** Markdown would lose the stars in 2*3*4, and the tildes in ~5~10. */
function isLiteral({ type, raw }: MarkedToken, before?: Token): boolean {
  if (type === 'del') return !raw.startsWith('~~');
  return (type === 'em' || type === 'strong') && /[\da-z)]$/i.test(before?.raw ?? '');
}

function draw(token: MarkedToken, depth: number): ReactNode {
  const inner = 'tokens' in token && token.tokens ? drawAll(token.tokens, depth) : undefined;
  switch (token.type) {
    case 'space':
      return null;
    case 'paragraph':
      return <p>{inner}</p>;
    case 'heading':
      return <h3>{inner}</h3>;
    case 'blockquote':
      return <blockquote>{inner}</blockquote>;
    case 'list':
      return drawList(token, depth);
    case 'table':
      return drawTable(token, depth);
    case 'code':
      return (
        <div className="code-block">
          <pre tabIndex={0} dir="ltr">
            {token.text}
          </pre>
          <CopyButton label="Copy code" text={token.text} />
        </div>
      );
    case 'hr':
      return <hr />;
    case 'br':
      return <br />;
    case 'strong':
      return <strong>{inner}</strong>;
    case 'em':
      return <em>{inner}</em>;
    case 'del':
      return <del>{inner}</del>;
    case 'codespan':
      return <code>{token.text}</code>;
    case 'checkbox':
      return token.checked ? '☑ ' : '☐ ';
    case 'link':
      return drawLink(token, inner);
    case 'image':
      return drawLink(token, `Picture${token.text ? `: ${token.text}` : ''}`);
    case 'escape':
      return token.text;
    case 'text':
      return (
        inner ??
        token.raw.replace(/&(#?\w+);/g, (whole, name: string) =>
          Object.hasOwn(ENTITIES, name) ? (ENTITIES[name] ?? whole) : whole,
        )
      );
    case 'html':
      return token.block ? <p>{token.raw.trimEnd()}</p> : token.raw;
    default:
      return <p>{token.raw.trimEnd()}</p>;
  }
}

/** A link's words can say anything, so the host that it really leads to follows them. */
function drawLink({ href, text }: Tokens.Link | Tokens.Image, words: ReactNode): ReactNode {
  const host = /^https?:/i.test(href) && URL.canParse(href) ? new URL(href).host : '';
  const showsHost = text.replace(/^https?:\/\//, '').split(/[/?#]/)[0] === host;
  return (
    <>
      <ExternalLink url={href}>{words}</ExternalLink>
      {host && !showsHost && <small> ({host})</small>}
    </>
  );
}

function drawList({ items, ordered, start, raw }: Tokens.List, depth: number): ReactNode {
  // "144." is an answer, and not the start of a list.
  if (items.every(({ text }) => text.trim() === '')) return <p>{raw.trimEnd()}</p>;
  const drawn = items.map(({ tokens }, index) => <li key={index}>{drawAll(tokens, depth)}</li>);
  return ordered ? <ol start={start === '' ? 1 : start}>{drawn}</ol> : <ul>{drawn}</ul>;
}

function drawTable({ header, rows }: Tokens.Table, depth: number): ReactNode {
  const drawRow = (cells: Tokens.TableCell[], Cell: 'th' | 'td'): ReactNode =>
    cells.map(({ tokens, align }, index) => (
      <Cell key={index} style={{ textAlign: align ?? 'start' }}>
        {drawAll(tokens, depth)}
      </Cell>
    ));
  return (
    <div className="wide" tabIndex={0}>
      <table>
        <thead>
          <tr>{drawRow(header, 'th')}</tr>
        </thead>
        <tbody>
          {rows.map((cells, index) => (
            <tr key={index}>{drawRow(cells, 'td')}</tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
