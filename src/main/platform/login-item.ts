import { desktopEntry } from './desktop-entry';
import { launchCommand, type Launch } from './launch-command';

export const HIDDEN = '--hidden';

export type LoginItem =
  | { kind: 'system'; args: string[] }
  | { kind: 'autostart'; entry: string }
  | { kind: 'unavailable'; reason: string };

/** What starts Sayso at login with its window closed. `profile` is given if it is not the usual one. */
export function loginItem(launch: Launch, profile?: string): LoginItem {
  if (launch.platform === 'darwin') return macLoginItem(launch, profile);
  const command = [
    ...launchCommand(launch),
    ...(profile ? [`--user-data-dir=${profile}`] : []),
    HIDDEN,
  ];
  // Electron quotes each argument itself, so quotes added here would become part of it.
  if (launch.platform === 'win32') return { kind: 'system', args: command.slice(1) };
  return { kind: 'autostart', entry: desktopEntry(command) };
}

/** macOS opens the app's bundle, and passes it no arguments. */
function macLoginItem({ appFolder }: Launch, profile?: string): LoginItem {
  if (!appFolder && !profile) return { kind: 'system', args: [] };
  const reason = appFolder
    ? 'On macOS only the installed app can start at login. This copy runs from npm.'
    : 'On macOS only the usual profile can start at login.';
  return { kind: 'unavailable', reason };
}
