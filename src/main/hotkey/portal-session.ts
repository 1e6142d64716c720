import { randomBytes } from 'node:crypto';
import { APP_ID } from '../platform/app-id';
import { Bus, DAEMON, readDictionary, writeDictionary, type BusSignal } from './bus';

const NAME = 'org.freedesktop.portal.Desktop';
const DESKTOP = { destination: NAME, path: '/org/freedesktop/portal/desktop' };
const SHORTCUTS = { ...DESKTOP, interface: 'org.freedesktop.portal.GlobalShortcuts' };
const REGISTRY = { ...DESKTOP, interface: 'org.freedesktop.host.portal.Registry' };
const REQUEST = 'org.freedesktop.portal.Request';
const SESSION = 'org.freedesktop.portal.Session';

export interface PortalShortcut {
  id: string;
  /** Only a suggestion: the desktop may bind another key. */
  preferredTrigger: string;
}

export interface SessionListener {
  /** `trigger` is the desktop's own description, which may be empty. */
  bound(trigger: string): void;
  refused(): void;
  key(isDown: boolean): void;
  /** The portal, the session or the bus has gone. */
  ended(): void;
  portalStarted(): void;
}

const newToken = (): string => `sayso_${randomBytes(8).toString('hex')}`;

/**
 * One GlobalShortcuts session, on a connection of its own: a connection can name its app only
 * once, a session can bind only once, and closing the connection ends the session and its dialog.
 */
export class PortalSession {
  private handle?: unknown;
  /** By handle token, which ends the request's path, since the response can overtake the reply. */
  private readonly requests = new Map<string, (response: unknown[]) => void>();

  constructor(
    private readonly bus: Bus,
    private readonly shortcut: PortalShortcut,
    private readonly listener: SessionListener,
  ) {
    bus.signals.listen((signal) => this.onSignal(signal));
    bus.lost.listen(() => listener.ended());
  }

  /** Throws when there is no such portal. May wait for as long as the user leaves a dialog open. */
  async open(): Promise<void> {
    const { bus, shortcut } = this;
    await bus.subscribe({ sender: DAEMON.destination, member: 'NameOwnerChanged', arg0: NAME });
    for (const name of [SHORTCUTS.interface, REQUEST, SESSION]) {
      await bus.subscribe({ sender: NAME, interface: name });
    }
    // Older portals have no registry, and work out the app from how it was started.
    await bus.call(REGISTRY, 'Register', 'sa{sv}', APP_ID, []).catch(() => undefined);

    const options = { session_handle_token: newToken() };
    const [, session] = await this.request('CreateSession', '', [], options);
    this.handle = readDictionary(session).session_handle;
    if (typeof this.handle !== 'string') throw new Error('The portal gave no session.');

    const wish = { description: 'Talk to Sayso', preferred_trigger: shortcut.preferredTrigger };
    const body = [this.handle, [[shortcut.id, writeDictionary(wish)]], ''];
    const [code, results] = await this.request('BindShortcuts', 'oa(sa{sv})s', body);
    if (code !== 0 || !this.announce(readDictionary(results).shortcuts)) this.listener.refused();
  }

  private async request(
    member: string,
    signature: string,
    body: unknown[],
    options = {},
  ): Promise<unknown[]> {
    const token = newToken();
    const response = new Promise<unknown[]>((resolve) => this.requests.set(token, resolve));
    const dictionary = writeDictionary({ ...options, handle_token: token });
    await this.bus.call(SHORTCUTS, member, `${signature}a{sv}`, ...body, dictionary);
    return response;
  }

  /** Says whether the portal’s list of shortcuts has Sayso’s. */
  private announce(shortcuts: unknown): boolean {
    const list = Array.isArray(shortcuts) ? (shortcuts as unknown[][]) : [];
    const ours = list.find(([id]) => id === this.shortcut.id);
    const trigger = readDictionary(ours?.[1]).trigger_description;
    if (ours) this.listener.bound(typeof trigger === 'string' ? trigger : '');
    return ours !== undefined;
  }

  private onSignal({ path, member, body }: BusSignal): void {
    const { listener, handle } = this;
    const [first, second] = body;
    switch (member) {
      case 'Response':
        return this.requests.get(path.slice(path.lastIndexOf('/') + 1))?.(body);
      case 'Activated':
      case 'Deactivated':
        if (first === handle && second === this.shortcut.id) listener.key(member === 'Activated');
        return;
      case 'ShortcutsChanged':
        if (first === handle) this.announce(second);
        return;
      case 'Closed':
        if (path === handle) listener.ended();
        return;
      case 'NameOwnerChanged':
        return second ? listener.ended() : listener.portalStarted();
    }
  }
}
