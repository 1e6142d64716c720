import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import type { KnowledgeSettings } from '../../../shared/settings/knowledge';
import { apiEndpoint } from '../../net/api-endpoint';
import type { HttpReply } from '../../net/http';
import type { Services } from '../../services';
import { IN_SETTINGS, refusal, wordsOf } from './refusal';

/** Fits a model that takes as few as 256 tokens. */
const SHORT_CHARS = 500;

const embeddingsReply = z.object({
  data: z.array(
    z.object({
      index: z.number().default(0),
      embedding: z.union([z.string(), z.custom<number[]>(Array.isArray)]),
    }),
  ),
});

export function vectorSpaceOf({ embeddingsUrl, embeddingsModel }: KnowledgeSettings): string {
  return `${embeddingsModel} at ${embeddingsUrl}`;
}

/** One vector for each text, from a server that speaks OpenAI's API. */
export async function embed(
  services: Services,
  texts: string[],
  signal: AbortSignal,
): Promise<Float32Array[]> {
  const { embeddingsUrl, embeddingsModel: model } = services.settings();
  const address = embeddingsUrl.replace(/\/embeddings$/, '');
  const { baseUrl, credentials } = await apiEndpoint(services, address, 'embeddingsKey');
  const send = (input: string[]): Promise<HttpReply> =>
    services.http({
      url: `${baseUrl}/embeddings`,
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      credentials,
      body: JSON.stringify({ model, input }),
      signal,
    });

  let reply = await send(texts);
  if (!reply.ok && (reply.status === 413 || /too (long|large)|length/i.test(wordsOf(reply)))) {
    reply = await send(texts.map((text) => Array.from(text).slice(0, SHORT_CHARS).join('')));
  }
  if (!reply.ok)
    throw refusal('The embeddings endpoint', { ...reply, text: services.redact(reply.text) });

  const vectors = (embeddingsReply.safeParse(tryParseJson(reply.text)).data?.data ?? [])
    .sort((a, b) => a.index - b.index)
    .map(({ embedding }) => vectorOf(embedding));
  const isSound = (vector: Float32Array): boolean =>
    vector.length > 0 && vector.length === vectors[0]?.length && vector.every(Number.isFinite);
  if (vectors.length === texts.length && vectors.every(isSound)) return vectors;
  throw new Error(
    `The embeddings endpoint did not give a vector for each text. Check its address and model ${IN_SETTINGS}`,
  );
}

function vectorOf(embedding: string | number[]): Float32Array {
  if (typeof embedding !== 'string') return Float32Array.from(embedding);
  const bytes = new Uint8Array(Buffer.from(embedding, 'base64'));
  return new Float32Array(bytes.buffer, 0, bytes.length >> 2);
}
