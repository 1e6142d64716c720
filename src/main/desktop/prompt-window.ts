import type { BrowserWindow } from 'electron';
import { Signal } from '../../shared/signal';
import { areaInUse, floatingOptions, keepOnTop } from './floating';

const SIZE = { width: 440, height: 350 };
const MARGIN = 24;

type Open = (options: Electron.BrowserWindowConstructorOptions) => BrowserWindow;

/** The window that asks for approval: over every app, and without the focus where that can be had. */
export class PromptWindow {
  /** It appeared, or was closed. */
  readonly changed = new Signal();
  window?: BrowserWindow;
  private hasAppeared = false;

  constructor(private readonly open: Open) {}

  get isShown(): boolean {
    return this.window?.isDestroyed() === false && this.hasAppeared;
  }

  show(isWanted: boolean): void {
    const open = this.window?.isDestroyed() === false ? this.window : undefined;
    if (!isWanted) return open?.destroy();
    if (open) return;

    this.hasAppeared = false;
    const area = areaInUse();
    const window = (this.window = this.open({
      ...floatingOptions(),
      ...SIZE,
      title: 'Sayso asks',
      x: area.x + area.width - SIZE.width - MARGIN,
      y: area.y + MARGIN,
      minWidth: SIZE.width,
      minHeight: SIZE.height,
      acceptFirstMouse: true,
    }));
    keepOnTop(window);
    // Should it be given the focus, no key reaches its page. The chords are heard in main.
    window.webContents.on('before-input-event', (event) => event.preventDefault());
    // Not on "ready-to-show", which a hidden Wayland window never is.
    window.webContents.once('did-finish-load', () => {
      window.showInactive();
      this.hasAppeared = true;
      this.changed.emit();
    });
    window.once('closed', () => this.changed.emit());
  }
}
