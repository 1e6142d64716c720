import { readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../shared/problems';
import {
  MAX_DOCUMENT_BYTES,
  MAX_DOCUMENT_CHARS,
  MAX_TEXT_BYTES,
} from '../../../shared/settings/knowledge';
import { toPassages, Unreadable, type Passage } from './passages';

type DocumentReader = (bytes: Buffer) => Passage[] | Promise<Passage[]>;

const FORMATS: [extensions: string[], maxBytes: number, load: () => Promise<DocumentReader>][] = [
  [['.md', '.markdown'], MAX_TEXT_BYTES, async () => (await import('./markdown')).readMarkdown],
  [['.txt', '.text', '.rst'], MAX_TEXT_BYTES, async () => (await import('./text')).readText],
  [['.html', '.htm', '.xhtml'], MAX_TEXT_BYTES, async () => (await import('./html')).readHtml],
  [['.csv', '.tsv'], MAX_TEXT_BYTES, async () => (await import('./csv')).readCsv],
  [['.pdf'], MAX_DOCUMENT_BYTES, async () => (await import('./pdf')).readPdf],
  [['.docx'], MAX_DOCUMENT_BYTES, async () => (await import('./docx')).readDocx],
];

function formatOf(file: string): (typeof FORMATS)[number] | undefined {
  const extension = path.extname(file).toLowerCase();
  return FORMATS.find(([extensions]) => extensions.includes(extension));
}

export function isDocument(file: string): boolean {
  return formatOf(file) !== undefined;
}

/** A file's passages. Throws an Unreadable for a fault of the file's, and else the system's error. */
export async function readDocument(file: string): Promise<Passage[]> {
  const format = formatOf(file);
  if (!format) throw new Unreadable('Sayso does not read this kind of file.');
  const [, maxBytes, load] = format;
  if (statSync(file).size > maxBytes) {
    throw new Unreadable(`It is larger than the limit of ${maxBytes / 2 ** 20} MB. Split it.`);
  }
  const read = await load();
  const bytes = readFileSync(file);
  let blocks: Passage[];
  try {
    blocks = await read(bytes);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    const [detail] = messageOf(error)
      .slice(0, 200)
      .split(/\.?(?:$|\n| :)/);
    throw new Unreadable(`It is damaged, or not what its name says (${detail ?? ''}).`);
  }
  if (blocks.reduce((sum, { text }) => sum + text.length, 0) > MAX_DOCUMENT_CHARS) {
    throw new Unreadable('It holds more text than the limit of 40 million characters. Split it.');
  }
  return toPassages(blocks);
}
