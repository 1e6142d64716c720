import { spawn, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export const CACHE = path.join(
  process.env.XDG_CACHE_HOME || path.join(homedir(), '.cache'),
  'sayso',
);

export const isRoot = process.getuid?.() === 0;

/** A failure whose message is all the user needs: it is printed without a stack. */
export class SetupError extends Error {}

/**
 * Runs a set-up step. Its output goes to standard error, which keeps standard output for results.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function run(command, args, options = {}) {
  const { status, error } = spawnSync(...tethered(command, args), {
    cwd: ROOT,
    stdio: ['ignore', 2, 2],
    // On Windows npm is a batch file, which only a shell can start.
    shell: command === 'npm' && process.platform === 'win32',
    ...options,
  });
  if (status !== 0) {
    const step = [command, ...args].join(' ');
    throw new SetupError(`"${step}" failed${error ? `: ${error.message}` : '.'}`);
  }
}

/**
 * A command line that ends when this process does. On Windows, Node sees to that itself.
 * @param {string} command
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function tethered(command, args) {
  if (process.platform === 'win32') return [command, args];
  const tether = fileURLToPath(new URL('tether.js', import.meta.url));
  return [process.execPath, [tether, `${process.pid}`, command, ...args]];
}

/**
 * Runs a program in the foreground, passes signals on to it, and gives its exit code.
 * @param {string} command
 * @param {string[]} args
 * @param {import('node:child_process').SpawnOptions} [options]
 * @returns {Promise<number>}
 */
export function foreground(command, args, options = {}) {
  return exitCodeOf(spawn(command, args, { stdio: 'inherit', ...options }));
}

/**
 * Waits for a program, and meanwhile passes on to it the signals that would end this one.
 * @param {import('node:child_process').ChildProcess} child
 * @returns {Promise<number>}
 */
export function exitCodeOf(child) {
  process.on('SIGINT', () => child.kill('SIGINT'));
  for (const signal of ['SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill('SIGTERM'));
  return new Promise((resolve, reject) => {
    child.on('error', ({ message }) =>
      reject(new SetupError(`Cannot run ${child.spawnfile}: ${message}`)),
    );
    child.on('exit', (code) => resolve(code ?? 1));
  });
}

/**
 * The script behind an installed package's command, to be run with Node on any system.
 * @param {string} name
 * @param {string} [command]
 * @returns {string}
 */
export function packageCommand(name, command = name) {
  const folder = path.join(ROOT, 'node_modules', name);
  const { bin } = readManifest(folder);
  return path.join(folder, typeof bin === 'string' ? bin : bin[command]);
}

/** @param {string} folder */
export function readManifest(folder) {
  return JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8'));
}

/** @param {() => Promise<number>} main Gives the exit code. */
export async function runScript(main) {
  try {
    process.exitCode = await main();
  } catch (error) {
    console.error(error instanceof SetupError ? error.message : error);
    process.exitCode = 1;
  }
}
