import type { KeyPurpose, TalkKey, TimedKey } from '../../shared/ipc/hotkey';

/** Sends keys to the page. Those that come while it is still loading are kept, with their times. */
export class EarlyKeys {
  private waiting?: [KeyPurpose, TimedKey][] = [];

  constructor(private readonly toPage: (purpose: KeyPurpose, key: TimedKey) => void) {}

  get hasTalkPress(): boolean {
    return (this.waiting ?? []).some(
      ([purpose, { key }]) => purpose === 'talk' && (key === 'down' || key === 'toggle'),
    );
  }

  send(purpose: KeyPurpose, key: TalkKey): void {
    const timed = { key, at: Date.now() };
    if (this.waiting) this.waiting.push([purpose, timed]);
    else this.toPage(purpose, timed);
  }

  onPageReady(): void {
    const { waiting = [] } = this;
    this.waiting = undefined;
    for (const [purpose, key] of waiting) this.toPage(purpose, key);
  }
}
