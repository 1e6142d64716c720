/** Long enough for the messages that queued up during a stall to be handled. */
const BACKLOG_MS = 50;

/**
 * Acts when nothing has been heard for a while. After a stall, a plain timer would fire ahead of
 * the reports that came during it, and take a held key for a released one.
 */
export class SilenceTimer {
  private timer?: ReturnType<typeof setTimeout>;

  start(delayMs: number, act: () => void): void {
    this.stop();
    this.timer = setTimeout(() => (this.timer = setTimeout(act, BACKLOG_MS)), delayMs - BACKLOG_MS);
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
