import { statSync, watch, type FSWatcher } from 'node:fs';
import path from 'node:path';
import { isDocument } from '../readers/formats';
import { isPassedOver, isWithin } from './walk';

/** Linux watches one folder at a time. On Windows that would keep each from being renamed. */
const IS_RECURSIVE = process.platform !== 'linux';
const GATHER_MS = 300;

/** Says when something may have changed. It watches folders, never files, so it stays small. */
export class FolderWatch {
  private readonly watchers = new Map<string, FSWatcher>();
  private readonly folders = new Set<string>();
  private timer?: NodeJS.Timeout;

  constructor(private readonly onChange: () => void) {}

  /** A folder comes before those inside it. */
  addFolder(folder: string): void {
    this.folders.add(folder);
    if (IS_RECURSIVE && [...this.watchers.keys()].some((root) => isWithin(root, folder))) return;
    this.start(folder, IS_RECURSIVE, (name) => this.matters(folder, name));
  }

  /** Through its folder, since editors save by replacing the file. */
  addSource(source: string): void {
    const name = path.basename(source);
    this.start(path.dirname(source), false, (changed) => changed === name, `source ${source}`);
  }

  close(): void {
    for (const watcher of this.watchers.values()) watcher.close();
  }

  private matters(folder: string, name: string): boolean {
    if (name.split(path.sep).some(isPassedOver)) return false;
    const changed = path.join(folder, name);
    if (isDocument(name) || this.folders.has(changed)) return true;
    try {
      return statSync(changed).isDirectory();
    } catch {
      return false;
    }
  }

  private start(
    folder: string,
    recursive: boolean,
    matters: (name: string) => boolean,
    key = folder,
  ): void {
    try {
      const watcher = watch(folder, { recursive, persistent: false }, (_event, name) => {
        if (this.timer || (name && !matters(name))) return;
        this.timer = setTimeout(() => {
          this.timer = undefined;
          this.onChange();
        }, GATHER_MS);
      });
      watcher.on('error', () => watcher.close());
      this.watchers.set(key, watcher);
    } catch {
      // The folder is gone, or the system is out of watches. The timed rescan covers both.
    }
  }
}
