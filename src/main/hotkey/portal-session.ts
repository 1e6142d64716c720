import { randomBytes } from 'node:crypto';
import { APP_ID } from '../platform/app-id';
import { Bus, DAEMON, readDictionary, writeDictionary, type BusSignal } from './bus';

const NAME = 'org.freedesktop.portal.Desktop';
const DESKTOP = { destination: NAME, path: '/org/freedesktop/portal/desktop' };
const SHORTCUTS = { ...DESKTOP, interface: 'org.freedesktop.portal.GlobalShortcuts' };
const REGISTRY = { ...DESKTOP, interface: 'org.freedesktop.host.portal.Registry' };
const REQUEST = 'org.freedesktop.portal.Request';
const SESSION = 'org.freedesktop.portal.Session';
const SHORTCUT_LIST = 'a(sa{sv})';

export interface PortalShortcut {
  id: string;
  description: string;
  /** Only a suggestion: the desktop may bind another key. */
  preferredTrigger: string;
}

/** By id, the desktop's own description of each key that it bound, which may be empty. */
export type Triggers = Partial<Record<string, string>>;

export interface SessionListener {
  bound(triggers: Triggers): void;
  refused(): void;
  key(id: string, isDown: boolean): void;
  /** The portal, the session or the bus has gone. */
  ended(): void;
  portalStarted(): void;
}

/** Where it knows no app id, Plasma remembers the keys by this. */
const SESSION_TOKEN = 'sayso';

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
    private readonly shortcuts: PortalShortcut[],
    private readonly listener: SessionListener,
  ) {
    bus.signals.listen((signal) => this.onSignal(signal));
    bus.lost.listen(() => listener.ended());
  }

  /** Throws when there is no such portal. May wait for as long as the user leaves a dialog open. */
  async open(isPlasma: boolean): Promise<void> {
    const { bus, shortcuts, listener } = this;
    await bus.subscribe({ sender: DAEMON.destination, member: 'NameOwnerChanged', arg0: NAME });
    for (const name of [SHORTCUTS.interface, REQUEST, SESSION]) {
      await bus.subscribe({ sender: NAME, interface: name });
    }
    // Older portals have no registry, and work out the app from how it was started.
    await bus.call(REGISTRY, 'Register', 'sa{sv}', APP_ID, []).catch(() => undefined);

    const wishes = shortcuts.map(({ id, description, preferredTrigger }) => [
      id,
      writeDictionary({ description, preferred_trigger: preferredTrigger }),
    ]);
    const [, session] = await this.request(
      'CreateSession',
      '',
      [],
      [
        ...writeDictionary({ session_handle_token: SESSION_TOKEN }),
        // Plasma 5 reads them here, and ignores those in BindShortcuts.
        ...(isPlasma ? [['shortcuts', [SHORTCUT_LIST, wishes]]] : []),
      ],
    );
    this.handle = readDictionary(session).session_handle;
    if (typeof this.handle !== 'string') throw new Error('The portal gave no session.');

    // Plasma opens System Settings for every BindShortcuts, and keeps earlier keys working without it.
    if (isPlasma) {
      const [, listed] = await this.request('ListShortcuts', 'o', [this.handle]);
      const known = triggersIn(readDictionary(listed).shortcuts);
      if (shortcuts.every(({ id }) => id in known)) return listener.bound(known);
    }
    const body = [this.handle, wishes, ''];
    const [code, results] = await this.request('BindShortcuts', `o${SHORTCUT_LIST}s`, body);
    if (code !== 0 || !this.announce(readDictionary(results).shortcuts)) listener.refused();
  }

  private async request(
    member: string,
    signature: string,
    body: unknown[],
    options: unknown[] = [],
  ): Promise<unknown[]> {
    const token = newToken();
    const response = new Promise<unknown[]>((resolve) => this.requests.set(token, resolve));
    const dictionary = [...options, ...writeDictionary({ handle_token: token })];
    await this.bus.call(SHORTCUTS, member, `${signature}a{sv}`, ...body, dictionary);
    return response;
  }

  /** Says whether the portal’s list has any of the shortcuts that were asked for. */
  private announce(list: unknown): boolean {
    const triggers = triggersIn(list);
    const hasAny = this.shortcuts.some(({ id }) => id in triggers);
    if (hasAny) this.listener.bound(triggers);
    return hasAny;
  }

  private onSignal({ path, member, body }: BusSignal): void {
    const { listener, handle } = this;
    const [first, second] = body;
    switch (member) {
      case 'Response':
        return this.requests.get(path.slice(path.lastIndexOf('/') + 1))?.(body);
      case 'Activated':
      case 'Deactivated':
        if (first === handle) listener.key(String(second), member === 'Activated');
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

/** Binds nothing, so it shows no dialog. */
export function hasShortcutsPortal(busAddress: string | undefined): Promise<boolean> {
  return hasPortal(busAddress, SHORTCUTS.interface);
}

export async function hasPortal(busAddress: string | undefined, name: string): Promise<boolean> {
  let bus: Bus | undefined;
  try {
    bus = await Bus.connect(busAddress);
    const properties = { ...DESKTOP, interface: 'org.freedesktop.DBus.Properties' };
    await bus.call(properties, 'Get', 'ss', name, 'version');
    return true;
  } catch {
    return false;
  } finally {
    bus?.close();
  }
}

function triggersIn(list: unknown): Triggers {
  const shortcuts = Array.isArray(list) ? (list as [string, unknown][]) : [];
  return Object.fromEntries(
    shortcuts.map(([id, details]) => {
      const trigger = readDictionary(details).trigger_description;
      return [id, typeof trigger === 'string' ? trigger : ''];
    }),
  );
}
