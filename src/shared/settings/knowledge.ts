/** The user's documents: where they are, how they are searched, and what a search gives. */
import { z } from 'zod';
import { baseUrl, line } from './fields';

export const MAX_KNOWLEDGE_PATHS = 1000;
export const MAX_DOCUMENT_BYTES = 100 * 2 ** 20;
/** For the formats that are all text. */
export const MAX_TEXT_BYTES = 20 * 2 ** 20;
export const MAX_MAIL_BYTES = 40 * 2 ** 20;
export const MAX_DOCUMENT_CHARS = 40_000_000;
export const READ_TIMEOUT_MS = 120_000;
export const MAX_QUERY_CHARS = 8000;
export const DEFAULT_PASSAGES = 5;
export const MAX_PASSAGES = 100;
/** How many skipped files the Knowledge page lists. */
export const MAX_LISTED_SKIPS = 100;

export const DOCUMENT_KINDS =
  'PDF, Word, Excel, PowerPoint, OpenDocument, RTF, EPUB, mail, Markdown, HTML, CSV and text';

export type KnowledgeBackend = 'folders' | 'service' | 'chroma';

export const knowledgeSettings = z.object({
  /** "auto" is the RAG service when it has an address, and else the folders. */
  knowledgeBackend: z.enum(['auto', 'folders', 'service', 'chroma']),
  /** Folders, and single files. */
  knowledgePaths: z
    .array(
      z
        .string()
        .max(4096)
        .regex(/^([/\\]|[a-z]:[/\\])/i, 'Give the whole path of the folder.'),
    )
    .max(MAX_KNOWLEDGE_PATHS, 'Keep it to 1,000 folders and files. Add the folder that has them.'),
  /** It has no default, so that text leaves the app only for an address that the user gave. */
  embeddingsUrl: baseUrl,
  embeddingsModel: line,
  ragUrl: baseUrl,
  chromaUrl: baseUrl,
  chromaCollection: line,
  /** Empty means the server's default, as does an empty database. */
  chromaTenant: line,
  chromaDatabase: line,
  /** The folders are indexed into the collection. */
  chromaUpload: z.boolean(),
});
export type KnowledgeSettings = z.infer<typeof knowledgeSettings>;

export const KNOWLEDGE_DEFAULTS: KnowledgeSettings = {
  knowledgeBackend: 'auto',
  knowledgePaths: [],
  embeddingsUrl: '',
  embeddingsModel: '',
  ragUrl: '',
  chromaUrl: '',
  chromaCollection: '',
  chromaTenant: '',
  chromaDatabase: '',
  chromaUpload: false,
};

export function backendOf({ knowledgeBackend, ragUrl }: KnowledgeSettings): KnowledgeBackend {
  if (knowledgeBackend !== 'auto') return knowledgeBackend;
  return ragUrl ? 'service' : 'folders';
}

/** The settings that a back end cannot search without. */
export const BACKEND_NEEDS: Record<KnowledgeBackend, (keyof KnowledgeSettings)[]> = {
  folders: ['knowledgePaths'],
  service: ['ragUrl'],
  chroma: ['chromaUrl', 'chromaCollection', 'embeddingsUrl', 'embeddingsModel'],
};

export function usesFolders(settings: KnowledgeSettings): boolean {
  const backend = backendOf(settings);
  return backend === 'folders' || (backend === 'chroma' && settings.chromaUpload);
}

/** Where the vectors of the folders' passages are kept, if any are made. */
export function vectorStoreOf(settings: KnowledgeSettings): 'local' | 'chroma' | undefined {
  if (!usesFolders(settings) || !settings.embeddingsUrl || !settings.embeddingsModel) return;
  if (backendOf(settings) === 'folders') return 'local';
  return settings.chromaUrl && settings.chromaCollection ? 'chroma' : undefined;
}

export type KnowledgeSecret = 'embeddingsKey' | 'chromaToken' | 'ragKey';

/** Each secret that these settings have a use for, with the address it is sent to. */
export function knowledgeSecrets(settings: KnowledgeSettings): [KnowledgeSecret, string][] {
  const all: [KnowledgeSecret, string][] = [
    ['embeddingsKey', settings.embeddingsUrl],
    ['chromaToken', settings.chromaUrl],
    ['ragKey', settings.ragUrl],
  ];
  return all.filter(([, address]) => address !== '');
}
