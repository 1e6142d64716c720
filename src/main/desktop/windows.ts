import { app, BrowserWindow, dialog, nativeTheme, type WebContents } from 'electron';
import type { Pushes } from '../../shared/ipc/contract';
import type { SettingsPage } from '../../shared/settings/pages';
import { Signal } from '../../shared/signal';
import type { JsonStorage } from '../settings/json-storage';
import { APP_ORIGIN } from './app-origin';
import { offerContextMenu } from './menus';
import { OverlayWindow } from './overlay-window';
import { PromptWindow } from './prompt-window';
import { lastPlacement, rememberPlacement } from './window-bounds';

interface WindowsOptions {
  preload: string;
  icon: string;
  placement: JsonStorage;
  startsHidden: boolean;
}

export function push<Name extends keyof Pushes>(
  contents: WebContents,
  name: Name,
  value: Pushes[Name],
): void {
  if (!contents.isDestroyed()) contents.send(name, value);
}

/** A page that crashes this often within a minute would go on doing so. */
const MAX_CRASHES = 3;

/** The conversation window, and the settings window and the approval prompt while they are open. */
export class Windows {
  /** The conversation window gained or lost the focus. */
  readonly changed = new Signal();
  readonly putAway = new Signal();
  readonly settingsOpened = new Signal();
  /** The conversation page crashed, and is being loaded again. */
  readonly crashed = new Signal();
  readonly main: BrowserWindow;
  readonly overlay: OverlayWindow;
  readonly prompt = new PromptWindow((options) => this.create('#approvals', options));
  private isQuitting = false;
  private settings?: BrowserWindow;

  constructor(private readonly options: WindowsOptions) {
    const { placement, startsHidden } = options;
    const last = lastPlacement(placement);
    const size = { width: 1040, height: 720, ...last?.bounds };
    const main = (this.main = this.create('', { title: 'Sayso', ...size, show: !startsHidden }));
    this.overlay = new OverlayWindow(main);
    if (last?.maximized && startsHidden) main.once('show', () => main.maximize());
    else if (last?.maximized) main.maximize();
    rememberPlacement(main, placement);

    const onFocusChange = (): void => this.changed.emit();
    main.on('focus', onFocusChange).on('blur', onFocusChange).on('hide', onFocusChange);
    app.on('before-quit', () => (this.isQuitting = true));
    // The page has the microphone and the session, so the window is only put away.
    main.on('close', (event) => {
      if (this.isQuitting) return;
      event.preventDefault();
      main.hide();
      this.putAway.emit();
    });
    main.on('closed', () => app.quit());
  }

  get inFront(): boolean {
    return !this.main.isDestroyed() && this.main.isVisible() && this.main.isFocused();
  }

  get hasSettingsOpen(): boolean {
    return this.settings?.isDestroyed() === false;
  }

  showMain(): void {
    if (this.main.isMinimized()) this.main.restore();
    this.main.show();
  }

  showSettings(page?: SettingsPage): void {
    if (this.settings && !this.settings.isDestroyed()) {
      if (page) push(this.settings.webContents, 'onSettingsPage', page);
      this.settings.show();
      return;
    }
    const options = { title: 'Sayso Settings', width: 900, height: 720 };
    this.settings = this.create(`#settings/${page ?? ''}`, options);
    this.settingsOpened.emit();
  }

  broadcast<Name extends keyof Pushes>(name: Name, value: Pushes[Name]): void {
    for (const window of [this.main, this.settings, this.prompt.window]) {
      if (window?.isDestroyed() === false) push(window.webContents, name, value);
    }
  }

  private create(route: string, options: Electron.BrowserWindowConstructorOptions): BrowserWindow {
    const window = new BrowserWindow({
      minWidth: 400,
      minHeight: 480,
      ...options,
      autoHideMenuBar: true,
      icon: this.options.icon,
      // The page's own background, so that nothing flashes before it paints.
      backgroundColor: nativeTheme.shouldUseDarkColors ? '#141417' : '#ffffff',
      webPreferences: {
        preload: this.options.preload,
        sandbox: true,
        contextIsolation: true,
        spellcheck: false,
        // Most turns happen while another app is in front.
        backgroundThrottling: false,
      },
    });
    window.on('page-title-updated', (event) => event.preventDefault());
    offerContextMenu(window.webContents);
    this.reloadAfterCrash(window);
    window.loadURL(`${APP_ORIGIN}/index.html${route}`).catch(console.error);
    return window;
  }

  private reloadAfterCrash(window: BrowserWindow): void {
    let crashes: number[] = [];
    window.webContents.on('render-process-gone', (_event, { reason }) => {
      if (this.isQuitting) return;
      console.error(`The page of "${window.title}" ended (${reason}).`);
      if (window === this.main) this.crashed.emit();
      crashes = [...crashes.filter((at) => at > Date.now() - 60_000), Date.now()];
      // Not at once: Electron is still tearing the page down.
      if (crashes.length <= MAX_CRASHES) return void setImmediate(() => window.reload());
      dialog.showErrorBox(
        'Sayso keeps crashing',
        `Its window ended again (${reason}). Saved conversations are safe.`,
      );
      window.destroy();
    });
  }
}
