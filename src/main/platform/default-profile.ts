import path from 'node:path';

/** Where Electron puts the profile when none is named. */
export function defaultProfile(platform: string, env: NodeJS.ProcessEnv, home: string): string {
  if (platform === 'win32') {
    return path.win32.join(env.APPDATA || path.win32.join(home, 'AppData', 'Roaming'), 'Sayso');
  }
  if (platform === 'darwin') return path.posix.join(home, 'Library/Application Support/Sayso');
  return path.posix.join(env.XDG_CONFIG_HOME || path.posix.join(home, '.config'), 'Sayso');
}
