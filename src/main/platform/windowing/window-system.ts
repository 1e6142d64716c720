/** What Sayso needs of a system in order to work with other apps' windows. */

export interface AppWindow {
  /** The system's number for the window. Electron's capture sources go by the same one. */
  id: number;
  pid?: number;
  /** As the user knows the app. */
  app: string;
  isTerminal: boolean;
  /** An editor or a web page with a terminal in it, which may be where the cursor is. */
  mayHoldTerminal: boolean;
  size: { width: number; height: number };
}

export type HeldKeys = 'modifiers' | 'others' | 'none';

export interface Paste {
  /** False only where the system shows that the app never asked for the text. */
  wasTaken: boolean;
  /** Resolves when the clipboard may be put back: with false if something else has been copied since. */
  finished: Promise<boolean>;
}

export interface WindowSystem {
  /** Pasting into a terminal replaces the text that a middle click pastes, too. */
  readonly hasPrimarySelection: boolean;
  front(): Promise<AppWindow | undefined>;
  heldKeys(): Promise<HeldKeys>;
  /** Why the system would not pass Sayso's keys to this window. */
  refusal(window: AppWindow): string | undefined;
  /** Replaces the clipboard, and presses the window's keys for pasting. */
  paste(text: string, window: AppWindow): Promise<Paste>;
  /**
   * Reads no text. It differs once the selection has changed, and is undefined when the window's
   * app has no selection. Absent where the system tells neither.
   */
  selectionStamp?(window: AppWindow): Promise<string | undefined>;
  /** Empty when nothing is selected. The clipboard is as it was afterwards. */
  readSelection(window: AppWindow): Promise<string>;
  /** On X11: keeps a window off the screen until the function that it gives is called. */
  seeThrough?(id: number): Promise<() => void>;
  close(): void;
}

export interface SystemClipboard {
  readText(): Promise<string>;
  writeText(text: string): Promise<void>;
  /** Resolves with the function that puts back what is there now. */
  save(withPrimarySelection: boolean): Promise<() => Promise<void>>;
}
