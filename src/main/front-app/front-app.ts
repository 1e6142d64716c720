import { messageOf } from '../../shared/problems';
import type { Typing } from '../../shared/tools/desktop-results';
import type { AppWindow, SystemClipboard, WindowSystem } from '../platform/windowing/window-system';
import { safeText, withoutLastLineBreaks } from './safe-text';

/** A held modifier would turn Paste into another shortcut. */
export const MODIFIERS_TIMEOUT_MS = 5000;
/** While the hotkey's own key is down the system sends all keys to Sayso. But a key may be stuck. */
export const OTHER_KEYS_TIMEOUT_MS = 1000;
const POLL_MS = 10;

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** What `FrontApp` needs of the computer. */
export interface FrontAppHost {
  /** Why other apps can never be reached on this system. */
  obstacle?: string;
  open(): Promise<WindowSystem>;
  clipboard: SystemClipboard;
  /** The process that Sayso's own windows belong to. */
  pid: number;
  /** Says whether a text field had the cursor. */
  typeInOwnWindow(text: string): Promise<boolean>;
}

/** Which window was in front at one moment, or why that is not known. It holds none of its content. */
export type NotedApp = { window: AppWindow; selectionStamp?: string } | { unknown: string };

interface TypingOptions {
  signal?: AbortSignal;
  /** The user lets several lines go into an editor or a page that has a terminal in it. */
  linesNearTerminals?: boolean;
}

/** The app that the user is working in: which it is, what is selected in it, and typing into it. */
export class FrontApp {
  private opening?: Promise<WindowSystem>;
  private atTurnStart?: Promise<NotedApp>;
  /** There is one clipboard, so one use must have put it back before the next saves it. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly host: FrontAppHost) {}

  /** Why nothing can be typed or read on this system. `type` then leaves its text on the clipboard. */
  get obstacle(): string | undefined {
    return this.host.obstacle;
  }

  /** Loads and connects now, so that the first use does not wait. Gives the reason if that fails. */
  prepare(): Promise<string | undefined> {
    return this.system().then(() => undefined, messageOf);
  }

  /** Never rejects, and does no work before it returns. */
  async note(): Promise<NotedApp> {
    try {
      const system = await this.system();
      const window = await system.front();
      if (!window) return { unknown: 'No window was in front.' };
      return { window, selectionStamp: await system.selectionStamp?.(window) };
    } catch (error) {
      return { unknown: messageOf(error) };
    }
  }

  /** The user has begun to speak to the assistant, or has sent it a message. */
  beginTurn(): void {
    this.atTurnStart = this.note();
  }

  /** The app that a tool call is about: for a model's call, the one in front when the turn began. */
  forCall(isInTurn = false): Promise<NotedApp> {
    return (isInTurn ? this.atTurnStart : undefined) ?? this.note();
  }

  /**
   * Puts the text at the cursor of the noted app, or else leaves it on the clipboard and says why.
   * After typing, the clipboard is put back once this has resolved. It rejects only when `signal`
   * is aborted and nothing was typed, or when there is no clipboard.
   */
  type(
    text: string,
    noted: NotedApp | Promise<NotedApp>,
    options: TypingOptions = {},
  ): Promise<Typing> {
    const attempt = this.queue.then(async () => {
      try {
        return await this.paste(text, await noted, options);
      } catch (error) {
        options.signal?.throwIfAborted();
        await this.host.clipboard.writeText(text);
        const typing: Typing = { status: 'on-clipboard', text, reason: messageOf(error) };
        return { typing, restored: undefined };
      }
    });
    this.queue = attempt.then(({ restored }) => restored).catch(() => undefined);
    return attempt.then(({ typing }) => typing);
  }

  /** What was selected in the noted app. Throws, with the reason, rather than give any other text. */
  readSelection(noted: NotedApp, signal?: AbortSignal): Promise<{ app: string; text: string }> {
    const reading = this.queue.then(async () => {
      if ('unknown' in noted) throw new Error(noted.unknown);
      const { window, selectionStamp } = noted;
      const { app } = window;
      if (this.isOwn(window))
        throw new Error('Sayso itself was in front, so no other app’s selection was read.');
      const system = await this.system();
      const nothing = new Error(`No text was selected in ${app}, which was in front.`);
      if (!system.selectionStamp) await this.readyForKeys(system, window, signal);
      else if (selectionStamp === undefined) throw nothing;
      else if ((await system.selectionStamp(window)) !== selectionStamp) {
        throw new Error(
          `The selection in ${app} has changed since the request began, so it was not read.`,
        );
      }
      const text = await system.readSelection(window);
      if (text === '') throw nothing;
      return { app, text };
    });
    this.queue = reading.catch(() => undefined);
    return reading;
  }

  /** The noted window, unless it is one of Sayso's own. */
  otherWindow(noted: NotedApp): AppWindow | undefined {
    return 'window' in noted && !this.isOwn(noted.window) ? noted.window : undefined;
  }

  /** On X11: keeps one of Sayso's windows off the screen until the function that it gives is called. */
  async seeThrough(id: number): Promise<() => void> {
    const undo = await (await this.system()).seeThrough?.(id);
    if (undo) return undo;
    throw new Error('This system has another way to keep a window off the screen.');
  }

  /** Waits until the clipboard has been put back. */
  async close(): Promise<void> {
    await this.queue;
    (await this.opening?.catch(() => undefined))?.close();
    this.opening = undefined;
  }

  private isOwn(window: AppWindow): boolean {
    return window.pid === this.host.pid;
  }

  private async system(): Promise<WindowSystem> {
    if (this.host.obstacle) throw new Error(this.host.obstacle);
    this.opening ??= this.host.open().catch((error: unknown) => {
      this.opening = undefined;
      throw new Error(`Sayso cannot reach other apps here: ${messageOf(error)}`);
    });
    return this.opening;
  }

  /** Throws the reason why the text was not typed. */
  private async paste(
    wanted: string,
    noted: NotedApp,
    { signal, linesNearTerminals }: TypingOptions,
  ): Promise<{ typing: Typing; restored?: Promise<void> }> {
    if ('unknown' in noted) throw new Error(noted.unknown);
    const { window } = noted;
    const { app, isTerminal } = window;
    const system = await this.system();
    const safe = safeText(wanted, isTerminal);
    const text = window.mayHoldTerminal ? withoutLastLineBreaks(safe) : safe;
    if (text === '') throw new Error(`The text has nothing that can be typed into ${app}.`);
    // Joined into one line, several commands would become one command's arguments.
    if (isTerminal && text.includes('\n')) {
      throw new Error(`${app} is a terminal, where each line of the text would run as a command.`);
    }
    if (window.mayHoldTerminal && !linesNearTerminals && /[\r\n]/.test(text)) {
      throw new Error(
        `The cursor may be in a terminal inside ${app}, where each line would run as a command. Settings can allow several lines there, under Tools, Type text.`,
      );
    }
    const typing: Typing = { status: 'typed', text, app };

    if (this.isOwn(window)) {
      await this.checkFocus(system, window);
      if (await this.host.typeInOwnWindow(text)) return { typing: { ...typing, app: 'Sayso' } };
      throw new Error('Sayso itself was in front, with the cursor in no text field.');
    }
    const started = Date.now();
    await this.readyForKeys(system, window, signal, started);
    const restore = await this.host.clipboard.save(isTerminal && system.hasPrimarySelection);
    // Again, since saving a large picture takes a while.
    await this.readyForKeys(system, window, signal, started);
    const { wasTaken, finished } = await system.paste(text, window);
    if (wasTaken) {
      const restored = finished
        .then((isUntouched) => (isUntouched ? restore() : undefined))
        .catch((error: unknown) =>
          console.error(`The clipboard was not put back: ${messageOf(error)}`),
        );
      return { typing, restored };
    }
    const isUntouched = await finished;
    // A cancelled call leaves no text on the clipboard, which would then stay empty.
    if (isUntouched && signal?.aborted) await restore();
    throw new Error(`${app} did not take the text. The cursor may not be in a text field.`);
  }

  private async readyForKeys(
    system: WindowSystem,
    window: AppWindow,
    signal?: AbortSignal,
    started = Date.now(),
  ): Promise<void> {
    const refusal = system.refusal(window);
    if (refusal) throw new Error(refusal);
    for (; ; await sleep(POLL_MS)) {
      signal?.throwIfAborted();
      const held = await system.heldKeys();
      const waited = Date.now() - started;
      if (held === 'none' || (held === 'others' && waited >= OTHER_KEYS_TIMEOUT_MS)) break;
      if (waited >= MODIFIERS_TIMEOUT_MS)
        throw new Error('A key such as Ctrl or Shift stayed down.');
    }
    await this.checkFocus(system, window);
  }

  private async checkFocus(system: WindowSystem, window: AppWindow): Promise<void> {
    const now = await system.front();
    if (now?.id === window.id && now.pid === window.pid) return;
    throw new Error(`The focus has moved from the window of ${window.app} that was in front.`);
  }
}
