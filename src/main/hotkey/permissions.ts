import type { MissingPermissions, Permission } from '../../shared/ipc/hotkey';
import { Signal } from '../../shared/signal';

/** macOS does not tell an app when a permission changes. */
export const MISSING_POLL_MS = 1000;
export const GRANTED_POLL_MS = 10_000;

const PRIVACY = 'x-apple.systempreferences:com.apple.preference.security';
const PANES = { accessibility: 'Privacy_Accessibility', microphone: 'Privacy_Microphone' };

export interface MacPrivacy {
  /** The app that System Settings lists for this process. */
  holder: string;
  /** With `prompt`, macOS also shows its dialog and adds Sayso to the list. */
  isTrusted(prompt: boolean): boolean;
  microphone(): string;
  askForMicrophone(): Promise<unknown>;
  open(url: string): Promise<void>;
}

/** What macOS has yet to allow. On other systems there is no `privacy`, and nothing is missing. */
export class Permissions {
  /** Its value is the permissions that were missing before the change. */
  readonly changed = new Signal<MissingPermissions>();
  missing: MissingPermissions = {};
  private wasPrompted = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly privacy?: MacPrivacy) {}

  /** Looks now, and keeps looking until stopped. */
  check(): void {
    if (!this.privacy) return;
    const before = this.missing;
    const missing: MissingPermissions = {};
    if (!this.privacy.isTrusted(false)) {
      missing.accessibility = this.wasPrompted ? 'denied' : 'unasked';
    }
    const microphone = this.privacy.microphone();
    if (microphone === 'not-determined') missing.microphone = 'unasked';
    else if (microphone === 'denied' || microphone === 'restricted')
      missing.microphone = microphone;

    this.stop();
    const isMissing = Object.keys(missing).length > 0;
    this.timer = setTimeout(() => this.check(), isMissing ? MISSING_POLL_MS : GRANTED_POLL_MS);
    this.missing = missing;
    if (JSON.stringify(missing) !== JSON.stringify(before)) this.changed.emit(before);
  }

  /** Has macOS ask if it still will, and otherwise opens the pane with the switch. */
  async request(permission: Permission): Promise<void> {
    const { privacy } = this;
    if (!privacy) return;
    if (permission === 'microphone' && this.missing.microphone === 'unasked') {
      await privacy.askForMicrophone();
    } else {
      // There is no telling whether the dialog shows, so the pane opens as well.
      if (permission === 'accessibility' && !this.wasPrompted) privacy.isTrusted(true);
      this.wasPrompted ||= permission === 'accessibility';
      await privacy.open(`${PRIVACY}?${PANES[permission]}`);
    }
    this.check();
  }

  stop(): void {
    clearTimeout(this.timer);
  }
}
