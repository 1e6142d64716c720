import type { KnowledgeSource } from '../../../shared/tools/knowledge-result';
import type { IndexDatabase } from './database';
import { passagesWhere, textToEmbed } from './store';
import { EMBEDDING_BATCH } from './vectors';

export interface UploadedPassage extends KnowledgeSource {
  /** Its place in its file. */
  ordinal: number;
  toEmbed: string;
}

/** A collection on a server, as the worker reaches it through main. */
export interface Collection {
  removeFiles: (paths: string[]) => Promise<void>;
  upload: (passages: UploadedPassage[], done: number, total: number) => Promise<void>;
}

/** Makes the collection that `space` names hold what the index holds. */
export async function syncUploads(
  db: IndexDatabase,
  space: string,
  collection: Collection,
): Promise<void> {
  const outdated = db.rows<[string]>(
    `SELECT path FROM uploads WHERE space = ? AND NOT EXISTS (
       SELECT 1 FROM files WHERE files.path = uploads.path AND files.signature = uploads.signature)`,
    space,
  );
  for (const paths of batchesOf(outdated.flat())) {
    await collection.removeFiles(paths);
    const listed = 'path IN (SELECT value FROM json_each(?))';
    db.run(`DELETE FROM uploads WHERE space = ? AND ${listed}`, space, JSON.stringify(paths));
  }

  const pending = db.rows<[string, string]>(
    `SELECT path, signature FROM files
     WHERE passages > 0 AND path NOT IN (SELECT path FROM uploads WHERE space = ?)`,
    space,
  );
  const record = (files: [string, string][]): void =>
    db.transaction(() => {
      for (const file of files) db.run('REPLACE INTO uploads VALUES (?, ?, ?)', space, ...file);
    });
  let done = 0;
  for (const files of batchesOf(pending)) {
    const paths = files.map(([path]) => path);
    // Recorded first as outdated, so that half an upload is cleared away after a kill.
    record(paths.map((path) => [path, '']));
    // An index that has since been rebuilt may have put them there.
    await collection.removeFiles(paths);
    for (const passages of batchesOf(passagesOf(db, paths))) {
      await collection.upload(passages, done, pending.length);
    }
    record(files);
    done += files.length;
  }
}

function* passagesOf(db: IndexDatabase, paths: string[]): Generator<UploadedPassage> {
  for (const file of paths) {
    for (const [ordinal, passage] of passagesWhere(db, 'path = ?', file).entries()) {
      yield { ...passage, ordinal, toEmbed: textToEmbed(passage) };
    }
  }
}

function* batchesOf<Item>(items: Iterable<Item>): Generator<Item[]> {
  let batch: Item[] = [];
  for (const item of items) {
    if (batch.push(item) < EMBEDDING_BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
