import { IDLE_HANG_UP_MS, MAX_SESSION_MS, MAX_TURN_MS } from '../../../shared/limits';

/** Knows when an open session has been idle too long, and when it should make way for a new one. */
export class SessionClock {
  /** It is near the service's limit, or the computer has slept. */
  isStale = false;
  private readonly renewal: ReturnType<typeof setTimeout>;
  private idle?: ReturnType<typeof setTimeout>;

  /** `expiresAt` is in seconds since 1970, by the service's clock. */
  constructor(
    expiresAt: number | null | undefined,
    onStale: () => void,
    private readonly onIdle: () => void,
  ) {
    const leftMs = (expiresAt ?? 0) * 1000 - Date.now();
    // Anything else says more about this computer's clock than about the session.
    const lifeMs = leftMs > 2 * MAX_TURN_MS && leftMs < MAX_SESSION_MS ? leftMs : MAX_SESSION_MS;
    this.renewal = setTimeout(() => {
      this.isStale = true;
      onStale();
    }, lifeMs - MAX_TURN_MS);
  }

  setBusy(isBusy: boolean): void {
    if (!isBusy) this.idle ??= setTimeout(this.onIdle, IDLE_HANG_UP_MS);
    else {
      clearTimeout(this.idle);
      this.idle = undefined;
    }
  }

  stop(): void {
    clearTimeout(this.renewal);
    clearTimeout(this.idle);
  }
}
