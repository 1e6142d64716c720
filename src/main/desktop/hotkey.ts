import {
  app,
  BrowserWindow,
  globalShortcut,
  powerMonitor,
  shell,
  systemPreferences,
} from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { MODIFIERS } from '../../shared/settings/chord';
import { HotkeyControl, type HotkeySystem } from '../hotkey/hotkey-control';
import { keyOfCode, type Layout } from '../hotkey/keyboard';
import type { MacPrivacy } from '../hotkey/permissions';
import { Portal } from '../hotkey/portal';
import { watchScreenLock } from '../hotkey/screen-lock';
import { permissionHolder } from '../platform/permission-holder';
import type { StartWorker } from '../workers/worker';
import { startKeyHook } from './key-hook';

/** Loading D-Bus takes some 50 ms, which start-up should not wait for. */
const LOCK_WATCH_DELAY_MS = 1000;
/** A page that has crashed never answers. */
const LAYOUT_TIMEOUT_MS = 3000;
const SYSTEM_BUS = 'unix:path=/var/run/dbus/system_bus_socket';

const macPrivacy: MacPrivacy = {
  holder: permissionHolder(process.ppid, process.env),
  isTrusted: (prompt) => systemPreferences.isTrustedAccessibilityClient(prompt),
  microphone: () => systemPreferences.getMediaAccessStatus('microphone'),
  askForMicrophone: () => systemPreferences.askForMediaAccess('microphone'),
  open: (url) => shell.openExternal(url),
};

/** The talk key, joined to this computer's keyboard, windows and power events. */
export class Hotkey extends HotkeyControl {
  private lockWatchTimer?: ReturnType<typeof setTimeout>;
  private lockWatch?: Promise<() => void>;

  constructor(mainWindow: BrowserWindow, startWorker: StartWorker) {
    super(systemFor(mainWindow, startWorker));
    this.listenIn(mainWindow.webContents);
    app.on('browser-window-created', (_event, window) => this.listenIn(window.webContents));
    app.on('browser-window-focus', () => void this.onFocus());
    // What is typed in another app is never recorded.
    app.on('browser-window-blur', () => this.cancelRecording());
    powerMonitor.on('lock-screen', () => this.onLock('locked'));
    powerMonitor.on('unlock-screen', () => this.onLock('unlocked'));
    powerMonitor.on('suspend', () => this.onAway());
    powerMonitor.on('resume', () => this.onWake());
  }

  override start(): Promise<void> {
    if (process.platform === 'linux') {
      const { DBUS_SESSION_BUS_ADDRESS: session, DBUS_SYSTEM_BUS_ADDRESS: system } = process.env;
      this.lockWatchTimer = setTimeout(() => {
        const addresses = { session, system: system ?? SYSTEM_BUS };
        this.lockWatch = watchScreenLock(addresses, (event) => this.onLock(event));
      }, LOCK_WATCH_DELAY_MS);
    }
    return super.start();
  }

  override stop(): void {
    clearTimeout(this.lockWatchTimer);
    void this.lockWatch?.then((stop) => stop());
    super.stop();
  }

  private listenIn(webContents: Electron.WebContents): void {
    webContents.on('before-input-event', (_event, input) => {
      const key = keyOfCode(input.code);
      if (input.type === 'keyUp') return this.onWindowKey({ type: 'up', key });
      if (input.isAutoRepeat) return;
      const { control: Control, alt: Alt, shift: Shift, meta: Super } = input;
      const modifiers = MODIFIERS.filter((name) => ({ Control, Alt, Shift, Super })[name]);
      this.onWindowKey({ type: 'down', key, modifiers }, input.key === 'AltGraph');
    });
  }
}

function systemFor(mainWindow: BrowserWindow, startWorker: StartWorker): HotkeySystem {
  const { platform, env } = process;
  const isWayland = platform === 'linux' && env.XDG_SESSION_TYPE === 'wayland';
  return {
    platform,
    shortcuts: globalShortcut,
    startHook: (report, onCrash) => startKeyHook(startWorker, report, onCrash),
    portal: isWayland ? new Portal(env.DBUS_SESSION_BUS_ADDRESS) : undefined,
    privacy: platform === 'darwin' ? macPrivacy : undefined,
    readLayout: () => readLayout(mainWindow),
    focus() {
      const focused = BrowserWindow.getFocusedWindow();
      if (!focused) return undefined;
      return focused === mainWindow ? 'main' : 'other';
    },
  };
}

/** Only a page can read the keyboard layout, which it can also do while hidden. */
async function readLayout(window: BrowserWindow): Promise<Layout | undefined> {
  const script = 'navigator.keyboard.getLayoutMap().then((map) => [...map])';
  const reading = window.webContents.executeJavaScript(script) as Promise<[string, string][]>;
  const entries = await Promise.race([reading, sleep(LAYOUT_TIMEOUT_MS, undefined)]);
  return (
    entries && Object.fromEntries(entries.map(([code, character]) => [keyOfCode(code), character]))
  );
}
