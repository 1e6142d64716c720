/** Turns a reply in markdown, as it streams, into sentences that a voice can read. */
import { Lexer, type MarkedToken, type Token } from 'marked';
import { MAX_SENTENCE_CHARS } from '../settings/speech';
import { hasWords, inPieces } from './text-pieces';

/** How far to look for the end of a link, a table row or a line of code. */
const MAX_HELD_CHARS = 2000;

const FENCE = /^[\s>]*(?:[-*+] +|\d+[.)] +)?(`{3,}(?=[^`]*$)|~{3,})/;
const LINE_MARKS = /^(?:\s*(?:>(?!\s*\d|=)|#{1,6}\s|[-*+•]\s|\[[ xX]\]\s))*\s*/;
const LIST_NUMBER = /^[\s*_]*\d{1,3}[.)]$/;
/** A rule, a table's divider, or the definition of a link or a footnote. */
const SILENT_LINE = /^[\s|:=*_-]*$|^\s*\[[^\]]+\]:\s+\S+\s*("[^"]*")?\s*$/;

/** Code and links, which are never cut. While one is still arriving, it runs to the end. */
const SPAN = /`[^`]*(?:`|$)|\[[^\]]*(?:$|\](?:\((?:[^()]|\([^()]*\)?)*(?:\)|$))?)/;
const STOP = /(?<![.!?…؟।])[.!?…؟।]+["'”’»)*_~]*(?=\s)|[。！？]+[」』”）*_]*/;
const SPAN_OR_STOP = new RegExp(`(${SPAN.source})|${STOP.source}`, 'g');
const SPAN_OR_GAP = new RegExp(`(${SPAN.source})|[,;:]?\\s|[，、；]`, 'g');

const NEVER_LAST =
  /^(?:Mrs?|Ms|Dr|Prof|Mt|St|Gen|Sen|Rev|Capt|[Ee]\.g|[Ii]\.e|vs|cf|z\.B|bzw|\p{Lu})$/u;
const SOMETIMES_LAST =
  /^(?:(?:\p{L}{1,2}\.)+\p{L}|etc|approx|ca|no|nr|fig|vol|pp?|inc|ltd|co|corp|jr|sr|ave|dept|est|min|max|ft|lbs?|oz|jan|feb|mar|apr|jun|jul|aug|sept?|oct|nov|dec)$/iu;

const EMOJI =
  /[#*\d]\ufe0f?\u20e3|(?![©®™↔])\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{Regional_Indicator}|[\u{e0020}-\u{e007f}]/gu;
const HTML_TAG =
  /^<(?:!--|\/?(?:[abipsu]|br|hr|em|strong|su[bp]|kbd|code|span|div|img|[uo]l|li)(?:\s*\/?>|\s.*=))/i;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', deg: '°' };

export class Sentences {
  private waiting = '';
  private isLineStart = true;
  /** The marks that opened the block of code that is passing. */
  private fence?: string;

  /** The sentences that `delta` finishes. */
  push(delta: string): string[] {
    this.waiting += delta;
    const sentences: string[] = [];
    for (let text = this.next(); text !== undefined; text = this.next()) {
      sentences.push(...inPieces(text, MAX_SENTENCE_CHARS).filter(hasWords));
    }
    return sentences;
  }

  /** What is left at the end of a reply. The next push starts a new one. */
  flush(): string[] {
    const rest = this.push('\n');
    this.fence = undefined;
    return rest;
  }

  /** Takes a finished stretch from what is waiting, and gives its words. */
  private next(): string | undefined {
    const ahead = this.waiting.slice(0, MAX_HELD_CHARS);
    const lineEnd = ahead.indexOf('\n');
    const line = lineEnd < 0 ? ahead : ahead.slice(0, lineEnd);
    const isWhole = lineEnd >= 0 || line.length === MAX_HELD_CHARS;
    const { isLineStart } = this;
    const marks = isLineStart ? FENCE.exec(line)?.[1] : undefined;
    const isRow = isLineStart && /^\s*\|/.test(line);
    const lead = isLineStart ? (LINE_MARKS.exec(line)?.[0].length ?? 0) : 0;

    const isProse = !this.fence && !marks && !isRow;
    const end = isProse ? endOfSentence(line.slice(lead), isLineStart) : undefined;
    if (end === undefined && !isWhole) return undefined;
    const taken = end === undefined ? line : line.slice(0, lead + end);
    this.isLineStart = end === undefined && lineEnd >= 0;
    this.waiting = this.waiting.slice(taken.length + (this.isLineStart ? 1 : 0));

    if (this.fence ?? marks) {
      if (!this.fence) this.fence = marks;
      else if (marks?.startsWith(this.fence) && line.trim().endsWith(marks)) this.fence = undefined;
      return '';
    }
    return isLineStart && SILENT_LINE.test(taken) ? '' : plainText(taken.slice(lead));
  }
}

/** Where the first sentence of `line` ends, or where to cut one that has run on too long. */
function endOfSentence(line: string, isLineStart: boolean): number | undefined {
  for (const { 0: stop, 1: span, index } of line.matchAll(SPAN_OR_STOP)) {
    const end = index + stop.length;
    if (span || (isLineStart && LIST_NUMBER.test(line.slice(0, index + 1)))) continue;
    const word = /[\p{L}\p{N}.°'’]*$/u.exec(line.slice(Math.max(0, index - 20), index))?.[0] ?? '';
    const isPoint = /^\.(?!\.)/.test(stop);
    if (isPoint && NEVER_LAST.test(word)) continue;
    const isDoubtful = isPoint ? SOMETIMES_LAST.test(word) : /^(\.\.|…)|["”)]/.test(stop);
    if (!isDoubtful || /^\s+[*_"“]*\p{Lu}/u.test(line.slice(end))) return end;
  }
  // A link's address is not spoken, so it does not count.
  if (line.replace(/\]\([^)]*/g, '').length <= MAX_SENTENCE_CHARS) return undefined;
  const gaps = [...line.matchAll(SPAN_OR_GAP)]
    .filter(({ 1: span, index }) => !span && index > MAX_SENTENCE_CHARS / 3)
    .map(({ 0: gap, index }) => ({ end: index + gap.length, isClause: gap.trim() !== '' }));
  const near = gaps.filter(({ end }) => end <= MAX_SENTENCE_CHARS);
  return (near.findLast(({ isClause }) => isClause) ?? near.at(-1) ?? gaps[0])?.end;
}

function plainText(markdown: string): string {
  const prepared = markdown
    // Markdown would take the stars in 2*3*4 for emphasis.
    .replace(/(?<=[\d)])(?:\*| \* )(?=[-(]?\d)/g, ' × ')
    .replace(/\\[()[\]]|\[\^[^\]]+\]|【[^】]*】|\s#+\s*$/g, '')
    .replace(/\\(?:times|cdot)\b/g, '×');
  return (
    wordsOf(Lexer.lexInline(prepared, { gfm: true }))
      .replace(/&(?:#(\d{1,5})|(amp|lt|gt|quot|deg|nbsp));/g, (_, code?: string, name?: string) =>
        code ? String.fromCodePoint(Number(code)) : (ENTITIES[name ?? ''] ?? ' '),
      )
      .replace(EMOJI, '')
      .replace(/\ufe0f|(?<!\p{L}|\p{M})\u200d/gu, '')
      // Emphasis that spans two sentences leaves half of its marks in each.
      .replace(
        /(?<=^|[\s("“])(?:[*_]+|~~)(?=[^\s*_])|(?<=[^\s*_])(?:[*_]+|~~)(?![\p{L}\p{N}])|\*\*|`/gu,
        '',
      )
      .replace(/^[\s|]+|[\s|]+$/g, '')
      .replace(/\s*\|[\s|]*/g, ', ')
      .replace(/\s+/g, ' ')
      .replace(/ (?=[.,!?]+(?: |$))/g, '')
  );
}

function wordsOf(tokens: Token[]): string {
  const words = (tokens as MarkedToken[]).map((token) => {
    if (token.type === 'html') return HTML_TAG.test(token.text) ? ' ' : token.text;
    if (token.type === 'link' && /^(https?:\/\/|www\.)/i.test(token.text)) {
      return /^(?:https?:\/\/)?(?:[^/@]*@)?(?:www\.)?([^/?#]*)/i.exec(token.text)?.[1] ?? '';
    }
    if ('tokens' in token && token.tokens) return wordsOf(token.tokens);
    return 'text' in token ? token.text : ' ';
  });
  return words.join('');
}
