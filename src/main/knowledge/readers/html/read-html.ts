import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { MAX_TEXT_BYTES } from '../../../../shared/settings/knowledge';
import { decode } from '../decode';
import type { DocumentText } from '../layout/document-text';
import { writePage } from './html';
import type { OpenSheet } from './page-styles';

/** An attachment has no `file`. */
export async function readHtml(
  bytes: Buffer,
  document: DocumentText,
  file?: string,
): Promise<void> {
  const start = bytes.toString('latin1', 0, 2048);
  const declared = /<(?:meta[^>]+charset|\?xml[^>]+encoding)\s*=\s*["']?([\w-]+)/i.exec(start);
  const html = await decode(bytes, document, declared?.[1]);
  await writePage([html], document, {
    isXhtml: start.includes('<?xml'),
    openSheet: sheetsBeside(file),
  });
}

/** A browser saves a page's sheets in a folder beside it. Nothing is fetched, not even from a share. */
function sheetsBeside(file?: string): OpenSheet {
  return async (address, from = file) => {
    if (from === undefined || /^([\\/]|[a-z][\w+.-]*:)/i.test(address.trim())) return undefined;
    try {
      const url = new URL(address, pathToFileURL(from));
      if (url.host !== pathToFileURL(from).host) return undefined;
      const name = fileURLToPath(url);
      const found = await stat(name);
      const isSheet = path.extname(name).toLowerCase() === '.css' && found.isFile();
      if (!isSheet || found.size > MAX_TEXT_BYTES) return undefined;
      return { name, css: await readFile(name, 'utf8') };
    } catch {
      return undefined;
    }
  };
}
