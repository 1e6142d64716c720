import type { KnowledgeStatus } from '../../shared/ipc/knowledge';
import { messageOf } from '../../shared/problems';
import {
  usesFolders,
  vectorStoreOf,
  type KnowledgeSettings,
} from '../../shared/settings/knowledge';
import { Signal } from '../../shared/signal';
import type { LocalIndex } from './local-index';

/** Network drives send no events, and a watch can be lost. */
const RESCAN_MS = 5 * 60_000;
/** While a folder is missing, or a server is down. */
const RETRY_MS = 30_000;
/** Every change of status goes to every window. */
const PROGRESS_MS = 250;

/** Keeps the index up to date while the app runs, and says how that is going. */
export class IndexUpdater {
  readonly changed = new Signal();
  status: KnowledgeStatus = { state: 'idle' };
  /** The settings that are being followed. */
  private plan?: string;
  /** The run under way. A newer one voids it. */
  private run?: { isOutdated: boolean };
  private timer?: NodeJS.Timeout;
  private shownAt = -Infinity;

  constructor(private readonly index: LocalIndex) {
    index.indexer.filesChanged.listen(() => this.rescan());
    index.indexer.progressed.listen((progress) => {
      if (!this.run || performance.now() - this.shownAt < PROGRESS_MS) return;
      this.shownAt = performance.now();
      this.show({ state: 'indexing', progress });
    });
  }

  get isFollowing(): boolean {
    return this.plan !== undefined;
  }

  follow(settings: KnowledgeSettings): void {
    const plan = planOf(settings);
    if (plan === this.plan) {
      // A key may have been entered.
      if (this.status.report?.vectorError) this.rescan();
      return;
    }
    this.plan = plan;
    this.halt();
    if (plan !== '') return this.restart();
    this.index.close();
    this.show({ state: 'idle', report: undefined });
  }

  restart(isThorough = false): void {
    if (!this.plan) return;
    this.halt();
    this.show({ state: 'indexing' });
    void this.update(isThorough);
    this.index.warm();
  }

  cancel(): void {
    if (!this.run) return;
    this.halt();
    this.show({ state: 'cancelled' });
  }

  halt(): void {
    this.run = undefined;
    clearTimeout(this.timer);
    this.index.indexer.stop();
  }

  /** Shows nothing unless it finds work. */
  private rescan(): void {
    if (this.run) this.run.isOutdated = true;
    else if (this.plan && this.status.state !== 'cancelled') void this.update(false);
  }

  private async update(isThorough: boolean): Promise<void> {
    clearTimeout(this.timer);
    const run = { isOutdated: false };
    this.run = run;
    const outcome = await this.index.update({ watch: true, isThorough }).then(
      (report): KnowledgeStatus => ({ state: 'idle', report }),
      (error: unknown): KnowledgeStatus => ({ state: 'failed', error: messageOf(error) }),
    );
    if (this.run !== run) return;
    this.run = undefined;
    this.show(outcome);
    const { report } = outcome;
    const isWell = report?.missing.length === 0 && !report.vectorError;
    const delayMs = run.isOutdated ? 0 : isWell ? RESCAN_MS : RETRY_MS;
    this.timer = setTimeout(() => this.rescan(), delayMs);
  }

  private show(status: KnowledgeStatus): void {
    const next = { report: this.status.report, ...status };
    if (JSON.stringify(next) === JSON.stringify(this.status)) return;
    this.status = next;
    this.changed.emit();
  }
}

/** All that decides what is indexed and where it goes. Empty when nothing is. */
function planOf(settings: KnowledgeSettings): string {
  const { knowledgePaths, embeddingsUrl, embeddingsModel } = settings;
  const { chromaUrl, chromaTenant, chromaDatabase, chromaCollection } = settings;
  const store = vectorStoreOf(settings);
  // With no folders left, a collection still has to be rid of their passages.
  if (!usesFolders(settings) || (knowledgePaths.length === 0 && store !== 'chroma')) return '';
  return JSON.stringify([
    knowledgePaths,
    store && [store, embeddingsUrl, embeddingsModel],
    store === 'chroma' && [chromaUrl, chromaTenant, chromaDatabase, chromaCollection],
  ]);
}
