// Installs the official MCP conformance suite into the user's cache, once, with the Node 22 it needs.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, run } from '../../scripts/setup/process.js';

const VERSION = '0.1.16';
const NODE_PACKAGE = `node-linux-${process.arch}`;
const FOLDER = path.join(CACHE, `mcp-conformance-${VERSION}`);

export const NODE_22 = path.join(FOLDER, 'node_modules', NODE_PACKAGE, 'bin/node');
export const SUITE = path.join(
  FOLDER,
  'node_modules/@modelcontextprotocol/conformance/dist/index.js',
);

if (process.argv[1] === import.meta.filename && !(existsSync(SUITE) && existsSync(NODE_22))) {
  console.error(`Installing the MCP conformance suite ${VERSION} into ${FOLDER}…`);
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(path.join(FOLDER, 'package.json'), '{}');
  const packages = [`@modelcontextprotocol/conformance@${VERSION}`, `${NODE_PACKAGE}@22`];
  run('npm', ['install', '--ignore-scripts', '--loglevel=error', ...packages], { cwd: FOLDER });
}
