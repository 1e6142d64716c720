import { app } from 'electron';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ENTRY_NAME } from '../platform/desktop-entry';
import { ownAppImage, type Launch } from '../platform/launch-command';
import { HIDDEN, loginItem, type LoginItem } from '../platform/login-item';

export function thisLaunch(): Launch {
  const { platform, execPath, argv, defaultApp, env } = process;
  const appFolder = defaultApp ? app.getAppPath() : undefined;
  return { platform, execPath, argv, appFolder, appImage: ownAppImage(execPath, env) };
}

export function isHiddenLaunch(args = process.argv): boolean {
  return args.includes(HIDDEN);
}

export function wasStartedAtLogin(): boolean {
  if (isHiddenLaunch()) return true;
  // A login item on macOS takes no arguments.
  return process.platform === 'darwin' && app.getLoginItemSettings().wasOpenedAtLogin;
}

/** Why this copy cannot start at login, if it cannot. */
export function loginObstacle(profile: string): string | undefined {
  const item = loginItemFor(profile);
  return item.kind === 'unavailable' ? item.reason : undefined;
}

/** There is one login item, for the profile that last asked for it. */
export function setStartAtLogin(openAtLogin: boolean, profile: string): void {
  const item = loginItemFor(profile);
  if (item.kind === 'system') return app.setLoginItemSettings({ openAtLogin, args: item.args });
  if (item.kind === 'unavailable') {
    if (openAtLogin) throw new Error(item.reason);
    // An earlier version let a bare Electron be registered.
    if (process.defaultApp) app.setLoginItemSettings({ openAtLogin });
    return;
  }

  const file = path.join(app.getPath('appData'), 'autostart', ENTRY_NAME);
  if (!openAtLogin) return rmSync(file, { force: true });
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, item.entry);
}

function loginItemFor(profile: string): LoginItem {
  return loginItem(thisLaunch(), app.commandLine.hasSwitch('user-data-dir') ? profile : undefined);
}
