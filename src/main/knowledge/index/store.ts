/** Files and their passages, in and out of the index. Writes belong inside a transaction. */
import { createHash } from 'node:crypto';
import path from 'node:path';
import type { IndexReport, Skipped } from '../../../shared/ipc/knowledge';
import type { KnowledgeSource } from '../../../shared/tools/knowledge-result';
import type { ReadDocument } from '../readers/read-document';
import { UNKNOWN_KIND } from '../readers/unreadable';
import type { IndexDatabase } from './database';
import { languageOf, type Language } from './languages';
import { termsOf } from './terms';

export interface ReadFile extends ReadDocument {
  path: string;
  signature: string;
  reason?: string;
}

export interface StoredPassage extends KnowledgeSource {
  id: number;
  signature: string;
}

export function putFile(db: IndexDatabase, file: ReadFile): void {
  removeFile(db, file.path);
  const { passages, reason = null, notice = null } = file;
  const id = db.run(
    'INSERT INTO files (path, signature, reason, notice, passages, words) VALUES (?, ?, ?, ?, ?, 0)',
    ...[file.path, file.signature, reason, notice, passages.length],
  );
  // A passage that does not show its language, such as a table, is in that of the one before it.
  const shown = passages.map(({ text }) => languageOf(text));
  let language = shown.find(Boolean) ?? 'en';
  for (const name of new Set([language, ...shown]))
    if (name) db.run('INSERT OR IGNORE INTO languages VALUES (?)', name);

  const title = titleOf(file.path);
  let words = 0;
  for (const [at, passage] of passages.entries()) {
    const { page = null, heading = null, text, keywords = '' } = passage;
    language = shown[at] ?? language;
    const digest = createHash('sha256').update(textToEmbed({ ...passage, path: file.path }));
    const row = db.run(
      'INSERT INTO passages (file, digest, page, heading, text) VALUES (?, ?, ?, ?, ?)',
      ...[id, digest.digest().readUIntBE(0, 6), page, heading, text],
    );
    const body = formsOf(`${text} ${keywords}`, language);
    words += Math.max(body.length, 1);
    db.run(
      'INSERT INTO terms (rowid, name, heading, body) VALUES (CAST(? AS INTEGER), ?, ?, ?)',
      ...[
        row,
        formsOf(title, language).join(' '),
        formsOf(heading ?? '', language).join(' '),
        body.join(' '),
      ],
    );
  }
  db.run('UPDATE files SET words = ? WHERE id = ?', words, id);
  db.run('UPDATE totals SET passages = passages + ?, words = words + ?', passages.length, words);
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

export function contentsOf(
  db: IndexDatabase,
  maxListed: number,
): Omit<IndexReport, 'missing' | 'unread'> {
  // Files of an unknown kind are counted with the others that Sayso does not read.
  const count = (column: string): number =>
    db.number(`SELECT count(*) FROM files WHERE ${column} != ?`, UNKNOWN_KIND);
  const list = (column: string): Skipped[] =>
    db
      .rows<[string, string]>(
        `SELECT path, ${column} FROM files WHERE ${column} != ? ORDER BY path LIMIT ?`,
        ...[UNKNOWN_KIND, maxListed],
      )
      .map(([file, reason]) => ({ path: file, reason }));
  return {
    documents: db.number('SELECT count(*) - count(reason) FROM files'),
    passages: db.number('SELECT passages FROM totals'),
    skippedCount: count('reason'),
    skipped: list('reason'),
    partlyReadCount: count('notice'),
    partlyRead: list('notice'),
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

function formsOf(text: string, language: Language): string[] {
  const all: string[] = [];
  const terms = termsOf(text, language);
  for (const { forms } of terms) all.push(...forms);
  // These come last, so that words which stand together still do.
  for (const { fragments } of terms) if (fragments) all.push(...fragments);
  return all;
}
