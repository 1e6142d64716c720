/** Electron's `globalShortcut`. */
export interface ShortcutRegistry {
  register(accelerator: string, onFired: () => void): boolean;
  unregister(accelerator: string): void;
}

/** The one system-wide shortcut that Sayso holds. */
export class Shortcut {
  /** "impossible": there is no accelerator to register. */
  state: 'registered' | 'taken' | 'impossible' = 'impossible';
  private accelerator?: string;

  constructor(
    private readonly registry: ShortcutRegistry,
    private readonly onFired: () => void,
  ) {}

  register(accelerator: string | undefined): void {
    this.release();
    if (!accelerator) this.state = 'impossible';
    else if (!this.registry.register(accelerator, this.onFired)) this.state = 'taken';
    else {
      this.state = 'registered';
      this.accelerator = accelerator;
    }
  }

  /** Leaves `state` as it is, so that a short pause shows no warning. */
  release(): void {
    if (this.accelerator) this.registry.unregister(this.accelerator);
    this.accelerator = undefined;
  }

  /** Whether another app holds a shortcut shows only when registering it fails. */
  isTaken(accelerator: string): boolean {
    if (!this.registry.register(accelerator, () => undefined)) return true;
    this.registry.unregister(accelerator);
    return false;
  }
}
