import { existsSync, rmdirSync } from 'node:fs';
import path from 'node:path';
import { expandHome } from './user-path';

/** The folder that `--user-data-dir` means. No shell expands a ~ that follows "=". */
export function namedProfile(given: string): string {
  const folder = expandHome(given);
  // Earlier versions took the ~ for a folder's name, and may have stored a profile under it.
  if (folder === given || existsSync(path.join(given, 'settings.json'))) return given;
  try {
    // Chromium has made that folder already. Only empty folders can be removed this way.
    for (let stray = given; stray !== '.'; stray = path.dirname(stray)) rmdirSync(stray);
  } catch {
    // It is not there, or is not empty.
  }
  return folder;
}
