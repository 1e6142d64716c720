import { createStore } from 'zustand/vanilla';
import type { Entry, ToolEntry } from '../../shared/conversation/entries';
import { textOf, textParts } from '../../shared/conversation/parts';
import type { OpenConversation } from '../../shared/ipc/history';
import { Signal } from '../../shared/signal';
import { QUICK_CALL_MS, showLater } from './show-later';

interface TranscriptState extends Omit<OpenConversation, 'entries'> {
  entries: readonly Entry[];
}

/** The conversation, in the order it happened. */
export class Transcript {
  /** What is on screen. */
  readonly store = createStore<TranscriptState>(() => ({ id: '', entries: [] }));
  /** An entry was added or changed. `streaming`: more of its text is on the way. */
  readonly written = new Signal<{ entry: Entry; streaming: boolean }>();
  private all: Entry[] = [];
  private readonly show = showLater(() => this.store.setState({ entries: [...this.all] }));
  private readonly showRunning = showLater(
    () => this.running.size > 0 && this.show(),
    QUICK_CALL_MS,
  );
  /** By id. Both are kept so that a long conversation makes no event slower. */
  private readonly places = new Map<string, number>();
  private readonly running = new Map<string, ToolEntry>();

  get entries(): readonly Entry[] {
    return this.all;
  }

  /** The user's latest message. Empty while it is still being transcribed. */
  get userWords(): string {
    return textOf(this.all.findLast((entry) => entry.kind === 'user')?.parts ?? []);
  }

  get unfinishedTools(): ToolEntry[] {
    return [...this.running.values()];
  }

  /** The unfinished calls that a reply is waiting for. */
  get awaitedTools(): ToolEntry[] {
    return this.unfinishedTools.filter(({ background }) => !background);
  }

  has(id: string): boolean {
    return this.places.has(id);
  }

  /** Does nothing when the id is already there. */
  add(entry: Entry): void {
    if (!this.has(entry.id)) this.put(entry);
  }

  /** Adds the entry, or replaces the one with its id. */
  put(entry: Entry, streaming = false): void {
    const place = this.places.get(entry.id) ?? this.all.length;
    this.all[place] = entry;
    this.places.set(entry.id, place);
    const isRunning = entry.kind === 'tool' && !entry.outcome;
    if (isRunning) this.running.set(entry.id, entry);
    else this.running.delete(entry.id);
    // The count of a response's tokens comes just as its calls start.
    if (isRunning || (entry.kind === 'usage' && this.running.size > 0)) this.showRunning();
    else this.show();
    this.written.emit({ entry, streaming });
  }

  update<Kind extends Entry['kind']>(
    kind: Kind,
    id: string,
    change: Partial<Extract<Entry, { kind: Kind }>>,
  ): void {
    const entry = this.find(id);
    if (entry?.kind === kind) this.put({ ...entry, ...change });
  }

  append(id: string, text: string): void {
    const entry = this.find(id);
    if (entry?.kind === 'assistant') this.put({ ...entry, text: entry.text + text }, true);
    if (entry?.kind !== 'user') return;
    this.put({ ...entry, parts: textParts(textOf(entry.parts) + text) }, true);
  }

  /** Replaces everything with a conversation in which nothing is under way. */
  open({ id, entries, show }: OpenConversation): void {
    this.all = [...entries];
    this.running.clear();
    this.places.clear();
    for (const [place, entry] of entries.entries()) this.places.set(entry.id, place);
    this.store.setState({ id, entries, show });
  }

  private find(id: string): Entry | undefined {
    return this.entries[this.places.get(id) ?? -1];
  }
}
