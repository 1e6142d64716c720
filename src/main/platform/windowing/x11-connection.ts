import x11, { type Client, type Display, type Property, type Reply, type XEvent } from 'x11';
import { Signal } from '../../../shared/signal';

const ATOM_NAMES = [
  '_NET_ACTIVE_WINDOW',
  '_NET_WM_NAME',
  '_NET_WM_PID',
  'ATOM',
  'CLIPBOARD',
  'INCR',
  'PRIMARY',
  'SAYSO_SELECTION',
  'STRING',
  'TARGETS',
  'TEXT',
  'UTF8_STRING',
  'WM_CLASS',
  'text/plain',
  'text/plain;charset=utf-8',
  'x-kde-passwordManagerHint',
] as const;
type Atoms = Record<(typeof ATOM_NAMES)[number], number>;

/** A server answers within a millisecond, unless a client has grabbed it or it has gone. */
const REPLY_TIMEOUT_MS = 3000;
const MAX_PROPERTY_WORDS = 1024 * 1024;

/** Sends one request to the X server, and gives its reply. */
export function ask<Value>(send: (reply: Reply<Value>) => void): Promise<Value> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(
      () => reject(new Error('The X server did not answer.')),
      REPLY_TIMEOUT_MS,
    );
    send((error, value) => {
      clearTimeout(timer);
      if (error) reject(error);
      else resolve(value);
      return true;
    });
  });
}

/** Sayso's own connection to the X server, with a window that is never shown. */
export class X11Connection {
  readonly events = new Signal<XEvent>();
  readonly client: Client;
  readonly root: number;
  /** It owns selections, and receives them. */
  readonly window: number;

  private constructor(
    readonly display: Display,
    readonly atoms: Atoms,
  ) {
    const client = (this.client = display.client);
    this.root = display.screen[0].root;
    this.window = client.AllocID();
    const eventMask = x11.eventMask.PropertyChange;
    client.CreateWindow(this.window, this.root, 0, 0, 1, 1, 0, 0, x11.InputOnly, 0, { eventMask });
    client.on('event', (event) => this.events.emit(event));
  }

  static async open(): Promise<X11Connection> {
    const display = await ask<Display>((reply) => {
      // A window may close before a request that names it arrives, which is no fault of Sayso's.
      x11.createClient({ shm: false }, reply).on('error', () => undefined);
    });
    const intern = (name: string): Promise<number> =>
      ask((reply) => display.client.InternAtom(false, name, reply));
    const atoms = await Promise.all(ATOM_NAMES.map(async (name) => [name, await intern(name)]));
    return new X11Connection(display, Object.fromEntries(atoms) as Atoms);
  }

  property(window: number, name: number, remove = false): Promise<Property> {
    return ask((reply) =>
      this.client.GetProperty(Number(remove), window, name, 0, 0, MAX_PROPERTY_WORDS, reply),
    );
  }

  async numberProperty(window: number, name: number): Promise<number | undefined> {
    const { data } = await this.property(window, name);
    return data.length >= 4 ? data.readUInt32LE() : undefined;
  }

  /** The server gives each program its own range of ids. */
  isSameProgram(one: number, other: number): boolean {
    return ((one ^ other) & ~this.display.resource_mask) === 0;
  }

  /** The next event that matches, or undefined after `timeoutMs`. */
  nextEvent(matches: (event: XEvent) => boolean, timeoutMs: number): Promise<XEvent | undefined> {
    return new Promise((resolve) => {
      const end = (event?: XEvent): void => {
        if (event && !matches(event)) return;
        clearTimeout(timer);
        this.events.forget(end);
        resolve(event);
      };
      const timer = setTimeout(end, timeoutMs);
      this.events.listen(end);
    });
  }
}
