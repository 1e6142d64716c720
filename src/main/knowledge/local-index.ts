import { rmSync } from 'node:fs';
import path from 'node:path';
import type { IndexReport } from '../../shared/ipc/knowledge';
import { messageOf } from '../../shared/problems';
import type { Services } from '../services';
import { Worker } from '../workers/worker';
import type { Found, SearchRequest } from './index/search';
import { Indexer, type RunOptions } from './indexer';
import type { WorkerFunctions } from './worker-functions';

/** How SQLite, and the version check, say that the file is of no use. */
const DAMAGE = /malformed|not a database|corrupt|no such table|vtable|fts5|another version/i;

export const isDamage = (error: unknown): boolean => DAMAGE.test(messageOf(error));

/** The index in the profile folder, and its two workers. Each starts when it is first needed. */
export class LocalIndex {
  readonly indexer: Indexer;
  private readonly searcher: Worker<WorkerFunctions>;
  private readonly folder: string;

  constructor(services: Services, readTimeoutMs?: number) {
    this.folder = path.join(services.profile, 'knowledge');
    this.indexer = new Indexer(services, this.folder, readTimeoutMs);
    this.searcher = new Worker(services.startWorker, 'knowledge');
  }

  /** Brings it up to date, from nothing if it is damaged. */
  async update(options: RunOptions): Promise<IndexReport | undefined> {
    try {
      return await this.indexer.run(options);
    } catch (error) {
      if (!isDamage(error)) throw error;
      this.discard();
      return this.indexer.run(options);
    }
  }

  search(request: SearchRequest): Promise<Found> {
    return this.searcher.remote.search(this.folder, request);
  }

  has(file: string): Promise<boolean> {
    return this.searcher.remote.has(this.folder, file);
  }

  /** Starts the searcher ahead of the first question. */
  warm(): void {
    // What goes wrong here goes wrong again in a search, which reports it.
    this.has('').catch(() => undefined);
  }

  discard(): void {
    this.close();
    // Windows holds the files until the workers have ended.
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }

  close(): void {
    this.indexer.stop();
    this.searcher.stop();
  }
}
