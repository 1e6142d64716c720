import { Archive } from './archive';
import type { DocumentText } from './layout/document-text';
import { relationshipsOf } from './office/relationships';

const MAIN_PARTS = ['word/document.xml', 'xl/workbook.xml', 'ppt/presentation.xml'];

/** An office document or a book, told apart by its entries. */
export async function readZipped(bytes: Buffer, document: DocumentText): Promise<void> {
  const archive = await Archive.open(bytes);
  await readArchive(archive, document);
  for (const fault of archive.faults) document.notices.add(fault);
}

async function readArchive(archive: Archive, document: DocumentText): Promise<void> {
  if (archive.has('META-INF/container.xml'))
    return (await import('./epub')).readEpub(archive, document);
  if (archive.has('content.xml') || archive.has('encrypted-package'))
    return (await import('./opendocument/opendocument')).readOpenDocument(archive, document);

  const [main = MAIN_PARTS.find((part) => archive.has(part)) ?? ''] = (
    await relationshipsOf(archive, '')
  ).ofType('officeDocument');
  if (/^word\//i.test(main))
    return (await import('./office/docx')).readDocx(archive, main, document);
  if (/^xl\/.*xml$/i.test(main))
    return (await import('./office/xlsx')).readXlsx(archive, main, document);
  if (/^ppt\//i.test(main))
    return (await import('./office/pptx')).readPptx(archive, main, document);
  throw new Error('it is a ZIP file that holds no document');
}
