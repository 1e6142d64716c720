import { realpath } from 'node:fs/promises';
import type { IndexProgress, IndexReport, KnowledgeStatus } from '../../shared/ipc/knowledge';
import { messageOf } from '../../shared/problems';
import {
  backendOf,
  DEFAULT_PASSAGES,
  usesFolders,
  vectorStoreOf,
} from '../../shared/settings/knowledge';
import type { Signal } from '../../shared/signal';
import type { KnowledgeResult } from '../../shared/tools/knowledge-result';
import type { Services } from '../services';
import type { Tool } from '../tools/tool';
import type { Found } from './index/search';
import type { QueryVector } from './index/vectors';
import { IndexUpdater } from './index-updater';
import { knowledgeTool, type SearchOptions } from './knowledge-tool';
import { isDamage, LocalIndex } from './local-index';
import { isDocument } from './readers/formats';
import { Chroma } from './remote/chroma';
import { embed, vectorSpaceOf } from './remote/embeddings';
import { askRagService } from './remote/rag-service';
import { resultOf } from './result';

/** Someone is waiting for the answer, and keywords will do. */
const EMBED_QUERY_MS = 5000;
/** After a failure the endpoint is left alone this long, so that each search need not wait for it. */
const EMBED_PAUSE_MS = 30_000;
/** How long a command waits for the app to finish indexing, before it searches what there is. */
const PATIENCE_MS = 3000;
const ONLY_KEYWORDS = 'Only keywords were searched.';
const INCOMPLETE = 'Indexing has not finished, so some documents were not searched.';

/** The user's documents, behind whichever back end the settings choose. */
export class Knowledge {
  readonly changed: Signal;
  readonly progressed: Signal<IndexProgress>;
  private readonly index: LocalIndex;
  private readonly updater: IndexUpdater;
  private readonly chroma: Chroma;
  /** A command has no watcher, so it updates the index once, before its first search. */
  private updated?: Promise<IndexReport | undefined>;
  private embedFailure?: { message: string; until: number };
  private hadPaths = false;

  constructor(
    private readonly services: Services,
    readTimeoutMs?: number,
  ) {
    this.index = new LocalIndex(services, readTimeoutMs);
    this.updater = new IndexUpdater(this.index);
    this.chroma = new Chroma(services);
    this.changed = this.updater.changed;
    this.progressed = this.index.indexer.progressed;
  }

  get status(): KnowledgeStatus {
    return this.updater.status;
  }

  /** rag_knowledge, as the settings now stand. Called often. */
  tools(): Tool[] {
    return [knowledgeTool(this.services.settings(), (...args) => this.search(...args))];
  }

  /** Called by the app, not the CLI: at start-up, and on every change of settings or secrets. */
  follow(): void {
    const settings = this.services.settings();
    const hasPaths = settings.knowledgePaths.length > 0;
    // The index is a copy of the documents' text, which should go when they do.
    if (this.hadPaths && !hasPaths && vectorStoreOf(settings) !== 'chroma') this.index.discard();
    this.hadPaths = hasPaths;
    this.embedFailure = undefined;
    this.updater.follow(settings);
  }

  reindex(): void {
    this.updater.restart(true);
  }

  cancelIndexing(): void {
    this.updater.cancel();
  }

  /** For a command: resolves once the index is up to date, with every skipped file listed. */
  async indexAll(): Promise<IndexReport> {
    this.updated = this.index.update({ maxListed: -1 });
    const report = await this.updated;
    if (!report) throw new Error(INCOMPLETE);
    return report;
  }

  async search(query: string, options: SearchOptions): Promise<KnowledgeResult> {
    const { signal, limit = DEFAULT_PASSAGES, http = this.services.http } = options;
    const settings = this.services.settings();
    const backend = backendOf(settings);
    if (backend === 'service') {
      const result = await askRagService({ ...this.services, http }, query, signal);
      return { ...result, sources: result.sources.slice(0, options.limit) };
    }

    const notes = usesFolders(settings) ? await this.freshen() : [];
    let vector: QueryVector | undefined;
    try {
      if (backend === 'chroma')
        return resultOf(await this.chroma.query(query, limit, signal), notes);
      if (vectorStoreOf(settings)) vector = await this.embedQuery(query);
    } catch (error) {
      if (!usesFolders(settings) || signal.aborted) throw error;
      notes.push(`${ONLY_KEYWORDS} ${this.services.redact(messageOf(error))}`);
    }
    const { sources, usedVector, notices } = await this.searchIndex(query, limit, vector);
    if (vector && !usedVector) notes.push(`${ONLY_KEYWORDS} No passage is embedded yet.`);
    return resultOf(sources, [...notes, ...notices]);
  }

  /** Throws unless this is a document of the user's that is safe to hand to the system to open. */
  async checkOpenable(file: string): Promise<void> {
    const hasIndex = this.services.settings().knowledgePaths.length > 0;
    if (!hasIndex || !(await this.index.has(file))) {
      throw new Error('Sayso opens only files that it has indexed on this computer.');
    }
    const real = await realpath(file).catch(() => undefined);
    if (!real) throw new Error('The file is no longer there.');
    if (!isDocument(file)) throw new Error('Its name does not say what it is. Open it yourself.');
    if (!isDocument(real)) throw new Error('It is a link to something that is not a document.');
  }

  close(): Promise<void> {
    this.updater.halt();
    this.index.close();
    return Promise.resolve();
  }

  /** Gives what keeps the index from being complete. */
  private async freshen(): Promise<string[]> {
    let { report } = this.status;
    let isComplete = this.status.state === 'idle';
    if (!this.updater.isFollowing) {
      if (!this.updated) this.index.warm();
      this.updated ??= this.index.update({
        isUrgent: true,
        lockWaitMs: PATIENCE_MS,
        requestTimeoutMs: EMBED_QUERY_MS,
      });
      report = await this.updated;
      isComplete = report !== undefined;
    }
    const missing = (report?.missing ?? []).slice(0, 3);
    // Those files would be left out of an answer from Chroma without a word.
    const unsent = vectorStoreOf(this.services.settings()) === 'chroma' && report?.vectorError;
    return [
      ...(isComplete && !unsent ? [] : [INCOMPLETE]),
      ...missing.map((source) => `${source} is missing, so it was not searched.`),
    ];
  }

  private async embedQuery(query: string): Promise<QueryVector> {
    const { embedFailure: failure, services } = this;
    if (failure && performance.now() < failure.until) throw new Error(failure.message);
    try {
      const [values] = await embed(services, [query], AbortSignal.timeout(EMBED_QUERY_MS));
      return { space: vectorSpaceOf(services.settings()), values: values as Float32Array };
    } catch (error) {
      this.embedFailure = { message: messageOf(error), until: performance.now() + EMBED_PAUSE_MS };
      throw error;
    }
  }

  private async searchIndex(query: string, limit: number, vector?: QueryVector): Promise<Found> {
    const request = { query, limit, vector, paths: this.services.settings().knowledgePaths };
    try {
      return await this.index.search(request);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.index.discard();
      if (this.updater.isFollowing) {
        this.updater.restart();
        throw new Error('The index was damaged and is being rebuilt. Ask again in a moment.', {
          cause: error,
        });
      }
      await this.indexAll();
      return this.index.search(request);
    }
  }
}
