import { app } from 'electron';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { messageOf } from '../../shared/problems';
import { APP_ID } from '../platform/app-id';
import { audioBufferFrames } from '../platform/audio-buffer';
import { watchLauncher } from '../platform/launcher-end';
import { namedProfile } from '../platform/named-profile';
import { VERSION } from '../version';
import { declareAppOrigin, serveAppOrigin } from './app-origin';
import { isHiddenLaunch } from './login-item';

const HEADLESS = '--ozone-platform=headless';

export interface RunningApp {
  /** Called when Sayso is launched again on the same profile. */
  show(): void;
  /** Quitting waits for this. */
  stop(): Promise<void>;
}

/** Claims the profile, waits for Electron, and runs `start` with the profile's folder. */
export function runApp(start: (profile: string) => RunningApp): void {
  try {
    if (process.argv.includes(HEADLESS)) {
      throw new Error('there is no display. Start it from a desktop session, or see sayso --help.');
    }
    const profile = chooseProfile();
    // Two copies would both answer the hotkey.
    if (!app.requestSingleInstanceLock()) {
      console.error('Sayso is already running with this profile.');
      app.quit();
      return;
    }
    // Windows shows a notification only from the id that the installer gave the Start menu's shortcut.
    if (process.platform === 'win32')
      app.setAppUserModelId(process.defaultApp ? process.execPath : APP_ID);
    // The terminal that it was started from may be closed long before it quits.
    for (const output of [process.stdout, process.stderr]) output.on('error', () => undefined);
    // In MB. V8 would otherwise let a busy page's young garbage grow to tens of megabytes.
    app.commandLine.appendSwitch('js-flags', '--max-semi-space-size=4');
    // On Linux the microphone would otherwise come in bursts of over 20 ms.
    if (process.platform === 'linux')
      app.commandLine.appendSwitch('audio-buffer-size', String(audioBufferFrames(process.env)));
    preparePages();
    app
      .whenReady()
      .then(() => supervise(start(profile)))
      .catch(fail);
  } catch (error) {
    fail(error);
  }
}

/** Runs a command with no window, beside the app if that is open, and exits with its code. */
export function runToExit(
  command: (profile: string, interrupted: Promise<void>) => Promise<number>,
): void {
  try {
    const profile = chooseProfile();
    app.setPath('sessionData', commandSessionFolder(profile));
    app.disableHardwareAcceleration();
    app.dock?.hide();
    // The doctor opens a hidden page, and closing that is no reason to quit.
    preparePages();
    app.on('window-all-closed', () => undefined);
    // Electron turns Ctrl+C into a quit, which has to wait until servers are stopped.
    const interrupted = new Promise<void>((resolve) => {
      app.on('will-quit', (event) => {
        event.preventDefault();
        resolve();
      });
    });
    app
      .whenReady()
      .then(async () => app.exit(await command(profile, interrupted)))
      .catch(fail);
  } catch (error) {
    fail(error);
  }
}

/**
 * With no display Chromium must be told so on its command line, which it reads before any script
 * runs. The launcher does that. When Electron was started directly, this starts it again.
 */
export function restartIfHeadless(): void {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform !== 'linux' || DISPLAY || WAYLAND_DISPLAY || process.argv.includes(HEADLESS))
    return;
  const { status } = spawnSync(process.execPath, [HEADLESS, ...process.argv.slice(1)], {
    stdio: 'inherit',
  });
  process.exit(status ?? 1);
}

/** What to tell the user of an installed copy that was built on the runtime meant for tests. */
export function runtimeNotices(): string[] {
  if (!VERSION.includes('test-runtime')) return [];
  return [
    `This is a test build on Electron ${process.versions.electron}, which no longer gets security fixes. It is not for daily use.`,
  ];
}

export function quitWithLauncher(): void {
  watchLauncher(() => void app.whenReady().then(() => app.quit()));
}

function preparePages(): void {
  // A self-hosted service may be on this computer, even with no network at all.
  app.commandLine.appendSwitch('allow-loopback-in-peer-connection');
  declareAppOrigin();
  void app.whenReady().then(() => serveAppOrigin(path.join(app.getAppPath(), 'out', 'renderer')));
}

/** Chromium's own files are locked while the app has them, so commands have another set. */
function commandSessionFolder(profile: string): string {
  const folder = path.join(profile, 'command-line');
  try {
    mkdirSync(folder, { recursive: true });
    return folder;
  } catch {
    // The command can still read the profile, and say what is wrong with it.
    return mkdtempSync(path.join(tmpdir(), 'sayso-'));
  }
}

function fail(error: unknown): void {
  console.error(`Sayso could not start: ${messageOf(error)}`);
  app.exit(1);
}

export function chooseProfile(): string {
  const folder =
    namedProfile(app.commandLine.getSwitchValue('user-data-dir')) || app.getPath('userData');
  mkdirSync(folder, { recursive: true });
  // Keychain entries are named after it, so every spelling of one folder must agree.
  const profile = realpathSync(folder);
  app.setPath('userData', profile);
  return profile;
}

function supervise(running: RunningApp): void {
  app.on('second-instance', (_event, args) => isHiddenLaunch(args) || running.show());
  app.on('activate', () => running.show());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void running.stop().finally(() => app.exit());
  });
}
