import { open } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { isRecord } from '../../../shared/json';
import { MAX_IMPORT_BYTES } from '../../../shared/limits';
import { decodeText } from '../user-json';
import type { Draft, ImportSource } from './draft';
import { isEnvFile, readEnvFile } from './env-file';
import { findGabberDefinitions, readGabberDefinitions } from './gabber-definition';
import { parseImportJson } from './import-json';
import { findMcpServers, readMcpConfig } from './mcp-config';
import { isOwnExport, readOwnExport } from './own-export';
import { isWebhookExport, readWebhookExport } from './webhook-export';

const UNKNOWN =
  'it is not an MCP configuration, a webhook export, a Gabber tool definition, a .env file or a Sayso export';
/** "Salted__" in Base64, which starts everything that CryptoJS encrypts with a passphrase. */
const ENCRYPTED = /U2FsdGVkX1/;
const LEADING_COMMENTS = /^(\s|\/\/.*|\/\*[^]*?\*\/)*/;

/** Reads one byte past the limit at most, so that a huge or endless file is refused at once. */
export async function readImportFile(path: string): Promise<Uint8Array> {
  return buffer((await open(path)).createReadStream({ end: MAX_IMPORT_BYTES }));
}

/** Works out what kind of file this is, and reads it. An error names the place. */
export function readImport(bytes: Uint8Array, source: ImportSource): Draft {
  if (bytes.length > MAX_IMPORT_BYTES) throw new Error('it is larger than the limit of 1 MB');
  // A Markdown fence comes along when a snippet is copied from a README or a chat.
  const text = decodeText(bytes)
    .replace(/\r\n?/g, '\n')
    .replace(/^[ \t]*```\w*[ \t]*$/gm, '');
  if (text.trim() === '') throw new Error('it is empty');

  const first = text.replace(LEADING_COMMENTS, '').charAt(0);
  const isJson = /[{["“]/.test(first);
  if (!isJson && isEnvFile(text) && !text.trimStart().startsWith('U2FsdGVkX1'))
    return readEnvFile(text);
  const draft = isJson ? readSnippet(text, first, source) : undefined;
  if (draft) return draft;
  throw new Error(
    ENCRYPTED.test(text) ? 'it is encrypted; export it again without a passphrase' : UNKNOWN,
  );
}

function readSnippet(text: string, first: string, source: ImportSource): Draft | undefined {
  // Web pages indent with no-break spaces.
  const plain = text.replace(/^[ \t\u00a0]+/gm, (indent) => ' '.repeat(indent.length));
  // A fragment, such as `"mcpServers": {…}`, lacks its outer braces.
  const { document, warnings } =
    first === '"' ? parseImportJson(`{${plain}\n}`, 1) : parseImportJson(plain, 0);
  const draft = readDocument(document, source);
  return draft && { ...draft, warnings: [...warnings, ...(draft.warnings ?? [])] };
}

function readDocument(document: unknown, source: ImportSource): Draft | undefined {
  const definitions = findGabberDefinitions(document);
  if (definitions) return readGabberDefinitions(definitions);
  if (!isRecord(document)) return undefined;
  if (isOwnExport(document)) return readOwnExport(document);
  const servers = findMcpServers(document);
  if (servers) return readMcpConfig(servers, source);
  return isWebhookExport(document) ? readWebhookExport(document) : undefined;
}
