import { setTimeout as sleep } from 'node:timers/promises';
import type { Extensions } from 'x11';
import { isTerminal, mayHoldTerminal, mayShowTerminalPage } from './terminals';
import type { AppWindow, HeldKeys, Paste, WindowSystem } from './window-system';
import { ask, X11Connection } from './x11-connection';
import { seeThrough } from './x11-see-through';
import { ownerOf, readPrimary, TextOffer } from './x11-selections';

/** An app that has not asked for the text by then has no place for it. */
const FETCH_TIMEOUT_MS = 3000;
/** Some apps ask twice, for the text in two forms. */
const SECOND_FETCH_MS = 250;
const CORE_KEYBOARD = 0x100;
/** Caps Lock and Num Lock. */
const LOCKS = 0b1_0010;
const NEW_OWNER = 1;
/** Each key's symbol, and its place on a PC keyboard for a layout that lacks the symbol. */
const KEYS = {
  control: [0xffe3, 37],
  shift: [0xffe1, 50],
  insert: [0xff63, 118],
  v: [0x76, 55],
} as const;

export async function openX11(): Promise<WindowSystem> {
  const x = await X11Connection.open();
  const load = <Name extends keyof Extensions>(name: Name): Promise<Extensions[Name]> =>
    ask((reply) => x.client.require(name, reply));
  try {
    const [xtest, fixes, shape, xkb] = await Promise.all([
      load('xtest'),
      load('fixes'),
      load('shape'),
      load('xkb'),
    ]);
    return new X11System(x, { xtest, fixes, shape, xkb });
  } catch (error) {
    x.client.terminate();
    throw error;
  }
}

class X11System implements WindowSystem {
  readonly hasPrimarySelection = true;
  private selectionChanges = 0;

  constructor(
    private readonly x: X11Connection,
    private readonly extensions: Extensions,
  ) {
    extensions.fixes.SelectSelectionInput(x.window, x.atoms.PRIMARY, NEW_OWNER);
    x.events.listen(({ selectionTimestamp }) => {
      if (selectionTimestamp !== undefined) this.selectionChanges++;
    });
  }

  async front(): Promise<AppWindow | undefined> {
    const { x } = this;
    const id = await x.numberProperty(x.root, x.atoms._NET_ACTIVE_WINDOW);
    if (!id) return undefined;
    const [pid, { data }, title, { width, height }] = await Promise.all([
      x.numberProperty(id, x.atoms._NET_WM_PID),
      x.property(id, x.atoms.WM_CLASS),
      x.property(id, x.atoms._NET_WM_NAME),
      ask<AppWindow['size']>((reply) => x.client.GetGeometry(id, reply)),
    ]);
    const [instance = '', kind = ''] = data.toString().split('\0');
    // "org.gnome.Nautilus" is Nautilus.
    const name = (kind || instance).replace(/^\w+\.[\w.]+\./, '');
    const app = name.charAt(0).toUpperCase() + name.slice(1);
    const size = { width, height };
    return {
      id,
      pid,
      size,
      app: app || 'the app in front',
      isTerminal: isTerminal(instance, kind),
      mayHoldTerminal:
        mayHoldTerminal(instance, kind) || mayShowTerminalPage(kind, title.data.toString()),
    };
  }

  async heldKeys(): Promise<HeldKeys> {
    const [{ baseMods }, keys] = await Promise.all([
      this.keyboardState(),
      ask<Buffer>((reply) => this.x.client.QueryKeymap(reply)),
    ]);
    if (baseMods & ~LOCKS) return 'modifiers';
    return keys.some(Boolean) ? 'others' : 'none';
  }

  refusal(): undefined {
    return undefined;
  }

  /**
   * Terminals agree only on Shift+Insert, which in some pastes the primary selection. An editor
   * must keep that one: losing it would drop the highlight on the text that is to be replaced.
   */
  async paste(text: string, window: AppWindow): Promise<Paste> {
    const { CLIPBOARD, PRIMARY } = this.x.atoms;
    const keys = await this.keycodes(window.isTerminal ? ['shift', 'insert'] : ['control', 'v']);
    const offer = new TextOffer(
      this.x,
      window.isTerminal ? [CLIPBOARD, PRIMARY] : [CLIPBOARD],
      text,
    );
    const { xtest } = this.extensions;
    for (const key of keys) xtest.FakeInput(xtest.KeyPress, key, 0, 0, 0, 0);
    for (const key of keys.toReversed()) xtest.FakeInput(xtest.KeyRelease, key, 0, 0, 0, 0);

    const wasTaken = await offer.isFetchedBy(window.id, FETCH_TIMEOUT_MS);
    return {
      wasTaken,
      finished: sleep(wasTaken ? SECOND_FETCH_MS : 0).then(() => offer.withdraw()),
    };
  }

  async selectionStamp(window: AppWindow): Promise<string | undefined> {
    const owner = await ownerOf(this.x, this.x.atoms.PRIMARY);
    return this.x.isSameProgram(owner, window.id) ? `${owner}:${this.selectionChanges}` : undefined;
  }

  readSelection(): Promise<string> {
    return readPrimary(this.x);
  }

  seeThrough(id: number): Promise<() => void> {
    return seeThrough(this.x, this.extensions.shape, id);
  }

  close(): void {
    this.x.client.terminate();
  }

  private keyboardState(): Promise<{ group: number; baseMods: number }> {
    return ask((reply) => this.extensions.xkb.GetState(CORE_KEYBOARD, reply));
  }

  /** Asked each time, since the layout can change. */
  private async keycodes(names: (keyof typeof KEYS)[]): Promise<number[]> {
    const { min_keycode: first, max_keycode: last } = this.x.display;
    const [{ group }, rows] = await Promise.all([
      this.keyboardState(),
      ask<number[][]>((reply) => this.x.client.GetKeyboardMapping(first, last - first + 1, reply)),
    ]);
    return names.map((name) => {
      const [symbol, usualPlace] = KEYS[name];
      // A key's row starts with two symbols for the first layout, and two for the second.
      const inLayout = rows.findIndex((row) => row[group === 1 ? 2 : 0] === symbol);
      const place = inLayout >= 0 ? inLayout : rows.findIndex((row) => row.includes(symbol));
      return place >= 0 ? first + place : usualPlace;
    });
  }
}
