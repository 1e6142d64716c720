import { statSync } from 'node:fs';
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Skipped, UnreadKind } from '../../../shared/ipc/knowledge';
import { readDocument } from '../readers/read-document';
import { ReaderFault, UNKNOWN_KIND, Unreadable } from '../readers/unreadable';
import type { IndexDatabase } from './database';
import type { FolderWatch } from './folder-watch';
import { putFile, removeFile, type ReadFile } from './store';
import { UnreadKinds } from './unread-kinds';
import { isWithin, reasonOfSystem, signatureOf, unfinished, walk } from './walk';

/** A kill loses at most this much work. */
const BATCH_FILES = 100;
const BATCH_MS = 500;
/** Matches no file's signature, so the file is tried again by the next scan. */
const TRY_AGAIN = '';

export interface SyncOptions {
  paths: string[];
  /** Files that crashed or hung the last attempt. They are skipped until they change. */
  blamed: Skipped[];
  /** Checks the whole index for damage, and gives the skipped files another try. */
  isThorough: boolean;
  /** Names every file to `reading`, and not only the first of each batch, which costs main more. */
  isCareful: boolean;
  watch?: FolderWatch;
  /** Told of a file before it is read, and of no file once a batch has been. */
  reading: (file: string | undefined, done: number, total: number) => Promise<void>;
}

/** Makes the index hold what the sources hold. */
export async function syncFiles(
  db: IndexDatabase,
  { paths, blamed, isThorough, isCareful, watch, reading }: SyncOptions,
): Promise<{ missing: string[]; unread: UnreadKind[]; hasChanged: boolean }> {
  if (isThorough) {
    db.run(`INSERT INTO terms (terms) VALUES ('integrity-check')`);
    db.run('UPDATE files SET signature = ? WHERE reason NOT NULL', TRY_AGAIN);
  }
  const write = (files: ReadFile[]): void =>
    db.transaction(() => files.forEach((file) => putFile(db, file)));
  for (const { path, reason } of blamed) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats) write([{ path, reason, signature: signatureOf(stats), passages: [] }]);
  }

  const unseen = new Map(db.rows<[string, string]>('SELECT path, signature FROM files'));
  const changed: { path: string; signature: string }[] = [];
  let batch: ReadFile[] = [];
  const unread = new UnreadKinds();
  for (const source of paths) watch?.addSource(source);
  const missing = walk(paths, {
    folder: (folder) => watch?.addFolder(folder),
    other: (path, kind) => unread.add(path, kind),
    file(path, signature) {
      if (unseen.get(path) !== signature) changed.push({ path, signature });
      unseen.delete(path);
    },
    unreadable(path, reason) {
      batch.push({ path, reason, signature: TRY_AGAIN, passages: [] });
      unseen.delete(path);
    },
  });

  // What is on an unplugged drive stays, so that it need not be read again.
  const gone = [...unseen.keys()].filter((file) => !missing.some((root) => isWithin(root, file)));
  for (let at = 0; at < gone.length; at += BATCH_FILES) {
    db.transaction(() => gone.slice(at, at + BATCH_FILES).forEach((file) => removeFile(db, file)));
    // libsql frees a query's memory only between turns of the event loop.
    await nextTurn();
  }

  if (batch.length > 0) write(batch.splice(0));

  let due = performance.now() + BATCH_MS;
  for (const [done, file] of changed.entries()) {
    if (isCareful || batch.length === 0) await reading(file.path, done, changed.length);
    batch.push(await read(file));
    if (batch.length < BATCH_FILES && performance.now() < due && done + 1 < changed.length)
      continue;
    await reading(undefined, done + 1, changed.length);
    write(batch);
    [batch, due] = [[], performance.now() + BATCH_MS];
  }
  for (const [path] of db.rows<[string]>('SELECT path FROM files WHERE reason = ?', UNKNOWN_KIND))
    unread.add(path);
  return { missing, unread: unread.list(), hasChanged: gone.length + changed.length > 0 };
}

async function read(file: { path: string; signature: string }): Promise<ReadFile> {
  try {
    const document = await readDocument(file.path);
    const signature = document.isUnfinished ? unfinished(file.signature) : file.signature;
    return { ...file, ...document, signature };
  } catch (error) {
    if (error instanceof Unreadable) return { ...file, passages: [], reason: error.message };
    const reason = error instanceof ReaderFault ? error.message : reasonOfSystem(error);
    return { ...file, passages: [], reason, signature: TRY_AGAIN };
  }
}
