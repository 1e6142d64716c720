// Installs Flowise into the user's cache, once: some 3 GB and ten minutes. It is no dependency of Sayso's.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, run, runScript } from '../../scripts/setup/process.js';
import { ensureSystemPackages } from '../../scripts/setup/system-packages.js';
import { ensureNewerNode } from './newer-node.js';

const VERSION = '3.1.4';

export const FLOWISE = path.join(CACHE, `flowise-${VERSION}`, 'node_modules');

if (process.argv[1] === import.meta.filename) {
  await runScript(async () => {
    ensureNewerNode();
    if (existsSync(path.join(FLOWISE, 'sqlite3/build/Release/node_sqlite3.node'))) return 0;

    // For building its SQLite.
    ensureSystemPackages(['g++', 'make', 'python3']);
    const cwd = path.dirname(FLOWISE);
    console.error(`Installing Flowise ${VERSION} into ${cwd}…`);
    mkdirSync(cwd, { recursive: true });
    writeFileSync(path.join(cwd, 'package.json'), '{}');
    const flags = ['--ignore-scripts', '--legacy-peer-deps', '--loglevel=error'];
    run('npm', ['install', ...flags, `flowise@${VERSION}`], { cwd });
    run('npm', ['rebuild', 'sqlite3', '--build-from-source'], { cwd });
    return 0;
  });
}
