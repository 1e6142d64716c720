// Flowise needs Node 24, and the conformance suite 22 or later. Sayso's own tests may be run on 20.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { CACHE, run, SetupError } from '../../scripts/setup/process.js';

const MAJOR = 24;
const FOLDER = path.join(CACHE, `node-${MAJOR}`);

export const NEWER_NODE = process.versions.node.startsWith(`${MAJOR}.`)
  ? process.execPath
  : path.join(FOLDER, 'bin/node');

/** Installs conda-forge's build into the user's cache, once, unless this Node will do. */
export function ensureNewerNode() {
  if (existsSync(NEWER_NODE)) return;
  if (spawnSync('micromamba', ['--version']).error) {
    throw new SetupError(
      `This test needs Node ${MAJOR}. Run it with that, or install micromamba, which will fetch one.`,
    );
  }
  console.error(`Installing Node ${MAJOR} into ${FOLDER}…`);
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  run('micromamba', ['create', '--yes', '--quiet', '-p', FOLDER, ...channel, `nodejs=${MAJOR}`]);
}
