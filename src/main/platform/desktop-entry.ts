import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { APP_ID } from './app-id';

export const ENTRY_NAME = `${APP_ID}.desktop`;
/** Tells an entry that Sayso may replace from one that the user wrote. */
const OWN_MARK = 'X-Sayso-Generated=true';

/** A freedesktop.org desktop entry that runs this command. */
export function desktopEntry(command: string[], ...moreLines: string[]): string {
  const exec = `Exec=${command.map(quoted).join(' ')}`;
  return ['[Desktop Entry]', 'Type=Application', 'Name=Sayso', exec, ...moreLines, ''].join('\n');
}

/**
 * The Wayland portal accepts an app's id only if a desktop entry has that name. A package installs
 * one. For a clone, an npm install or an AppImage, this writes one among the user's own.
 */
export function ensureDesktopEntry(command: string[], env: NodeJS.ProcessEnv): void {
  const entryIn = (folder: string): string => path.join(folder, 'applications', ENTRY_NAME);
  const own = entryIn(env.XDG_DATA_HOME || path.join(homedir(), '.local', 'share'));
  const before = existsSync(own) ? readFileSync(own, 'utf8') : undefined;
  if (before?.includes(OWN_MARK) === false) return;

  const systemFolders = (env.XDG_DATA_DIRS || '/usr/local/share:/usr/share').split(':');
  // The user's entry would hide the package's.
  if (systemFolders.map(entryIn).some(existsSync)) return rmSync(own, { force: true });
  const entry = desktopEntry(command, 'Icon=audio-input-microphone', OWN_MARK);
  if (entry === before) return;
  mkdirSync(path.dirname(own), { recursive: true });
  writeFileSync(own, entry);
}

/** The format escapes an argument, and then the whole value again. */
function quoted(argument: string): string {
  const escaped = argument.replace(/["`$\\]/g, '\\$&').replaceAll('\\', '\\\\');
  return `"${escaped.replaceAll('%', '%%').replaceAll('\n', '\\n')}"`;
}
