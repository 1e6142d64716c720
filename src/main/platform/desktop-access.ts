import type { DesktopNeed } from '../../shared/tools/desktop-needs';
import { isWaylandSession } from './display';

/** Reading the selection and typing go by the keyboard. */
export type Ability = 'keyboard' | 'screen';

export interface DesktopFacts {
  platform: string;
  env: NodeJS.ProcessEnv;
  hasDisplay: boolean;
  /** Asked on macOS only. */
  isTrustedForAccessibility(): boolean;
  mayRecordScreen(): boolean;
  /** Asked on Wayland only. */
  hasScreenCastPortal(): Promise<boolean>;
}

/** The tool list is drawn up several times in a turn, and macOS asks another process each time. */
const PERMISSION_MEMORY_MS = 1000;

/** What this system lacks before Sayso can work with other apps. */
export class DesktopAccess {
  private hasPortal = false;
  private probing?: Promise<void>;
  private allowed?: { at: number; keyboard: boolean; screen: boolean };

  constructor(private readonly facts: DesktopFacts) {}

  get isWayland(): boolean {
    return this.facts.hasDisplay && isWaylandSession(this.facts.platform, this.facts.env);
  }

  /** Looks for the portal, once. Until then it counts as absent. It shows no dialog. */
  probe(): Promise<void> {
    this.probing ??= (async () => {
      this.hasPortal = this.isWayland && (await this.facts.hasScreenCastPortal());
    })();
    return this.probing;
  }

  lacks(ability: Ability): DesktopNeed | undefined {
    const { facts } = this;
    if (!facts.hasDisplay) return 'display';
    if (this.isWayland && ability === 'keyboard') return 'x11';
    if (this.isWayland) return this.hasPortal ? undefined : 'screenCastPortal';
    if (facts.platform !== 'darwin') return undefined;

    const at = Date.now();
    if (!this.allowed || Math.abs(at - this.allowed.at) >= PERMISSION_MEMORY_MS) {
      this.allowed = {
        at,
        keyboard: facts.isTrustedForAccessibility(),
        screen: facts.mayRecordScreen(),
      };
    }
    if (this.allowed[ability]) return undefined;
    return ability === 'keyboard' ? 'accessibility' : 'screenRecording';
  }
}
