import type { LateResult } from '../../shared/conversation/tool-round';
import { isBusy, type Activity } from './engine';

/** Something to be said that the user did not just ask for. A text is said word for word. */
export type PendingAnnouncement =
  { kind: 'text'; text: string } | ({ kind: 'late-result' } & LateResult);

/** Holds announcements for a quiet moment, and gives them out one at a time. */
export class Announcements {
  private pending: PendingAnnouncement[] = [];

  get isWaiting(): boolean {
    return this.pending.length > 0;
  }

  addText(text: string): void {
    this.pending.push({ kind: 'text', text });
  }

  addResult(result: LateResult): void {
    this.pending.push({ kind: 'late-result', ...result });
  }

  takeIfQuiet(activity: Activity, isTurnOpen: boolean): PendingAnnouncement | undefined {
    return isTurnOpen || isBusy(activity) ? undefined : this.pending.shift();
  }

  /** The model has the outputs of calls that it waited for, and its next answer can use them. */
  dropAwaitedResults(): void {
    this.pending = this.pending.filter((each) => each.kind === 'text' || each.background);
  }

  clear(): void {
    this.pending = [];
  }
}
