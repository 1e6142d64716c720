import { existsSync } from 'node:fs';
import { storedEntrySchema, settled, type StoredEntry } from '../../shared/conversation/entries';
import type { ConversationSummary } from '../../shared/ipc/history';
import { tryParseJson } from '../../shared/json';
import { messageOf } from '../../shared/problems';
import type { Settings } from '../../shared/settings/settings';
import { Signal } from '../../shared/signal';
import {
  inTransaction,
  isDamage,
  openHistoryFile,
  removeSetAside,
  setAside,
  type Database,
} from './history-file';
import { excerpt, fold, textOf } from './words';

const DAY_MS = 24 * 3600_000;
const MAX_SEARCH_TERMS = 10;

interface HistoryOptions {
  file: string;
  settings: () => Pick<Settings, 'saveHistory' | 'historyDays'>;
  redact: (text: string) => string;
  now: () => Date;
}

export type DatedEntry = StoredEntry & { at: string };

/** Past conversations, in SQLite. The file is made by the first save, and opened on first use. */
export class History {
  /** Its notices have changed. */
  readonly changed = new Signal();
  /** Conversations were added, changed or deleted. */
  readonly written = new Signal();
  private database?: Promise<Database>;
  private damage?: string;
  private failure?: string;

  constructor(private readonly options: HistoryOptions) {}

  get notices(): string[] {
    return [this.damage, this.failure].filter((notice) => notice !== undefined);
  }

  /** Adds the entries, or replaces those with the same ids. When it throws, none was saved. */
  async save(conversation: string, entries: StoredEntry[]): Promise<void> {
    if (!this.options.settings().saveHistory) return;
    try {
      await this.use((database) =>
        inTransaction(database, () => this.insert(database, conversation, entries)),
      );
      this.report(undefined);
      this.written.emit();
    } catch (error) {
      this.report(`This conversation is not being saved: ${messageOf(error)}.`);
      throw error;
    }
  }

  /** Newest first. With a query, those that have every word of it somewhere. */
  list(query: string, limit: number): Promise<ConversationSummary[]> {
    const terms = fold(query).split(/\s+/).filter(Boolean).slice(0, MAX_SEARCH_TERMS);
    const having = 'FROM entries WHERE conversation = conversations.id AND instr(words, ?)';
    const found = terms.map(() => `AND EXISTS (SELECT 1 ${having})`).join(' ');
    const sql = `
      SELECT id, title, updated_at AS updatedAt FROM conversations
      WHERE true ${found} ORDER BY updated_at DESC LIMIT ?`;

    return this.ifAny([], (database) => {
      const summaries = database.prepare(sql).all([...terms, limit]) as ConversationSummary[];
      const [term] = terms;
      if (term === undefined) return summaries;
      const best = database.prepare(
        `SELECT id, json FROM entries WHERE conversation = ? AND instr(words, ?)
         ORDER BY ${terms.map(() => '(instr(words, ?) > 0)').join(' + ')} DESC, position LIMIT 1`,
      );
      return summaries.map((summary) => {
        const entry = parseEntry(best.get([summary.id, term, ...terms]) as EntryRow);
        return { ...summary, match: { entryId: entry.id, excerpt: excerpt(textOf(entry), term) } };
      });
    });
  }

  read(conversation: string): Promise<DatedEntry[]> {
    return this.ifAny([], (database) => {
      const rows = database
        .prepare('SELECT id, at, json FROM entries WHERE conversation = ? ORDER BY position')
        .all([conversation]) as (EntryRow & { at: string })[];
      return rows.map((row) => ({ ...settled(parseEntry(row)), at: row.at }));
    });
  }

  /** How many have had no turn for this many days. With 0, that is all of them. */
  countOlderThan(days: number): Promise<number> {
    return this.ifAny(0, (database) => {
      const counting = database.prepare('SELECT count(*) FROM conversations WHERE updated_at <= ?');
      return (counting.raw().get([this.daysAgo(days)]) as [number])[0];
    });
  }

  remove(conversation: string): Promise<void> {
    return this.erase('id = ?', conversation);
  }

  async removeAll(): Promise<void> {
    await this.erase('id != ?', '');
    removeSetAside(this.options.file, new Date());
  }

  /** Deletes what is past the time that the user keeps conversations for. */
  async prune(): Promise<void> {
    const { historyDays } = this.options.settings();
    if (historyDays === 0) return;
    try {
      await this.erase('updated_at <= ?', this.daysAgo(historyDays));
      removeSetAside(this.options.file, new Date(this.daysAgo(historyDays)));
    } catch (error) {
      this.report(`Old conversations could not be deleted: ${messageOf(error)}.`);
    }
  }

  async close(): Promise<void> {
    const database = await this.database?.catch(() => undefined);
    this.database = undefined;
    database?.close();
  }

  private insert(database: Database, conversation: string, entries: StoredEntry[]): void {
    const { redact, now } = this.options;
    const at = now().toISOString();
    const firstWords = entries.find((entry) => 'text' in entry && entry.text.trim() !== '');
    const title = firstWords ? excerpt(redact(textOf(firstWords))) : '';
    // The user's words often arrive after the reply, so a change to the first entry retitles it.
    database
      .prepare(
        `INSERT INTO conversations VALUES (?1, ?2, ?3) ON CONFLICT DO UPDATE SET updated_at = ?3,
         title = iif(title = '' OR ?4 = (
           SELECT id FROM entries WHERE position = (SELECT min(position) FROM entries WHERE conversation = ?1)
         ), ?2, title)`,
      )
      .run([conversation, title, at, firstWords?.id ?? '']);

    const put = database.prepare(
      `INSERT INTO entries (conversation, id, at, words, json) VALUES (?, ?, ?, ?, ?)
       ON CONFLICT DO UPDATE SET words = excluded.words, json = excluded.json`,
    );
    for (const entry of entries) {
      const json = JSON.stringify(entry, (_key, value: unknown) =>
        typeof value === 'string' ? redact(value) : value,
      );
      put.run([conversation, entry.id, at, fold(redact(textOf(entry))), json]);
    }
  }

  private erase(where: string, value: string): Promise<void> {
    return this.ifAny(undefined, (database) => {
      const { changes } = database.prepare(`DELETE FROM conversations WHERE ${where}`).run([value]);
      if (changes === 0) return;
      // SQLite’s write-ahead log still holds the deleted text.
      database.exec('PRAGMA wal_checkpoint(TRUNCATE)');
      this.written.emit();
    });
  }

  private async ifAny<Value>(none: Value, work: (database: Database) => Value): Promise<Value> {
    return this.database || existsSync(this.options.file) ? this.use(work) : none;
  }

  private async use<Value>(work: (database: Database) => Value, mayMend = true): Promise<Value> {
    const opening = (this.database ??= openHistoryFile(this.options.file));
    let database: Database | undefined;
    try {
      database = await opening;
      return work(database);
    } catch (error) {
      const isFirstToKnow = this.database === opening;
      if (!database && isFirstToKnow) this.database = undefined;
      if (!isDamage(error) || !mayMend) throw error;
      if (isFirstToKnow) this.startAfresh(database);
      return this.use(work, false);
    }
  }

  private startAfresh(damaged: Database | undefined): void {
    damaged?.close();
    this.database = undefined;
    const kept = setAside(this.options.file, this.options.now());
    this.damage = `The history file was damaged, so a new one was started. It was kept as ${kept}`;
    this.changed.emit();
  }

  private report(failure: string | undefined): void {
    if (failure === this.failure) return;
    this.failure = failure;
    this.changed.emit();
  }

  private daysAgo(days: number): string {
    return new Date(Math.max(0, +this.options.now() - days * DAY_MS)).toISOString();
  }
}

interface EntryRow {
  id: string;
  json: string;
}

/** One entry that is damaged, or from a later version, must not hide the rest of its conversation. */
function parseEntry({ id, json }: EntryRow): StoredEntry {
  const text = 'This entry could not be read. It is still in the history file.';
  const { data } = storedEntrySchema.safeParse(tryParseJson(json));
  return data ?? { kind: 'note', id, label: 'Unreadable entry', text };
}
