import {
  dayUsageSchema,
  type DayUsage,
  type Tokens,
  type Usage,
} from '../../shared/conversation/usage';
import { messageOf, problem, ProblemError } from '../../shared/problems';
import { dayOf, estimate, type CostSettings } from '../../shared/settings/cost';
import { Signal } from '../../shared/signal';
import type { JsonStorage } from '../settings/json-storage';
import { StoredList } from '../settings/stored-list';

const KEPT_MS = 31 * 24 * 3600_000;
/** Writing waits for the disk, and a count arrives just as a tool round needs main. */
const WRITE_DELAY_MS = 1000;

/** Tokens and transcribed seconds by day and model. They are kept apart from the history, so that the cap holds without it. */
export class Spending {
  readonly changed = new Signal();
  /** Why the counts cannot be kept. They then last until Sayso quits. */
  error?: string;
  private readonly file: StoredList<DayUsage>;
  private saved?: DayUsage[];
  private unsaved: DayUsage[] = [];
  private timer?: NodeJS.Timeout;

  constructor(
    storage: JsonStorage,
    private readonly settings: () => CostSettings,
    private readonly now: () => Date,
  ) {
    this.file = new StoredList(storage, dayUsageSchema);
  }

  get days(): DayUsage[] {
    if (!this.saved) this.read();
    return merge([...(this.saved ?? []), ...this.unsaved]);
  }

  private get today(): DayUsage[] {
    const today = dayOf(this.now());
    return this.days.filter(({ day }) => day === today);
  }

  get isOverCap(): boolean {
    const { dailyCap, prices } = this.settings();
    return dailyCap > 0 && (estimate(this.today, prices).dollars ?? 0) >= dailyCap;
  }

  check(): void {
    if (this.isOverCap) throw new ProblemError(problem('over-cap'));
  }

  add(usage: Usage): void {
    this.unsaved = merge([...this.unsaved, { ...usage, day: dayOf(this.now()) }]);
    this.timer ??= setTimeout(() => this.sync(), WRITE_DELAY_MS);
    if (this.isOverCap) this.changed.emit();
  }

  /** Writes this process's counts, and takes in those that the app or a command has written. */
  sync(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.read() && this.unsaved.length > 0) {
      const oldest = dayOf(new Date(+this.now() - KEPT_MS));
      const kept = this.days.filter(({ day }) => day >= oldest);
      this.attempt(() => {
        this.file.write(kept);
        [this.saved, this.unsaved] = [kept, []];
      });
    }
    this.changed.emit();
  }

  close(): void {
    if (this.unsaved.length > 0) this.sync();
  }

  private read(): boolean {
    this.saved ??= [];
    return this.attempt(() => (this.saved = this.file.read()));
  }

  private attempt(work: () => unknown): boolean {
    try {
      work();
      this.error = undefined;
    } catch (error) {
      this.error = `Token counts are not being kept: ${messageOf(error)}`;
    }
    return this.error === undefined;
  }
}

function merge(usages: DayUsage[]): DayUsage[] {
  const merged = new Map<string, DayUsage>();
  for (const usage of usages) {
    const key = `${usage.day} ${usage.model}`;
    const tokens = { ...usage.tokens };
    const before = merged.get(key);
    for (const [kind, count] of Object.entries(before?.tokens ?? {})) {
      tokens[kind as keyof Tokens] += count;
    }
    const length = before?.seconds ? { seconds: before.seconds + (usage.seconds ?? 0) } : {};
    const searches = (before?.searches ?? 0) + (usage.searches ?? 0);
    merged.set(key, { ...usage, tokens, ...length, ...(searches > 0 && { searches }) });
  }
  return [...merged.values()];
}
