import type { BrowserWindow } from 'electron';
import { OVERLAY_FRAME } from '../../shared/ipc/presence';
import { areaInUse, floatingOptions, keepOnTop } from './floating';

const PILL = { width: 400, height: 56, marginBottom: 28 };

/** The pill's window. The conversation page opens it and draws in it, and it is shown from here. */
export class OverlayWindow {
  private window?: Electron.BrowserWindow;
  private isWanted = false;

  /** This is the one window that `opener` may open, and it can load nothing. */
  constructor(opener: BrowserWindow) {
    opener.webContents.setWindowOpenHandler(({ url, frameName }) => {
      if (url !== 'about:blank' || frameName !== OVERLAY_FRAME) return { action: 'deny' };
      return { action: 'allow', overrideBrowserWindowOptions: options() };
    });
    opener.webContents.on('did-create-window', (window) => {
      this.window = window;
      keepOnTop(window);
      window.setIgnoreMouseEvents(true);
      this.show(this.isWanted);
    });
  }

  show(isWanted: boolean): void {
    this.isWanted = isWanted;
    const { window } = this;
    if (!window || window.isDestroyed()) return;
    if (!isWanted) return window.hide();

    const { width, height, marginBottom } = PILL;
    const area = areaInUse();
    const x = Math.round(area.x + (area.width - width) / 2);
    window.setBounds({ x, y: area.y + area.height - height - marginBottom, width, height });
    window.showInactive();
  }
}

function options(): Electron.BrowserWindowConstructorOptions {
  const { width, height } = PILL;
  return { ...floatingOptions(), width, height, transparent: true, backgroundColor: '#00000000' };
}
