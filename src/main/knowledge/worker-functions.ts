/** What a knowledge worker does. Main runs two: one indexes, and one searches meanwhile. */
import { setTimeout as sleep } from 'node:timers/promises';
import type { IndexReport, Skipped } from '../../shared/ipc/knowledge';
import { messageOf } from '../../shared/problems';
import type { Remote } from '../workers/worker';
import { IndexDatabase, tryLock } from './index/database';
import { FolderWatch } from './index/folder-watch';
import { IndexSearch, type Found, type SearchRequest } from './index/search';
import { contentsOf } from './index/store';
import { syncFiles, type SyncOptions } from './index/sync-files';
import { syncUploads, type Collection } from './index/uploads';
import { dropUnusedVectors, fillVectors, type Embed } from './index/vectors';

const LOCK_POLL_MS = 100;

export interface MainFunctions extends Collection {
  reading: SyncOptions['reading'];
  waiting: () => void;
  filesChanged: () => void;
  /** Names the model, and for Chroma the collection too. */
  vectorSpace: () => Promise<string>;
  embed: Embed;
}

export interface SyncRequest {
  paths: string[];
  blamed: Skipped[];
  isThorough: boolean;
  isCareful: boolean;
  vectorStore?: 'local' | 'chroma';
  watch: boolean;
  /** A search is waiting for this run, so it keeps its priority. */
  isUrgent: boolean;
  /** How long to wait while another process is indexing. */
  lockWaitMs: number;
  maxListed: number;
}

/** `folder` is where the index is kept. */
export interface WorkerFunctions {
  /** Undefined when patience ran out. */
  sync: (folder: string, request: SyncRequest) => Promise<IndexReport | undefined>;
  search: (folder: string, request: SearchRequest) => Promise<Found>;
  has: (folder: string, file: string) => Promise<boolean>;
}

export function workerFunctions(main: Remote<MainFunctions>): WorkerFunctions {
  let opened: { db: IndexDatabase; search: IndexSearch } | undefined;
  let watch: FolderWatch | undefined;

  const open = (folder: string): NonNullable<typeof opened> => {
    if (opened && !opened.db.isDiscarded) return opened;
    const db = new IndexDatabase(folder);
    return (opened = { db, search: new IndexSearch(db) });
  };

  const syncVectors = async (db: IndexDatabase, store: 'local' | 'chroma'): Promise<void> => {
    const space = await main.vectorSpace();
    await (store === 'local' ? fillVectors(db, space, main.embed) : syncUploads(db, space, main));
  };

  const sync = async (db: IndexDatabase, request: SyncRequest): Promise<IndexReport> => {
    const before = watch;
    watch = request.watch ? new FolderWatch(() => void main.filesChanged()) : undefined;
    const { missing, unread, hasChanged } = await syncFiles(db, {
      ...request,
      watch,
      reading: main.reading,
    }).finally(() => before?.close());
    if (hasChanged) dropUnusedVectors(db);
    const report: IndexReport = { ...contentsOf(db, request.maxListed), missing, unread };
    if (request.vectorStore) {
      await syncVectors(db, request.vectorStore).catch((error: unknown) => {
        report.vectorError = messageOf(error);
      });
    }
    return report;
  };

  return {
    sync: plainErrors(async (folder, request) => {
      const deadline = performance.now() + request.lockWaitMs;
      for (;;) {
        const { db } = open(folder);
        const unlock = tryLock(folder);
        if (unlock) return sync(db, request).finally(unlock);
        if (performance.now() >= deadline) return undefined;
        await main.waiting();
        await sleep(LOCK_POLL_MS);
      }
    }),
    search: plainErrors((folder, request) => open(folder).search.find(request)),
    has: plainErrors((folder, file) => {
      const indexed = 'SELECT count(*) FROM files WHERE path = ? AND reason IS NULL';
      return open(folder).db.number(indexed, file) > 0;
    }),
  };
}

/** libsql's own errors lose their message on the way to another process. */
function plainErrors<Args extends unknown[], Result>(
  work: (...args: Args) => Result | Promise<Result>,
): (...args: Args) => Promise<Result> {
  return async (...args) => {
    try {
      return await work(...args);
    } catch (error) {
      // eslint-disable-next-line preserve-caught-error -- The cause is what cannot be sent.
      throw new Error(messageOf(error));
    }
  };
}
