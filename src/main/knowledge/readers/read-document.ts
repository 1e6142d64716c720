import { readFileSync, statSync } from 'node:fs';
import { messageOf } from '../../../shared/problems';
import {
  MAX_DOCUMENT_BYTES,
  MAX_MAIL_BYTES,
  MAX_TEXT_BYTES,
} from '../../../shared/settings/knowledge';
import { formatOf, isDocument, START_BYTES, startOf, type Format } from './formats';
import { DocumentText } from './layout/document-text';
import type { Passage } from './layout/passages';
import { isOwnFault, ReaderFault, UNKNOWN_KIND, Unreadable } from './unreadable';

const MAX_NOTICE_CHARS = 1000;

/** An attachment has no `file`. */
type DocumentReader = (
  bytes: Buffer,
  document: DocumentText,
  file?: string,
) => void | Promise<void>;

const READERS: Record<Format, [maxBytes: number, load: () => Promise<DocumentReader>]> = {
  markdown: [MAX_TEXT_BYTES, async () => (await import('./markdown')).readMarkdown],
  text: [MAX_TEXT_BYTES, async () => (await import('./text')).readText],
  html: [MAX_TEXT_BYTES, async () => (await import('./html/read-html')).readHtml],
  csv: [MAX_TEXT_BYTES, async () => (await import('./csv')).readCsv],
  pdf: [MAX_DOCUMENT_BYTES, async () => (await import('./pdf/pdf')).readPdf],
  rtf: [MAX_DOCUMENT_BYTES, async () => (await import('./rtf/rtf')).readRtf],
  zip: [MAX_DOCUMENT_BYTES, async () => (await import('./zipped')).readZipped],
  mail: [
    MAX_MAIL_BYTES,
    async () => {
      const { readMail } = await import('./mail');
      return (bytes, document) => readMail(bytes, document, readAttachment);
    },
  ],
};

export interface ReadDocument {
  passages: Passage[];
  /** What was left out of it, or may be wrong. */
  notice?: string;
  /** Sayso's own fault cost it a part, so it is to be read again. */
  isUnfinished?: boolean;
}

/** Throws an Unreadable for a fault of the file's, a ReaderFault for one of Sayso's, and else the system's error. */
export async function readDocument(file: string): Promise<ReadDocument> {
  const format = formatOf(file, startOf(file));
  checkSize(format, file, statSync(file).size);
  const document = new DocumentText();
  await read(format, file, readFileSync(file), document, file);
  const passages = document.finish();
  const notice = [...document.notices].join(' ').slice(0, MAX_NOTICE_CHARS) || undefined;
  if (passages.length > 0)
    return { passages, notice, ...(document.fault && { isUnfinished: true }) };
  if (document.fault) throw document.fault;
  if (document.hasPictures)
    throw new Unreadable(
      'It has only pictures, so it is probably scanned. Run it through OCR first.',
    );
  throw new Unreadable(notice ?? 'It has no text.');
}

async function readAttachment(name: string, bytes: Buffer, document: DocumentText): Promise<void> {
  const format = formatOf(name, bytes.subarray(0, START_BYTES));
  checkSize(format, name, bytes.length);
  await read(format, name, bytes, document);
}

function checkSize(format: Format, name: string, bytes: number): void {
  const [maxBytes] = READERS[format];
  if (bytes <= maxBytes) return;
  if (format === 'zip' && !isDocument(name)) throw new Unreadable(UNKNOWN_KIND);
  throw new Unreadable(`It is larger than the limit of ${maxBytes / 2 ** 20} MB. Split it.`);
}

async function read(
  format: Format,
  name: string,
  bytes: Buffer,
  document: DocumentText,
  file?: string,
): Promise<void> {
  const reader = await READERS[format][1]().catch((error: unknown) => {
    throw new ReaderFault(error);
  });
  try {
    await reader(bytes, document, file);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    if (isOwnFault(error)) throw new ReaderFault(error);
    if (!isDocument(name) && format === 'zip') throw new Unreadable(UNKNOWN_KIND);
    const [detail] = messageOf(error)
      .slice(0, 200)
      .split(/\.?(?:$|\n| :)|\. /);
    throw new Unreadable(`It is damaged, or not what its name says (${detail ?? ''}).`);
  }
}
