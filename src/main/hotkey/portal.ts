import { Signal } from '../../shared/signal';
import { Bus } from './bus';
import { PortalSession, type PortalShortcut, type Triggers } from './portal-session';

/** Asking starts a portal that has gone, so one that keeps failing is not asked for ever. */
const RETRY_DELAYS_MS = [200, 2000, 10_000];
/** A session that lasted this long was not part of a run of failures. */
const STABLE_MS = 60_000;

export type PortalState =
  { state: 'asking' | 'refused' | 'absent' } | { state: 'bound'; triggers: Triggers };

/** Keeps Sayso's shortcuts bound through the GlobalShortcuts portal, Wayland's way to a key-up. */
export class Portal {
  readonly changed = new Signal();
  readonly key = new Signal<{ id: string; isDown: boolean }>();
  current: PortalState = { state: 'asking' };
  private shortcuts?: PortalShortcut[];
  private bus?: Bus;
  private attempt = 0;
  private failures = 0;
  private retry?: ReturnType<typeof setTimeout>;

  /** `desktop` is XDG_CURRENT_DESKTOP. */
  constructor(
    private readonly busAddress: string | undefined,
    private readonly desktop = '',
  ) {}

  bind(shortcuts: PortalShortcut[]): void {
    if (String(shortcuts.map(({ id }) => id)) === String(this.shortcuts?.map(({ id }) => id)))
      return;
    this.shortcuts = shortcuts;
    this.askAgain();
  }

  askAgain(): void {
    this.failures = 0;
    void this.ask();
  }

  unbind(): void {
    this.shortcuts = undefined;
    this.hangUp();
  }

  private async ask(): Promise<void> {
    this.hangUp();
    const { shortcuts, attempt } = this;
    if (!shortcuts) return;
    const isCurrent = (): boolean => attempt === this.attempt;
    const askedAt = performance.now();
    this.set({ state: 'asking' });
    try {
      const bus = await Bus.connect(this.busAddress);
      if (!isCurrent()) return bus.close();
      this.bus = bus;
      await new PortalSession(bus, shortcuts, {
        bound: (triggers) => this.set({ state: 'bound', triggers }),
        refused: () => this.set({ state: 'refused' }),
        key: (id, isDown) => this.key.emit({ id, isDown }),
        ended: () => this.onEnded(performance.now() - askedAt),
        portalStarted: () => this.current.state === 'absent' && void this.ask(),
      }).open(this.desktop.split(':').includes('KDE'));
    } catch {
      // The connection stays, to hear of a portal that starts later.
      if (isCurrent()) this.set({ state: 'absent' });
    }
  }

  private onEnded(lastedMs: number): void {
    // The user has answered, and is not asked again for a restart.
    if (this.current.state === 'refused') return;
    this.set({ state: 'absent' });
    if (lastedMs > STABLE_MS) this.failures = 0;
    const delayMs = RETRY_DELAYS_MS[this.failures++];
    clearTimeout(this.retry);
    if (delayMs) this.retry = setTimeout(() => void this.ask(), delayMs);
  }

  private hangUp(): void {
    this.attempt++;
    clearTimeout(this.retry);
    this.bus?.close();
    this.bus = undefined;
  }

  private set(state: PortalState): void {
    this.current = state;
    if (state.state !== 'bound') {
      for (const { id } of this.shortcuts ?? []) this.key.emit({ id, isDown: false });
    }
    this.changed.emit();
  }
}
