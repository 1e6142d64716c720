import { z } from 'zod';
import { messageOf } from '../../shared/problems';
import { Signal } from '../../shared/signal';
import type { JsonStorage } from './json-storage';
import { reasonOf } from './user-json';

/** A short list in a file. It is read afresh each time, since the CLI and the app share it. */
export class StoredList<Item> {
  readonly changed = new Signal();
  private readonly schema;
  private lastRead?: { items: Item[] };

  constructor(
    private readonly storage: JsonStorage,
    item: z.ZodType<Item>,
    /** It is written as this version. `item` must take the items of every earlier one too. */
    private readonly version = 1,
  ) {
    this.schema = z.object({
      version: z.int().min(1).max(version, 'it is from a newer Sayso'),
      items: z.array(item),
    });
    this.changed.listen(() => (this.lastRead = undefined));
  }

  /** Throws when the file is damaged or newer, so that no caller goes on to overwrite it. */
  read(): Item[] {
    try {
      return this.schema.optional().parse(this.storage.read())?.items ?? [];
    } catch (error) {
      const problem = `${this.storage.location} could not be read (${reasonOf(error)}).`;
      throw new Error(`${problem} Repair or remove it.`, { cause: error });
    }
  }

  /** For showing: a file that cannot be read gives no items, and the reason. */
  get contents(): { items: Item[]; error?: string } {
    try {
      return (this.lastRead ??= { items: this.read() });
    } catch (error) {
      return { items: [], error: messageOf(error) };
    }
  }

  write(items: Item[]): void {
    this.storage.write({ version: this.version, items });
    this.changed.emit();
  }
}
