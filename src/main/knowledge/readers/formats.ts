/** Which format a file is in. Its first bytes count for more than its name. */
import { closeSync, openSync, readSync } from 'node:fs';
import path from 'node:path';
import { UNKNOWN_KIND, Unreadable } from './unreadable';

/** "zip" is every office document and book: which one shows from the entries. */
export type Format = 'markdown' | 'text' | 'html' | 'csv' | 'pdf' | 'rtf' | 'mail' | 'zip';

const EXTENSIONS: Record<Format, string> = {
  markdown: 'md markdown',
  text: 'txt text rst',
  html: 'html htm xhtml',
  csv: 'csv tsv',
  pdf: 'pdf',
  rtf: 'rtf',
  mail: 'eml mht mhtml',
  zip: 'docx docm dotx xlsx xlsm xltx pptx pptm ppsx odt ott ods odp epub',
};
const BY_EXTENSION = new Map(
  Object.entries(EXTENSIONS).flatMap(([format, extensions]) =>
    extensions.split(' ').map((extension) => [`.${extension}`, format as Format]),
  ),
);
/** Banks and shops give these names to RTF, HTML and CSV. The old formats themselves are not read. */
const OLD_OFFICE = /^\.(doc|xls|ppt)$/;
/** No extension, or one that says nothing, as in "Invoice 12.03" and "scan.dat". */
const SAYS_NOTHING = /^(|\.(dat|bin|file|\d+|.*[^a-z\d].*))$/;

export const START_BYTES = 4096;

const PICTURE = /^(\xff\xd8\xff|\x89PNG|GIF8[79]a|II\*\0|MM\0\*|RIFF[^]{4}WEBP|[^]{4}ftyphei)/;
/** The container of old Office files, which an encrypted new one is also wrapped in. */
const COMPOUND_FILE = '\xd0\xcf\x11\xe0';
const HTML = /^(<\?xml[^>]*>\s*)?(<!--[^]*?-->\s*)?<(!doctype html|html)\b/i;
const MAIL = /^(?=([\w-]+:.*\r?\n([ \t].*\r?\n)*)*?MIME-Version:)/i;

export function extensionOf(file: string): string {
  return path.extname(file).toLowerCase();
}

/** By its name. Only such a file is handed to the system to open. */
export function isDocument(file: string): boolean {
  return BY_EXTENSION.has(extensionOf(file)) || OLD_OFFICE.test(extensionOf(file));
}

/** Whether it is worth a look inside. */
export function mayBeDocument(file: string): boolean {
  return isDocument(file) || SAYS_NOTHING.test(extensionOf(file));
}

/** By its name, or else by a look inside. */
export function hasDocumentFormat(file: string): boolean {
  if (isDocument(file)) return true;
  return mayBeDocument(file) && markedFormatOf(startOf(file)) !== undefined;
}

export function startOf(file: string): Buffer {
  const handle = openSync(file, 'r');
  try {
    const start = Buffer.allocUnsafe(START_BYTES);
    return start.subarray(0, readSync(handle, start));
  } finally {
    closeSync(handle);
  }
}

/** Without a byte-order mark, and without the zero bytes of UTF-16. */
function asText(start: Buffer): string {
  return start
    .toString('latin1')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, '')
    .trimStart();
}

function markedFormatOf(start: Buffer): Format | undefined {
  const text = asText(start);
  if (/^%PDF-\d/.test(text)) return 'pdf';
  if (text.startsWith('PK\x03\x04')) return 'zip';
  if (text.startsWith('{\\rtf')) return 'rtf';
  if (HTML.test(text)) return 'html';
  return MAIL.test(text) ? 'mail' : undefined;
}

/** `start` is the file's first few thousand bytes. Throws when Sayso does not read the format. */
export function formatOf(file: string, start: Buffer): Format {
  const extension = extensionOf(file);
  const named = BY_EXTENSION.get(extension);
  const bytes = start.toString('latin1');
  const text = asText(start);
  const marked = markedFormatOf(start);
  // Markdown may well start with HTML, or with lines that look like a mail's.
  if (marked && !(named === 'markdown' && (marked === 'html' || marked === 'mail'))) return marked;
  if (named === 'pdf' && bytes.includes('%PDF-')) return 'pdf';
  if (!isDocument(file)) throw new Unreadable(UNKNOWN_KIND);

  if (PICTURE.test(bytes)) throw new Unreadable('It is only a picture. Run it through OCR first.');
  if (bytes.startsWith(COMPOUND_FILE) || (!named && text.startsWith('<?xml'))) {
    throw new Unreadable(
      'It is encrypted, or in an old Office format. Save it as .docx, .xlsx or .pptx without a password.',
    );
  }
  if (named && named !== 'pdf' && named !== 'zip' && named !== 'rtf') return named;
  // A binary format that lacks its signature is damaged, unless the file is plainly text.
  if (/^<(table|head|body|meta|div|style)\b/i.test(text)) return 'html';
  // eslint-disable-next-line no-control-regex -- Text does not have these.
  if (named && (bytes.startsWith('PK') || /[\x01-\x08]|\0{3}/.test(bytes))) return named;
  return extension.startsWith('.xls') ? 'csv' : 'text';
}
