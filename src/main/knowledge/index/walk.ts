import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import path from 'node:path';
import { messageOf } from '../../../shared/problems';
import { mayBeDocument } from '../readers/formats';

export interface Visitor {
  file(path: string, signature: string): void;
  /** Called before the folder is listed. */
  folder(path: string): void;
  unreadable(path: string, reason: string): void;
  /** A file whose name shows that it is no document, or with a `kind`, something that is no file. */
  other(path: string, kind?: string): void;
}

/** Differs once a file has changed, even when a sync tool has put its old time back. */
export function signatureOf({ size, mtimeMs, ctimeMs }: Stats): string {
  return `${size} ${mtimeMs} ${ctimeMs}`;
}

export function isWithin(root: string, file: string): boolean {
  return file === root || file.startsWith(root.endsWith(path.sep) ? root : root + path.sep);
}

/** Hidden things, packages, and the lock files of Word. */
export function isPassedOver(name: string): boolean {
  return /^(\.|~\$|node_modules$|\$RECYCLE\.BIN$|__MACOSX$)/.test(name);
}

export function reasonOfSystem(error: unknown): string {
  const { code, path: file } = error as NodeJS.ErrnoException;
  if (code === 'EACCES' || code === 'EPERM') return 'Sayso has no permission to read it.';
  if (code === 'ENOENT' && file?.includes('\ufffd')) return 'Its name is not UTF-8. Rename it.';
  return `It could not be read (${code ?? messageOf(error)}).`;
}

/** Visits each document under `roots` once, and gives the roots that are not there. */
export function walk(roots: string[], visitor: Visitor): string[] {
  const seenFolders = new Set<string>();
  const seenFiles = new Set<string>();
  const links: { link: string; realParent: string }[] = [];

  const enter = (folder: string, real: string): void => {
    if (seenFolders.has(real)) return;
    seenFolders.add(real);
    visitor.folder(folder);
    attempt(folder, () => {
      const prefix = path.join(folder, path.sep);
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        const { name } = entry;
        if (isPassedOver(name)) continue;
        const child = prefix + name;
        if (entry.isSymbolicLink()) links.push({ link: child, realParent: real });
        else if (entry.isDirectory()) enter(child, path.join(real, name));
        else if (entry.isFile() && !mayBeDocument(name)) visitor.other(child);
        else if (entry.isFile()) {
          if (seenFiles.size > 0 && seenFiles.has(path.join(real, name))) continue;
          attempt(child, () => visitor.file(child, signatureOf(statSync(child))));
        }
      }
    });
  };
  const attempt = (target: string, action: () => void): void => {
    try {
      action();
    } catch (error) {
      visitor.unreadable(target, reasonOfSystem(error));
    }
  };
  /** False when there is nothing at `target`. */
  const follow = (target: string, realParent?: string): boolean => {
    let real: string, stats: Stats;
    try {
      [real, stats] = [realpathSync.native(target), statSync(target)];
    } catch {
      return false;
    }
    if (stats.isDirectory()) {
      // A link back up is a loop, and would also bring in all that lies beside the chosen folder.
      if (!realParent || !isWithin(real, realParent)) enter(target, real);
    } else if (stats.isFile() && !mayBeDocument(target)) visitor.other(target);
    else if (stats.isFile() && !seenFiles.has(real)) {
      if (seenFolders.has(path.dirname(real)) && isListed(path.basename(real))) return true;
      seenFiles.add(real);
      visitor.file(target, signatureOf(stats));
    }
    return true;
  };

  const missing = roots.filter((root) => !follow(root));
  // Links come last, so that a file goes by its own path where it has one. The list grows meanwhile.
  for (const { link, realParent } of links)
    if (!follow(link, realParent)) visitor.other(link, 'broken link');
  return missing;
}

function isListed(name: string): boolean {
  return mayBeDocument(name) && !isPassedOver(name);
}

/** For a file that was read in part: the next scan reads it again, and meanwhile it is searched. */
export function unfinished(signature: string): string {
  return `${signature} unfinished`;
}
