import { MAX_DOCUMENT_CHARS } from '../../../../shared/settings/knowledge';
import { TOO_MUCH_TEXT, Unreadable } from '../unreadable';
import { DOUBTFUL_HYPHEN, STRUCK_END, STRUCK_START } from './text-style';

/** In UTF-8 bytes, which follow the amount said in any script better than characters do. */
export const MAX_PASSAGE_BYTES = 2000;
/** Short blocks are joined up to here. */
const JOINED_BYTES = 1200;
const MAX_LEAD_BYTES = 300;
/** With a lead and a reopened strike, a part that ends in such a piece still fits a passage. */
const MAX_PIECE_BYTES = MAX_PASSAGE_BYTES - JOINED_BYTES - MAX_LEAD_BYTES - 50;
/** Longer text is worked on a stretch at a time, so that it is never copied whole. */
const STRETCH_CHARS = 2 ** 16;
/** A heading over each word would take far more memory than its characters suggest. */
const MAX_PASSAGES = 200_000;
/** Where a long block may be cut, best first: after a sentence, a line, a word, or anywhere. */
const CUTS = [/(?<=[.!?]["”’)]?\s|[。！？])/, /(?<=\n)/, /(?<= )/, /(?:)/u];
const STRUCK_LABEL = `${STRUCK_START}struck out: `;
const HYPHENATED = new RegExp(`\\p{L}{1,40}${DOUBTFUL_HYPHEN}\\p{L}+`, 'gu');

export interface Place {
  heading?: string;
  page?: number;
}

export interface Passage extends Place {
  text: string;
  /** Words to find it by that are not in `text` as such. */
  keywords?: string;
}

/** Joins short blocks and cuts long ones. A passage never crosses a heading or a page. */
export class PassageList {
  private readonly passages: Passage[] = [];
  private open?: Passage;
  private openBytes = 0;
  private chars = 0;
  private isStruck = false;

  /** `lead` starts each passage that this block starts, as a table's first row does. */
  add(block: string, { heading, page }: Place, lead = ''): void {
    const start = lead && shortLead(lead);
    for (const stretch of stretchesOf(block)) {
      for (const part of cut(tidy(stretch), MAX_PASSAGE_BYTES - Buffer.byteLength(start) - 20)) {
        if (part === '') continue;
        const text = this.bracketed(part);
        const { open } = this;
        const bytes = Buffer.byteLength(text) + 1;
        // A title or a lead-in belongs with what follows it, however long that is.
        const room = this.openBytes < JOINED_BYTES / 4 ? MAX_PASSAGE_BYTES : JOINED_BYTES;
        if (
          open &&
          open.heading === heading &&
          open.page === page &&
          this.openBytes + bytes <= room
        ) {
          open.text += `\n${text}`;
          this.openBytes += bytes;
        } else {
          this.close();
          const isLed = start === '' || text.startsWith(start);
          this.open = { text: isLed ? text : `${start}\n${text}`, heading, page };
          this.openBytes = Buffer.byteLength(this.open.text) + 1;
        }
      }
    }
    this.isStruck = false;
  }

  finish(): Passage[] {
    this.close();
    return this.passages;
  }

  /** A strike that runs over a cut is marked on both sides of it. */
  private bracketed(part: string): string {
    const text = this.isStruck ? STRUCK_LABEL + part : part;
    if (!text.includes(STRUCK_START)) return text;
    this.isStruck = text.lastIndexOf(STRUCK_START) > text.lastIndexOf(STRUCK_END);
    return withBrackets(this.isStruck ? text + STRUCK_END : text);
  }

  private close(): void {
    const { open } = this;
    if (!open) return;
    if (open.text.includes(DOUBTFUL_HYPHEN)) {
      open.keywords = open.text.match(HYPHENATED)?.join(' ').replaceAll(DOUBTFUL_HYPHEN, ' ');
      open.text = open.text.replaceAll(DOUBTFUL_HYPHEN, '');
    }
    open.text = detached(open.text);
    this.chars += open.text.length;
    if (this.chars > MAX_DOCUMENT_CHARS) throw new Unreadable(TOO_MUCH_TEXT);
    if (this.passages.push(open) > MAX_PASSAGES)
      throw new Unreadable('It has more sections than the limit of 200,000. Split it.');
    this.open = undefined;
  }
}

/** A copy. V8 would otherwise keep alive every larger text that this one was cut from. */
export function detached(text: string): string {
  return Buffer.from(text).toString();
}

/** As it would stand in a passage, on one line. */
export function oneLine(text: string): string {
  return withBrackets(tidy(text)).replaceAll('\n', ' ').replaceAll(DOUBTFUL_HYPHEN, '');
}

function shortLead(lead: string): string {
  const start = Buffer.from(oneLine(lead.slice(0, MAX_LEAD_BYTES))).subarray(0, MAX_LEAD_BYTES);
  return start.toString().replace(/\ufffd$/, '');
}

function withBrackets(text: string): string {
  return text.replaceAll(STRUCK_START, '[').replaceAll(STRUCK_END, ']');
}

/** One spelling for what looks the same. */
function tidy(text: string): string {
  return (text.includes(STRUCK_START) ? labelStrikes(text) : text)
    .replace(/[\u00ad\u200b\u2060\ufeff]|[^\P{Cc}\s]/gu, '')
    .replace(/[^\S\n]{2,}|[^\S\n ]/g, ' ')
    .replace(/ ?\n\s*/g, '\n')
    .normalize()
    .trim();
}

/** Joins the strikes that touch, and moves spaces out of them. */
function labelStrikes(text: string): string {
  return text
    .replace(/\ufdd1(\s*)\ufdd0/g, '$1')
    .replace(/\ufdd0(\s*)\ufdd1/g, '$1')
    .replace(/\ufdd0(\s*)/g, `$1${STRUCK_LABEL}`)
    .replace(/(\s{1,20})\ufdd1/g, `${STRUCK_END}$1`);
}

function* stretchesOf(text: string): Generator<string> {
  let start = 0;
  while (text.length - start > STRETCH_CHARS) {
    const stretch = text.slice(start, start + STRETCH_CHARS);
    const ends = ['\n', '. ', '。', ' '].map((mark) => stretch.lastIndexOf(mark) + 1);
    const length =
      ends.find((end) => end > STRETCH_CHARS / 2) ?? stretch.replace(/[\ud800-\udbff]$/, '').length;
    yield stretch.slice(0, length);
    start += length;
  }
  yield text.slice(start);
}

/** Into parts of about one size, so that the last is not a scrap. */
function cut(text: string, maxBytes: number): string[] {
  const bytes = Buffer.byteLength(text);
  if (bytes <= maxBytes) return [text];
  const wanted = bytes / Math.ceil(bytes / JOINED_BYTES);
  const parts: string[] = [];
  let [part, size] = ['', 0];
  for (const piece of piecesOf(text, 0)) {
    if (size >= wanted) {
      parts.push(part.trim());
      [part, size] = ['', 0];
    }
    part += piece;
    size += Buffer.byteLength(piece);
  }
  return [...parts, part.trim()];
}

function* piecesOf(text: string, level: number): Generator<string> {
  const pattern = CUTS[level];
  if (!pattern || Buffer.byteLength(text) <= MAX_PIECE_BYTES) yield text;
  else for (const piece of text.split(pattern)) yield* piecesOf(piece, level + 1);
}
