import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import type { KnowledgeResult } from '../../../shared/tools/knowledge-result';
import { webUrl } from '../../net/http';
import { cleanKey } from '../../net/provider';
import type { Services } from '../../services';
import { resultOf } from '../result';
import { foreignSource } from './foreign-source';
import { IN_SETTINGS, refusal } from './refusal';

const ragReply = z
  .object({
    context: z
      .union([z.string(), z.array(z.string()).transform((parts) => parts.join('\n\n'))])
      .nullish(),
    sources: z.array(z.unknown()).nullish(),
  })
  .refine(({ context, sources }) => context !== undefined || sources !== undefined);

export async function askRagService(
  { settings, secret, http, redact }: Services,
  query: string,
  signal: AbortSignal,
): Promise<KnowledgeResult> {
  const url = webUrl(settings().ragUrl);
  // The address may be given with any part of the route already on it.
  url.pathname = url.pathname.replace(/(\/api(\/rag(\/query)?)?)?\/?$/, '/api/rag/query');
  const key = await secret('ragKey');
  const reply = await http({
    url: url.href,
    method: 'POST',
    headers: { 'Content-Type': 'application/json', Accept: 'application/json' },
    credentials: key ? { Authorization: `Bearer ${cleanKey(key)}` } : undefined,
    body: JSON.stringify({ query }),
    signal,
  });
  const text = redact(reply.text);
  if (!reply.ok) throw refusal('The RAG service', { ...reply, text });

  const found = ragReply.safeParse(tryParseJson(text)).data;
  if (!found) {
    throw new Error(
      `The RAG service’s reply was not JSON with "context" and "sources". Check its address ${IN_SETTINGS}`,
    );
  }
  const sources = (found.sources ?? []).map(foreignSource);
  return found.context?.trim() ? { context: found.context, sources } : resultOf(sources);
}
