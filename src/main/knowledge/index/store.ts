/** Files and their passages, in and out of the index. Writes belong inside a transaction. */
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { IndexReport } from '../../../shared/ipc/knowledge';
import type { KnowledgeSource } from '../../../shared/tools/knowledge-result';
import type { Passage } from '../readers/passages';
import type { IndexDatabase } from './database';
import { termsOf } from './terms';

export interface ReadFile {
  path: string;
  signature: string;
  passages: Passage[];
  reason?: string;
}

export interface StoredPassage extends KnowledgeSource {
  id: number;
  signature: string;
}

export function putFile(db: IndexDatabase, file: ReadFile): void {
  removeFile(db, file.path);
  const name = indexed(titleOf(file.path));
  const bodies = file.passages.map(({ text }) => indexed(text));
  const words = bodies.reduce((sum, body) => sum + body.split(' ').length, 0);
  const id = db.run(
    'INSERT INTO files (path, signature, reason, passages, words) VALUES (?, ?, ?, ?, ?)',
    ...[file.path, file.signature, file.reason ?? null, bodies.length, words],
  );
  db.run('UPDATE totals SET passages = passages + ?, words = words + ?', bodies.length, words);

  for (const [at, passage] of file.passages.entries()) {
    const { page = null, heading = null, text } = passage;
    const digest = createHash('sha256').update(textToEmbed({ ...passage, path: file.path }));
    const row = db.run(
      'INSERT INTO passages (file, digest, page, heading, text) VALUES (?, ?, ?, ?, ?)',
      ...[id, digest.digest().readUIntBE(0, 6), page, heading, text],
    );
    db.run(
      'INSERT INTO terms (rowid, name, heading, body) VALUES (CAST(? AS INTEGER), ?, ?, ?)',
      ...[row, name, indexed(heading ?? ''), bodies[at] ?? ''],
    );
  }
}

export function removeFile(db: IndexDatabase, file: string): void {
  const [row] = db.rows<[number, number, number]>(
    'SELECT id, passages, words FROM files WHERE path = ?',
    file,
  );
  if (!row) return;
  const [id, passages, words] = row;
  db.run('DELETE FROM terms WHERE rowid IN (SELECT id FROM passages WHERE file = ?)', id);
  db.run('DELETE FROM passages WHERE file = ?', id);
  db.run('DELETE FROM files WHERE id = ?', id);
  db.run('UPDATE totals SET passages = passages - ?, words = words - ?', passages, words);
}

/** `where` is SQL about `passages` and `files`. */
export function passagesWhere(
  db: IndexDatabase,
  where: string,
  value: string | number,
): StoredPassage[] {
  const rows = db.rows<[number, string, string, number | null, string | null, string]>(
    `SELECT passages.id, path, signature, page, heading, text
     FROM passages JOIN files ON files.id = file WHERE ${where} ORDER BY passages.id`,
    value,
  );
  return rows.map(([id, file, signature, page, heading, text]) => ({
    id,
    signature,
    path: file,
    ...(page !== null && { page }),
    ...(heading !== null && { heading }),
    text,
  }));
}

export function contentsOf(db: IndexDatabase, maxListed: number): Omit<IndexReport, 'missing'> {
  const skippedCount = db.number('SELECT count(reason) FROM files');
  const skipped = db.rows<[string, string]>(
    'SELECT path, reason FROM files WHERE reason NOT NULL ORDER BY path LIMIT ?',
    maxListed,
  );
  return {
    documents: db.number('SELECT count(*) FROM files') - skippedCount,
    passages: db.number('SELECT passages FROM totals'),
    skippedCount,
    skipped: skipped.map(([file, reason]) => ({ path: file, reason })),
  };
}

/** A passage often names its subject only in its file's name or its heading. */
export function textToEmbed({ path: file, heading, text }: KnowledgeSource): string {
  return [titleOf(file), heading, text].filter(Boolean).join('\n');
}

function titleOf(file: string): string {
  const { name, dir } = path.parse(file);
  return (/^(readme|index)$/i.test(name) ? `${path.basename(dir)} ${name}` : name).normalize();
}

function indexed(text: string): string {
  return termsOf(text)
    .map((term) => term.text)
    .join(' ');
}
