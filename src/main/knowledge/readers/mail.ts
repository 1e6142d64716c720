import { isUtf8 } from 'node:buffer';
import PostalMime, { decodeWords, type Attachment } from 'postal-mime';
import { decode, withoutColours } from './decode';
import { isDocument } from './formats';
import { writePage } from './html/html';
import type { OpenSheet } from './html/page-styles';
import type { DocumentText } from './layout/document-text';
import { addParagraphs } from './text';
import { ReaderFault, Unreadable } from './unreadable';

const SHOWN_HEADERS = ['Subject', 'From', 'To', 'Cc', 'Date'];
/** A forwarded mail may hold another. */
const MAX_DEPTH = 5;

type ReadAttachment = (name: string, bytes: Buffer, document: DocumentText) => Promise<void>;

const depths = new WeakMap<DocumentText, number>();

/** A mail and its attachments, under its subject. */
export async function readMail(
  bytes: Buffer,
  document: DocumentText,
  readAttachment: ReadAttachment,
): Promise<void> {
  const depth = depths.get(document) ?? 0;
  if (depth > MAX_DEPTH) throw new Unreadable('It is nested too deeply.');
  const mail = await PostalMime.parse(await withKnownEncoding(bytes, document), {
    forceRfc822Attachments: true,
  });
  const headers = SHOWN_HEADERS.flatMap((name) => {
    const header = mail.headers.find(({ key }) => key === name.toLowerCase());
    return header ? `${name}: ${decodeWords(header.value)}` : [];
  });
  if (headers.length === 0 && !mail.headers.some(({ key }) => key === 'content-type'))
    return addParagraphs(await decode(bytes, document), document);

  const end = document.section(mail.subject ?? '');
  document.add(headers.join('\n'));
  // The plain copy of a mail has lost its tables, and what was struck out.
  if (mail.html)
    await writePage([mail.html], document, {
      skipsTitle: true,
      openSheet: sheetsAmong(mail.attachments),
    });
  else addParagraphs(withoutColours(mail.text ?? ''), document);
  if (mail.attachments.some(({ mimeType }) => /pkcs7-mime|pgp-encrypted/.test(mimeType)))
    document.notices.add('Its text is encrypted or sealed, and was not read.');

  depths.set(document, depth + 1);
  // A related part is a logo or the like, unless it is a document that was dropped into the text.
  const attached = mail.attachments.filter(
    ({ related, filename }) => !related || isDocument(filename ?? ''),
  );
  for (const attachment of attached) await addAttachment(attachment, document, readAttachment);
  depths.set(document, depth);
  end();
}

/** A mail program loads no sheet that a mail links to, but a page saved as .mht has its own with it. */
function sheetsAmong(attachments: Attachment[]): OpenSheet | undefined {
  const sheets = attachments.filter(({ mimeType }) => mimeType === 'text/css');
  const css = sheets
    .map(({ content }) => Buffer.from(content as ArrayBuffer).toString())
    .join('\n');
  // Their addresses are not kept, so the first link stands for them all.
  let links = 0;
  const open: OpenSheet = () =>
    Promise.resolve({ name: `${links}`, css: links++ === 0 ? css : '' });
  return sheets.length > 0 ? open : undefined;
}

/** Old mail names no encoding, and an editor may have saved a mail as UTF-16 or with CR alone. */
async function withKnownEncoding(bytes: Buffer, document: DocumentText): Promise<Buffer | string> {
  const isMarked = /^(efbb|fffe|feff|00|..00)/.test(bytes.toString('hex', 0, 2));
  const isNamed = /charset="?(?!utf-8|us-ascii)\w/i.test(bytes.toString('latin1', 0, 2 ** 16));
  return isMarked || !bytes.includes('\n') || !(isNamed || isUtf8(bytes))
    ? decode(bytes, document)
    : bytes;
}

async function addAttachment(
  { filename, mimeType, content }: Attachment,
  document: DocumentText,
  read: ReadAttachment,
): Promise<void> {
  const name = filename ?? (mimeType === 'message/rfc822' ? 'forwarded.eml' : mimeType);
  document.add(`Attached: ${name}`);
  const { notices } = document;
  document.notices = new Set();
  const end = document.section(name);
  try {
    await read(name, Buffer.from(content as ArrayBuffer), document);
  } catch (error) {
    if (error instanceof ReaderFault) document.fault = error;
    else if (!(error instanceof Unreadable)) throw error;
    document.notices.add(error.message);
  }
  end();
  for (const notice of document.notices) notices.add(`Attachment ${name}: ${notice}`);
  document.notices = notices;
  document.page = undefined;
}
