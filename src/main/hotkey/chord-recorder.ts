import { modifierOf, type Chord } from '../../shared/settings/chord';
import type { KeyReport } from './key-tracker';

/** How long the slower of the window and the hook has to report the same keys. */
export const SETTLE_MS = 100;
export const RECORDING_TIMEOUT_MS = 30_000;

/** The wheel, and the left and right buttons. */
export const POINTER = 'Pointer';

/** Null when it was cancelled. */
export type Recording = Chord | { error: string } | null;
type KeySource = 'window' | 'hook';

/** Reads one combination from one source. It is complete at a release, so that it cannot repeat. */
class ChordCapture {
  result?: Recording;
  private chord?: Chord;
  private readonly modifierKeys = new Set<string>();

  take(report: KeyReport): void {
    const { key } = report;
    if (this.result !== undefined || key === POINTER) return;
    if (report.type === 'down') {
      if (modifierOf(key)) this.modifierKeys.add(key);
      else this.chord ??= { modifiers: report.modifiers, key };
    } else if (this.chord) {
      // Any release will do: macOS reports none for a key that was pressed with Command.
      this.result = this.chord;
    } else if (this.modifierKeys.has(key)) {
      const error = 'Add a key to those modifiers, or press one of them alone.';
      this.result = this.modifierKeys.size === 1 ? { modifiers: [], key } : { error };
    }
  }
}

/**
 * Waits for the user to press a combination. The window hears keys on every system. The hook, where
 * there is one, also hears the mouse and what another app has taken, so it is believed first.
 */
export class ChordRecorder {
  private readonly readers = { window: new ChordCapture(), hook: new ChordCapture() };
  private timer = setTimeout(() => this.finish(null), RECORDING_TIMEOUT_MS);
  private isSettling = false;
  private usedAltGr = false;

  constructor(private readonly onDone: (recording: Recording) => void) {}

  take(source: KeySource, report: KeyReport): void {
    const reader = this.readers[source];
    if (report.type === 'down' && isWayOut(report)) reader.result ??= null;
    reader.take(report);
    if (reader.result === undefined || this.isSettling) return;
    this.isSettling = true;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.finish(this.result), SETTLE_MS);
  }

  /** Only the window can tell AltGr from the right Alt key. */
  noteAltGr(): void {
    this.usedAltGr = true;
  }

  finish(recording: Recording): void {
    clearTimeout(this.timer);
    this.onDone(recording);
  }

  /** What was pressed stands, even if it has taken the focus away. */
  cancel(): void {
    if (!this.isSettling) this.finish(null);
  }

  private get result(): Recording {
    const { hook, window } = this.readers;
    const result = hook.result === undefined ? (window.result ?? null) : hook.result;
    if (!result || !this.usedAltGr) return result;
    return { error: 'AltGr is needed for typing. Choose another key.' };
  }
}

/** Esc cancels, and Tab moves on to the next control. */
function isWayOut({ key, modifiers }: Chord): boolean {
  return key === 'Escape' || (key === 'Tab' && modifiers.every((name) => name === 'Shift'));
}
