// Installs the official MCP conformance suite into the user's cache, once.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, run, runScript } from '../../scripts/setup/process.js';
import { ensureNewerNode } from './newer-node.js';

const VERSION = '0.1.16';
const FOLDER = path.join(CACHE, `mcp-conformance-${VERSION}`);

export const SUITE = path.join(
  FOLDER,
  'node_modules/@modelcontextprotocol/conformance/dist/index.js',
);

if (process.argv[1] === import.meta.filename) {
  await runScript(async () => {
    ensureNewerNode();
    if (existsSync(SUITE)) return 0;

    console.error(`Installing the MCP conformance suite ${VERSION} into ${FOLDER}…`);
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(path.join(FOLDER, 'package.json'), '{}');
    const suite = `@modelcontextprotocol/conformance@${VERSION}`;
    run('npm', ['install', '--ignore-scripts', '--loglevel=error', suite], { cwd: FOLDER });
    return 0;
  });
}
