import {
  app,
  BrowserWindow,
  globalShortcut,
  powerMonitor,
  shell,
  systemPreferences,
} from 'electron';
import { setTimeout as sleep } from 'node:timers/promises';
import { messageOf } from '../../shared/problems';
import { MODIFIERS } from '../../shared/settings/chord';
import { HotkeyControl, type HotkeySystem } from '../hotkey/hotkey-control';
import { keyOfCode, type Layout } from '../hotkey/keyboard';
import type { MacPrivacy } from '../hotkey/permissions';
import { Portal } from '../hotkey/portal';
import { watchScreenLock } from '../hotkey/screen-lock';
import type { ShortcutRegistry } from '../hotkey/shortcut';
import { ensureDesktopEntry } from '../platform/desktop-entry';
import { isNativeWayland, isWaylandSession } from '../platform/display';
import { launchCommand } from '../platform/launch-command';
import { permissionHolder } from '../platform/permission-holder';
import type { StartWorker } from '../workers/worker';
import { thisDisplay } from './floating';
import { startKeyHook } from './key-hook';
import { thisLaunch } from './login-item';

/** Loading D-Bus takes some 50 ms, which start-up should not wait for. */
const LOCK_WATCH_DELAY_MS = 1000;
/** A page that has crashed never answers. */
const LAYOUT_TIMEOUT_MS = 3000;
const SYSTEM_BUS = 'unix:path=/var/run/dbus/system_bus_socket';

/** On native Wayland, Electron says that it registered a shortcut whether or not it did. */
const NO_SHORTCUTS: ShortcutRegistry = { register: () => false, unregister: () => undefined };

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

  /** On Linux, where Electron does not report it. */
  watchScreenLock(): void {
    if (process.platform !== 'linux') return;
    const { DBUS_SESSION_BUS_ADDRESS: session, DBUS_SYSTEM_BUS_ADDRESS: system } = process.env;
    this.lockWatchTimer = setTimeout(() => {
      const addresses = { session, system: system ?? SYSTEM_BUS };
      this.lockWatch = watchScreenLock(addresses, (event) => this.onLock(event));
    }, LOCK_WATCH_DELAY_MS);
  }

  override stop(): void {
    clearTimeout(this.lockWatchTimer);
    void this.lockWatch?.then((stop) => stop());
    super.stop();
  }

  private listenIn(webContents: Electron.WebContents): void {
    webContents.on('before-input-event', (event, input) => {
      const key = keyOfCode(input.code);
      if (input.type === 'keyUp') return this.onWindowKey({ type: 'up', key });
      const { control: Control, alt: Alt, shift: Shift, meta: Super } = input;
      const modifiers = MODIFIERS.filter((name) => ({ Control, Alt, Shift, Super })[name]);
      const report = { type: 'down', key, modifiers } as const;
      if (this.approvalKeys.onWindowKey(report)) event.preventDefault();
      else if (!input.isAutoRepeat) this.onWindowKey(report, input.key === 'AltGraph');
    });
  }
}

function systemFor(mainWindow: BrowserWindow, startWorker: StartWorker): HotkeySystem {
  const { platform, env } = process;
  return {
    platform,
    shortcuts: isNativeWayland(thisDisplay()) ? NO_SHORTCUTS : globalShortcut,
    startHook: (report, onCrash) => startKeyHook(startWorker, report, onCrash),
    portal: isWaylandSession(platform, env) ? openPortal() : undefined,
    privacy: platform === 'darwin' ? macPrivacy : undefined,
    readLayout: () => readLayout(mainWindow),
    focus() {
      const focused = BrowserWindow.getFocusedWindow();
      if (!focused) return undefined;
      return focused === mainWindow ? 'main' : 'other';
    },
  };
}

function openPortal(): Portal {
  const { env } = process;
  try {
    ensureDesktopEntry(launchCommand(thisLaunch()), env);
  } catch (error) {
    console.error(`The portal may refuse Sayso, which has no desktop entry: ${messageOf(error)}`);
  }
  return new Portal(env.DBUS_SESSION_BUS_ADDRESS, env.XDG_CURRENT_DESKTOP);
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
