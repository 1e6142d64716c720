/** What a search of the history looks at. */
import type { StoredEntry } from '../../shared/conversation/entries';

const MAX_TOOL_CHARS = 2000;
const BEFORE_CHARS = 30;
const EXCERPT_CHARS = 120;

export function textOf(entry: StoredEntry): string {
  if (entry.kind === 'usage') return '';
  if (entry.kind !== 'tool') return entry.text;
  return `${entry.name} ${entry.arguments} ${entry.outcome?.output ?? ''}`.slice(0, MAX_TOOL_CHARS);
}

/** Without case or accents. A NUL would end the text for SQLite. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{Diacritic}|\0/gu, '')
    .replaceAll('ς', 'σ')
    .replaceAll('’', "'");
}

/** One line of `text`, from shortly before the folded `term`. */
export function excerpt(text: string, term = ''): string {
  const characters = Array.from(text.replace(/[\s\0]+/g, ' ').trim());
  const folded = characters.map(fold);
  let offset = folded.join('').indexOf(term);
  const found = folded.findIndex(({ length }) => (offset -= length) < 0);
  const start = Math.max(0, found - BEFORE_CHARS);
  const end = start + EXCERPT_CHARS;
  return `${start > 0 ? '…' : ''}${characters.slice(start, end).join('')}${end < characters.length ? '…' : ''}`;
}
