import { z } from 'zod';
import {
  BACKEND_NEEDS,
  backendOf,
  MAX_QUERY_CHARS,
  type KnowledgeSettings,
} from '../../shared/settings/knowledge';
import type { KnowledgeResult } from '../../shared/tools/knowledge-result';
import type { Http } from '../net/http';
import { defineTool, type Tool } from '../tools/tool';
import { forModel } from './result';

export interface SearchOptions {
  signal: AbortSignal;
  limit?: number;
  /** For the request to a RAG service. */
  http?: Http;
}

const schema = z.object({
  query: z
    .string()
    .trim()
    .min(1)
    .max(MAX_QUERY_CHARS)
    .describe('The question, with the names and terms that the documents would use.'),
});

export function knowledgeTool(
  settings: KnowledgeSettings,
  search: (query: string, options: SearchOptions) => Promise<KnowledgeResult>,
): Tool {
  return defineTool({
    name: 'rag_knowledge',
    title: 'Your documents',
    description:
      'Searches the user’s own documents and notes. Use it for any question that they may answer. Answer from the passages, name the document, and say so when they do not hold the answer.',
    schema,
    needs: BACKEND_NEEDS[backendOf(settings)],
    asks: false,
    view: 'knowledge',
    run: async ({ query }, { signal, http }) => forModel(await search(query, { signal, http })),
  });
}
