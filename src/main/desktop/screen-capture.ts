import { BrowserWindow, desktopCapturer, screen } from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { withinSide } from '../../shared/conversation/fit-picture';
import { MAX_PICTURE_SIDE } from '../../shared/limits';
import type { FrontApp } from '../front-app/front-app';
import type { AppWindow } from '../platform/windowing/window-system';
import type { ScreenCapture } from '../services';
import { rejectOnAbort } from '../tools/reject-on-abort';
import { fitImage } from './pictures';

/** For the apps that were under Sayso's windows to draw themselves again. */
const REDRAW_MS = 250;

type Source = Electron.DesktopCapturerSource;
type IsInTheWay = (own: Electron.BrowserWindow) => boolean;

const ALL: IsInTheWay = () => true;

/** Pictures of the screen. They are only ever in memory. */
export class SystemScreen implements ScreenCapture {
  /** One capture must not put Sayso's windows back while another needs them gone. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly frontApp: FrontApp,
    private readonly isWayland: boolean,
  ) {}

  window({ id, app, size }: AppWindow, signal: AbortSignal): Promise<string> {
    // The rest of Sayso's windows are behind it, and need not flicker.
    const isOver: IsInTheWay = (own) => own.isAlwaysOnTop() || own.isFocused();
    return this.capture(signal, isOver, async () => {
      const thumbnailSize = withinSide(size);
      const sources = await desktopCapturer.getSources({ types: ['window'], thumbnailSize });
      const source = sources.find((each) => each.id.startsWith(`window:${id}:`));
      if (source) return source;
      throw new Error(`The window of ${app} that was in front is no longer on the screen.`);
    });
  }

  /** The one that the pointer is on. */
  display(signal: AbortSignal): Promise<string> {
    return this.capture(signal, ALL, async () => {
      const { id, size, scaleFactor } = screen.getDisplayNearestPoint(
        screen.getCursorScreenPoint(),
      );
      const thumbnailSize = withinSide({
        width: size.width * scaleFactor,
        height: size.height * scaleFactor,
      });
      const sources = await desktopCapturer.getSources({ types: ['screen'], thumbnailSize });
      const source =
        sources.length === 1 ? sources[0] : sources.find((each) => each.display_id === String(id));
      if (source) return source;
      throw new Error(
        'The system does not say which display is in use. Look at the window instead.',
      );
    });
  }

  chosen(signal: AbortSignal): Promise<string> {
    return this.capture(signal, ALL, async () => {
      const thumbnailSize = { width: MAX_PICTURE_SIDE, height: MAX_PICTURE_SIDE };
      const [source] = await desktopCapturer
        .getSources({ types: ['screen', 'window'], thumbnailSize })
        .catch(() => []);
      if (source) return source;
      throw new Error('Nothing was shared in the desktop’s dialog, so no picture was taken.');
    });
  }

  private async capture(
    signal: AbortSignal,
    isInTheWay: IsInTheWay,
    find: () => Promise<Source>,
  ): Promise<string> {
    const finding = this.queue.then(async () => {
      signal.throwIfAborted();
      const shown = BrowserWindow.getAllWindows().filter(
        (window) => window.isVisible() && !window.isMinimized() && isInTheWay(window),
      );
      // A window may close meanwhile, and is then out of the picture as well.
      const hidden = await Promise.allSettled(shown.map((window) => this.takeAway(window)));
      try {
        if (
          hidden.some(({ status }, index) => status === 'rejected' && !shown[index]?.isDestroyed())
        ) {
          throw new Error('Sayso could not take its own windows out of the picture.');
        }
        if (shown.length > 0) await sleep(REDRAW_MS);
        return await Promise.race([find(), rejectOnAbort(signal)]);
      } finally {
        for (const each of hidden) if (each.status === 'fulfilled') each.value();
      }
    });
    this.queue = finding.then(
      () => undefined,
      () => undefined,
    );
    const { thumbnail } = await finding;
    if (thumbnail.isEmpty()) throw new Error('The system gave an empty picture.');
    return fitImage(thumbnail);
  }

  /** Resolves with the function that puts the window back. */
  private async takeAway(window: Electron.BrowserWindow): Promise<() => void> {
    const ifOpen = (change: () => void) => (): void => {
      if (!window.isDestroyed()) change();
    };
    if (this.isWayland) {
      window.hide();
      return ifOpen(() => window.showInactive());
    }
    if (process.platform === 'linux') {
      return this.frontApp.seeThrough(window.getNativeWindowHandle().readUInt32LE());
    }
    window.setOpacity(0);
    return ifOpen(() => window.setOpacity(1));
  }
}
