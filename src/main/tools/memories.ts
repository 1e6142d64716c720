import { randomUUID } from 'node:crypto';
import { MAX_MEMORY_CHARS, MEMORY_BUDGET_CHARS } from '../../shared/limits';
import { charsUsed, memorySchema, type Memory } from '../../shared/tools/memory';
import type { JsonStorage } from '../settings/json-storage';
import { StoredList } from '../settings/stored-list';

/** What the user has asked Sayso to remember. All of it fits in the budget, so all of it is told. */
export class Memories extends StoredList<Memory> {
  constructor(
    storage: JsonStorage,
    private readonly redact: (text: string) => string,
  ) {
    super(storage, memorySchema);
  }

  /** With an `id`, the text replaces that memory's. The same words are not kept twice. */
  save(written: string, now: Date, id?: string): Memory {
    const text = this.checked(written);
    const all = this.read();
    const old = all.find((each) =>
      id === undefined ? each.text.toLowerCase() === text.toLowerCase() : each.id === id,
    );
    if (id !== undefined && !old) throw new Error('That memory is no longer there.');
    const saved = { id: old?.id ?? randomUUID().slice(0, 8), text, savedAt: now.toISOString() };
    const next = old ? all.map((each) => (each === old ? saved : each)) : [...all, saved];
    if (charsUsed(next) > Math.max(MEMORY_BUDGET_CHARS, charsUsed(all))) {
      throw new Error(
        `Memory is full, at ${MEMORY_BUDGET_CHARS.toLocaleString('en')} characters. Forget something first, or shorten the list in Settings.`,
      );
    }
    this.write(next);
    return saved;
  }

  forget(id: string): void {
    this.write(this.read().filter((each) => each.id !== id));
  }

  private checked(written: string): string {
    // Characters that cannot be seen would tell the model more than the user was shown.
    const text = written
      .replace(/[\u200b\u202a-\u202e\u2060-\u2069\ufeff\u{e0000}-\u{e01ef}]/gu, '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim();
    if (text === '') throw new Error('Say what to remember.');
    if (text.length > MAX_MEMORY_CHARS) {
      throw new Error(`A memory can have up to ${MAX_MEMORY_CHARS} characters.`);
    }
    if (this.redact(text) !== text) {
      throw new Error('That holds one of your keys or passwords, so it was not saved.');
    }
    return text;
  }
}
