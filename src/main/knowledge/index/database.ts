import Database from 'libsql';
import { mkdirSync, statSync } from 'node:fs';
import path from 'node:path';

/** Goes up with any change to the tables, the readers or the terms. The index is then rebuilt. */
export const INDEX_VERSION = 3;
const BUSY_TIMEOUT_MS = 10_000;

const SCHEMA = `
  -- A file with a reason was skipped. One with a notice was read in part, or by a guess.
  CREATE TABLE files (
    id INTEGER PRIMARY KEY, path TEXT NOT NULL UNIQUE, signature TEXT NOT NULL, reason TEXT,
    notice TEXT, passages INTEGER NOT NULL, words INTEGER NOT NULL);
  CREATE TABLE passages (
    id INTEGER PRIMARY KEY, file INTEGER NOT NULL, digest INTEGER NOT NULL,
    page INTEGER, heading TEXT, text TEXT NOT NULL);
  CREATE INDEX passages_by_file ON passages (file);
  CREATE INDEX passages_by_digest ON passages (digest);
  -- Terms come ready made, with spaces between them.
  CREATE VIRTUAL TABLE terms USING fts5 (name, heading, body, tokenize = "ascii tokenchars '.+#'");
  CREATE VIRTUAL TABLE vocabulary USING fts5vocab (terms, row);
  -- Those that some passage has been stemmed in.
  CREATE TABLE languages (name TEXT PRIMARY KEY);
  CREATE TABLE totals (passages INTEGER NOT NULL, words INTEGER NOT NULL, vector_space TEXT);
  INSERT INTO totals VALUES (0, 0, NULL);
  -- By the digest of the text, so that an edit or a move embeds only what is new.
  CREATE TABLE vectors (digest INTEGER PRIMARY KEY, vector BLOB NOT NULL);
  CREATE TABLE sketches (digest INTEGER PRIMARY KEY, bits BLOB NOT NULL);
  -- The files that a Chroma collection has been given.
  CREATE TABLE uploads (
    space TEXT NOT NULL, path TEXT NOT NULL, signature TEXT NOT NULL, PRIMARY KEY (space, path));
  PRAGMA user_version = ${INDEX_VERSION};`;

type Value = string | number | Buffer | null;

/** The index file, which the app and the CLI may both have open. */
export class IndexDatabase {
  private readonly file: string;
  private readonly db: Database.Database;
  private readonly inode?: bigint;
  private readonly statements = new Map<string, Database.Statement<[Value[]]>>();

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    this.file = path.join(folder, 'index.db');
    this.db = new Database(this.file);
    this.db.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}; PRAGMA synchronous = NORMAL;
      PRAGMA cache_size = -8000; PRAGMA journal_size_limit = ${2 ** 24}`);
    const version = (): number => this.number('SELECT user_version FROM pragma_user_version');
    if (version() === 0) {
      this.useWriteAheadLog();
      this.transaction(() => version() === 0 && this.db.exec(SCHEMA));
    }
    if (version() !== INDEX_VERSION) throw new Error('The index is of another version.');
    this.inode = inodeOf(this.file);
  }

  /** Another process has thrown this file away since it was opened. */
  get isDiscarded(): boolean {
    return inodeOf(this.file) !== this.inode;
  }

  /** Gives the id of the row that was inserted, if one was. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.prepared(sql).run(values).lastInsertRowid);
  }

  rows<Row extends unknown[]>(sql: string, ...values: Value[]): Row[] {
    return this.prepared(sql).raw().all(values) as Row[];
  }

  /** The first column of the first row, or 0. */
  number(sql: string, ...values: Value[]): number {
    return this.rows<[number | null]>(sql, ...values)[0]?.[0] ?? 0;
  }

  /** With "DEFERRED", reads that all see the index at one moment. */
  transaction<Result>(work: () => Result, mode: 'IMMEDIATE' | 'DEFERRED' = 'IMMEDIATE'): Result {
    this.db.exec(`BEGIN ${mode}`);
    try {
      const result = work();
      this.db.exec('COMMIT');
      return result;
    } catch (error) {
      // A full disk has rolled it back already.
      if (this.db.inTransaction) this.db.exec('ROLLBACK');
      throw error;
    }
  }

  /** SQLite does not wait its turn for this, and two processes may be making the file at once. */
  private useWriteAheadLog(): void {
    const deadline = Date.now() + BUSY_TIMEOUT_MS;
    while (!unlessBusy(() => this.db.exec('PRAGMA journal_mode = WAL'))) {
      if (Date.now() > deadline) throw new Error('Another program has the index locked.');
    }
  }

  private prepared(sql: string): Database.Statement<[Value[]]> {
    const statement = this.statements.get(sql) ?? this.db.prepare<[Value[]]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }
}

/**
 * Lets one process index at a time, and gives the way to let go, or undefined when another has it.
 * It is an SQLite lock, so the system frees it when its holder is killed.
 */
export function tryLock(folder: string): (() => void) | undefined {
  const db = new Database(path.join(folder, 'lock'));
  if (unlessBusy(() => db.exec('PRAGMA journal_mode = OFF; BEGIN IMMEDIATE'))) {
    return () => void db.close();
  }
  db.close();
  return undefined;
}

function unlessBusy(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch (error) {
    if (String((error as { code?: string }).code).startsWith('SQLITE_BUSY')) return false;
    throw error;
  }
}

function inodeOf(file: string): bigint | undefined {
  return statSync(file, { bigint: true, throwIfNoEntry: false })?.ino;
}
