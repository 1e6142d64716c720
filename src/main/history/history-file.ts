import type Libsql from 'libsql';
import {
  closeSync,
  existsSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../shared/problems';
import { explainLoadFailure } from '../platform/native-modules';

const VERSION = 1;
const BUSY_TIMEOUT_MS = 1000;

/** `words` comes before `json`, so that a search need not read past large tool results. */
const SCHEMA = `
  CREATE TABLE conversations (
    id TEXT PRIMARY KEY,
    title TEXT NOT NULL,
    updated_at TEXT NOT NULL
  );
  CREATE INDEX conversations_by_time ON conversations (updated_at);
  CREATE TABLE entries (
    position INTEGER PRIMARY KEY,
    conversation TEXT NOT NULL REFERENCES conversations ON DELETE CASCADE,
    id TEXT NOT NULL,
    at TEXT NOT NULL,
    words TEXT NOT NULL,
    json TEXT NOT NULL,
    UNIQUE (conversation, id)
  );
  PRAGMA user_version = ${VERSION};`;

export type Database = Libsql.Database;

/** Opens the file, or makes it. Throws for one from a newer Sayso, which is left as it is. */
export async function openHistoryFile(file: string): Promise<Database> {
  const { default: Libsql } = await import('libsql').catch((error: unknown) => {
    throw new Error(`SQLite did not load: ${explainLoadFailure(error)}`, { cause: error });
  });
  // SQLite would make it readable by every user, and gives its log the same mode.
  closeSync(openSync(file, 'a', 0o600));
  const database = new Libsql(file);
  try {
    database.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`);
    const [version] = database.prepare('PRAGMA user_version').raw().get() as [number];
    if (version > VERSION) throw new Error(`${file} is from a newer Sayso. Update Sayso to use it`);
    // With a write-ahead log, a commit survives a kill without waiting for the disk.
    database.exec(`
      PRAGMA journal_mode = WAL;
      PRAGMA synchronous = NORMAL;
      PRAGMA foreign_keys = ON;
      PRAGMA secure_delete = ON;`);
    if (version === 0) inTransaction(database, () => database.exec(SCHEMA));
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** The library's own rolls back blindly, and that failure hides the cause when the disk is full. */
export function inTransaction(database: Database, work: () => unknown): void {
  database.exec('BEGIN IMMEDIATE');
  try {
    work();
    database.exec('COMMIT');
  } finally {
    if (database.inTransaction) database.exec('ROLLBACK');
  }
}

export function isDamage(error: unknown): boolean {
  return /not a database|malformed/.test(messageOf(error));
}

/** Deletes the damaged files that were set aside and last written before this time. */
export function removeSetAside(file: string, before: Date): void {
  const { dir, name } = path.parse(file);
  for (const other of readdirSync(dir).filter((each) => each.startsWith(`${name}.damaged-`))) {
    if (statSync(path.join(dir, other)).mtime <= before) rmSync(path.join(dir, other));
  }
}

/** Moves the file out of the way, with its log, and says where to. */
export function setAside(file: string, now: Date): string {
  const kept = file.replace(/\.db$/, `.damaged-${now.toISOString().replace(/[:.]/g, '-')}.db`);
  for (const ending of ['', '-wal', '-shm']) {
    if (existsSync(file + ending)) renameSync(file + ending, kept + ending);
  }
  return kept;
}
