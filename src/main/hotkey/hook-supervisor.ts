import { messageOf } from '../../shared/problems';
import { Signal } from '../../shared/signal';

export const RETRY_DELAYS_MS = [1000, 5000, 30_000];
/** A hook that crashes sooner than this after its start counts as another failure to start. */
const STABLE_AFTER_MS = 60_000;

export type HookState =
  | { state: 'starting' | 'running' }
  /** It runs, but missed the last press. */
  | { state: 'deaf' }
  | { state: 'unavailable'; reason: string };

/** "coming": it is being started, and nothing has gone wrong. */
export type HookPresence = 'running' | 'coming' | 'absent';

/** Keeps the key hook running, and knows why when it is not. */
export class HookSupervisor {
  readonly changed = new Signal();
  current: HookState = { state: 'starting' };
  private stopHook?: () => void;
  private retry?: ReturnType<typeof setTimeout>;
  /** There is one hook in a process, so a start must not overlap another. */
  private queue = Promise.resolve();
  private isStopped = false;

  /** `startHook` throws with the reason, or gives the function that stops it. */
  constructor(private readonly startHook: (onCrash: () => void) => Promise<() => void>) {}

  get isRunning(): boolean {
    return this.stopHook !== undefined;
  }

  get presence(): HookPresence {
    if (this.isRunning) return 'running';
    return ['starting', 'running'].includes(this.current.state) ? 'coming' : 'absent';
  }

  restart(failures = 0): Promise<void> {
    return (this.queue = this.queue.then(() => this.attempt(failures)));
  }

  missedKey(): void {
    this.set({ state: 'deaf' });
    void this.restart();
  }

  heardKey(): void {
    if (this.current.state === 'deaf') this.set({ state: 'running' });
  }

  stop(): void {
    this.isStopped = true;
    this.halt();
    // A hook that is still starting can be stopped only once it has started.
    void this.queue.then(() => this.halt());
  }

  private async attempt(failures: number): Promise<void> {
    this.halt();
    if (this.isStopped) return;
    try {
      const startedAt = Date.now();
      this.stopHook = await this.startHook(() =>
        this.fail('The key hook crashed', Date.now() - startedAt < STABLE_AFTER_MS ? failures : 0),
      );
      if (this.current.state !== 'deaf') this.set({ state: 'running' });
    } catch (error) {
      this.fail(messageOf(error), failures);
    }
  }

  private fail(reason: string, failures: number): void {
    this.halt();
    this.set({ state: 'unavailable', reason });
    const delayMs = RETRY_DELAYS_MS[failures];
    if (delayMs) this.retry = setTimeout(() => void this.restart(failures + 1), delayMs);
  }

  private halt(): void {
    clearTimeout(this.retry);
    try {
      this.stopHook?.();
    } catch (error) {
      console.error(`The key hook had already ended: ${messageOf(error)}`);
    }
    this.stopHook = undefined;
  }

  private set(state: HookState): void {
    this.current = state;
    this.changed.emit();
  }
}
