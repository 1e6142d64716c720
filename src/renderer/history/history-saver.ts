import type { Entry } from '../../shared/conversation/entries';
import type { Bridge } from '../../shared/ipc/contract';
import type { Transcript } from '../conversation/transcript';

/** A reply that is still being written is saved this often. */
const STREAMING_MS = 500;
const RETRY_MS = 5000;

/** Saves each change to the transcript as it happens, and keeps what could not be saved yet. */
export class HistorySaver {
  /** By conversation, then by entry, in the order they were first written. */
  private readonly unsaved = new Map<string, Map<string, Entry>>();
  private timer?: ReturnType<typeof setTimeout>;
  private saving = false;

  constructor(
    transcript: Transcript,
    private readonly save: Bridge['saveEntries'],
  ) {
    transcript.written.listen(({ entry, streaming }) => {
      const { id } = transcript.store.getState();
      this.unsaved.set(id, (this.unsaved.get(id) ?? new Map<string, Entry>()).set(entry.id, entry));
      // Saving keeps main busy, and a tool call that is starting needs it.
      const isUnderWay =
        streaming || (entry.kind === 'tool' && !entry.outcome) || entry.kind === 'usage';
      if (!isUnderWay) this.flushIn(0);
      else if (this.timer === undefined) this.flushIn(STREAMING_MS);
    });
  }

  private flushIn(delayMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.flush(), delayMs);
  }

  private async flush(): Promise<void> {
    this.timer = undefined;
    const [oldest] = this.unsaved;
    if (this.saving || !oldest) return;
    const [id, waiting] = oldest;
    const entries = [...waiting.values()];

    this.saving = true;
    const { ok } = await this.save({ id, entries }).catch(() => ({ ok: false }));
    this.saving = false;
    if (!ok) return this.flushIn(RETRY_MS);
    for (const entry of entries) if (waiting.get(entry.id) === entry) waiting.delete(entry.id);
    if (waiting.size === 0) this.unsaved.delete(id);
    if (this.unsaved.size > 0) this.flushIn(0);
  }
}
