import { decode } from './decode';
import type { DocumentText } from './layout/document-text';

export async function readText(bytes: Buffer, document: DocumentText): Promise<void> {
  addParagraphs(await decode(bytes, document), document);
}

export function addParagraphs(text: string, document: DocumentText): void {
  let start = 0;
  for (const { index } of text.matchAll(/\n[^\S\n]*\n/g)) {
    document.add(text.slice(start, index));
    start = index;
  }
  document.add(text.slice(start));
}
