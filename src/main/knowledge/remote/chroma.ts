import type { ChromaClient, Collection } from 'chromadb';
import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import type { KnowledgeSource } from '../../../shared/tools/knowledge-result';
import type { HttpReply } from '../../net/http';
import { cleanKey } from '../../net/provider';
import type { Services } from '../../services';
import type { UploadedPassage } from '../index/uploads';
import { embed } from './embeddings';
import { foreignSource } from './foreign-source';
import { IN_SETTINGS, refusal, wordsOf } from './refusal';

/** On a collection that Sayso made: the model of its vectors. */
const MODEL_KEY = 'sayso_model';
/** On a record that Sayso wrote: which file of which computer it is from. No other is ever deleted. */
const FILE_KEY = 'sayso_file';
/** Chroma Cloud allows a filter 8 predicates, and counts each element of `$in` as one. */
const FILES_PER_DELETE = 8;
/** The client adds each route to this, and the real address then takes its place. */
const PLACEHOLDER = 'http://chroma.invalid:1';

/** The client would otherwise load a model of its own. Every call here brings its vectors. */
const embeddingFunction = { generate: () => Promise.reject(new Error('No vector was given.')) };

/** A collection on a Chroma server, through the official client and Sayso's own HTTP. */
export class Chroma {
  /** The collection that `prepare` found. */
  private uploadId = '';

  constructor(private readonly services: Services) {}

  async query(query: string, limit: number, signal: AbortSignal): Promise<KnowledgeSource[]> {
    const name = this.services.settings().chromaCollection;
    const client = await this.client(signal);
    const collection = this.checked(await client.getCollection({ name, embeddingFunction }));
    const found = await collection.query({
      queryEmbeddings: await this.embed([query], signal),
      nResults: limit,
      include: ['documents', 'metadatas'],
    });
    return (found.rows()[0] ?? []).map(foreignSource);
  }

  /** Makes the collection if there is none, and gives its id. */
  async prepare(signal: AbortSignal): Promise<string> {
    const { chromaCollection: name, embeddingsModel } = this.services.settings();
    const client = await this.client(signal);
    const collection = await client.getOrCreateCollection({
      name,
      embeddingFunction,
      metadata: { [MODEL_KEY]: embeddingsModel, 'hnsw:space': 'cosine' },
    });
    this.uploadId = this.checked(collection).id;
    return `${embeddingsModel} in ${collection.id}`;
  }

  async upload(passages: UploadedPassage[], signal: AbortSignal): Promise<void> {
    const texts = passages.map(({ toEmbed }) => toEmbed);
    const embeddings = await this.embed(texts, signal);
    await (await this.client(signal)).collection(this.uploadId).upsert({
      embeddings,
      ids: passages.map(({ path, ordinal }) => `${fileId(path)}-${ordinal}`),
      documents: passages.map(({ text }) => text),
      metadatas: passages.map(({ path, page, heading }) => ({
        [FILE_KEY]: fileId(path),
        source: path,
        ...(page !== undefined && { page }),
        ...(heading !== undefined && { heading }),
      })),
    });
  }

  async removeFiles(paths: string[], signal: AbortSignal): Promise<void> {
    const collection = (await this.client(signal)).collection(this.uploadId);
    for (let start = 0; start < paths.length; start += FILES_PER_DELETE) {
      const ids = paths.slice(start, start + FILES_PER_DELETE).map(fileId);
      await collection.delete({ where: { [FILE_KEY]: { $in: ids } } });
    }
  }

  private async embed(texts: string[], signal: AbortSignal): Promise<number[][]> {
    return (await embed(this.services, texts, signal)).map((vector) => [...vector]);
  }

  /** Another model's vectors may be of the same size, and would then match at random. */
  private checked(collection: Collection): Collection {
    const model = collection.metadata?.[MODEL_KEY];
    const { embeddingsModel } = this.services.settings();
    if (typeof model !== 'string' || model === embeddingsModel) return collection;
    throw new Error(
      `The collection was made with the model ${model}, not ${embeddingsModel}. Choose that model, or another collection, ${IN_SETTINGS}`,
    );
  }

  private async client(signal: AbortSignal): Promise<ChromaClient> {
    const { settings, secret, http, redact } = this.services;
    const { chromaUrl, chromaTenant, chromaDatabase } = settings();
    const pasted = await secret('chromaToken');
    const token = pasted && cleanKey(pasted);
    const { hostname: host, port } = new URL(PLACEHOLDER);
    const client = new (await import('chromadb')).ChromaClient({
      host,
      port: Number(port),
      tenant: chromaTenant || 'default_tenant',
      database: chromaDatabase || 'default_database',
    });

    const fetch = async (request: Request): Promise<Response> => {
      const reply = await http({
        url: chromaUrl.replace(/\/api(\/v\d)?$/, '') + request.url.slice(PLACEHOLDER.length),
        method: request.method,
        headers: { 'Content-Type': 'application/json' },
        // Chroma Cloud reads the first, and most proxies the second.
        credentials: token ? { 'X-Chroma-Token': token, Authorization: `Bearer ${token}` } : {},
        body: (await request.text()) || undefined,
        signal,
      });
      const text = redact(reply.text);
      if (!reply.ok || !/^\s*([[{]|null|$)/.test(text)) throw this.explain({ ...reply, text });
      return new Response(text || '{}', { headers: { 'Content-Type': 'application/json' } });
    };
    // The client has no option for this, and its own fetch knows no proxy and no size limit.
    const inner = client as unknown as { apiClient: { setConfig(config: object): void } };
    inner.apiClient.setConfig({ fetch });
    return client;
  }

  private explain(reply: HttpReply): Error {
    const { chromaCollection, embeddingsModel } = this.services.settings();
    const said = wordsOf(reply);
    const [, theirs, ours] = /dimension of (\d+), got (\d+)/.exec(said) ?? [];
    if (theirs && ours) {
      return new Error(
        `The vectors in ${chromaCollection} have ${theirs} dimensions, and ${embeddingsModel} gives ${ours}. Choose the model that the collection was made with ${IN_SETTINGS}`,
      );
    }
    if (reply.ok || reply.status === 410 || (reply.status === 404 && !/exist|found/.test(said))) {
      return new Error(
        `No Chroma with the v2 API answers at that address (${reply.status}). Check it ${IN_SETTINGS}`,
      );
    }
    return refusal('Chroma', reply);
  }
}

function fileId(path: string): string {
  return createHash('sha256').update(`${hostname()}\n${path}`).digest('hex').slice(0, 24);
}
