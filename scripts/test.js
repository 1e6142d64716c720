// node scripts/test.js [lint | unit | e2e | install | smoke | peers | live | bench | screenshots] [arguments for the runner]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import { ensureElectron } from './setup/electron.js';
import { foreground, packageCommand, ROOT, runScript, SetupError } from './setup/process.js';
import { ensureBuild, ensureDependencies } from './setup/project.js';
import { APP_PACKAGES, DESKTOP_PACKAGES, ensureSystemPackages } from './setup/system-packages.js';

/** @type {Record<string, (args: string[]) => Promise<number>>} */
const STAGES = {
  lint: async () =>
    (await node([packageCommand('eslint'), '--max-warnings=0', '.'])) ||
    (await node([packageCommand('prettier'), '--check', '.'])) ||
    (await node([packageCommand('knip'), '--no-progress'])) ||
    node([packageCommand('typescript', 'tsc')]),
  unit: (args) => {
    ensureSystemPackages([
      'dbus',
      'espeak-ng',
      'flite',
      'pocketsphinx',
      'pocketsphinx-en-us',
      'procps',
      'sox',
    ]);
    return node([
      packageCommand('vitest'),
      'run',
      '--dir=test/unit',
      '--maxWorkers=100%',
      '--testTimeout=60000',
      '--expect.poll.timeout=20000',
      ...args,
    ]);
  },
  e2e: (args) => onDesktop(playwright('e2e', args)),
  screenshots: (args) => onDesktop(playwright('screenshots', args)),
  peers: async (args) => {
    for (const file of readdirSync(path.join(ROOT, 'test/peers'))) {
      const peer = /^install-(.+)\.js$/.exec(file)?.[1];
      const code = peer && (args[0] ?? peer) === peer && (await node([`test/peers/${file}`]));
      if (code) return code;
    }
    return onDesktop(playwright('peers', args));
  },
  bench: async ([only, ...args]) => {
    const all = readdirSync(path.join(ROOT, 'test/bench'));
    if (only && !all.includes(only)) throw new SetupError(`Name one of: ${all.join(', ')}.`);
    for (const name of only ? [only] : all) {
      const code = await onDesktop([`test/bench/${name}/run.js`, ...args]);
      if (code !== 0) return code;
    }
    return 0;
  },
  install: async (args) =>
    (await node(['scripts/package.js'])) ||
    (await node(['test/install/prepare.js'])) ||
    onDesktop(playwright('install', args)),
  smoke: () => onDesktop(playwright('install', ['smoke.spec'])),
  live: async (args) => {
    if (!process.env.OPENAI_API_KEY) {
      throw new SetupError('Set OPENAI_API_KEY first. This test makes one short, billed call.');
    }
    return onDesktop(playwright('live', args), ['--online']);
  },
};

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 */
function node(args, env) {
  return foreground(process.execPath, args, { cwd: ROOT, env });
}

/**
 * @param {string} project
 * @param {string[]} args
 */
function playwright(project, args) {
  const runner = packageCommand('@playwright/test', 'playwright');
  return [runner, 'test', '--config=test/playwright.config.js', `--project=${project}`, ...args];
}

/** @returns {Promise<string>} Electron's executable. */
async function prepareDesktop() {
  ensureSystemPackages([...APP_PACKAGES, ...DESKTOP_PACKAGES]);
  const electron = await ensureElectron();
  ensureBuild();
  return electron;
}

/**
 * @param {string[]} script
 * @param {string[]} [desktopFlags]
 */
async function onDesktop(script, desktopFlags = []) {
  const env = { ...process.env, SAYSO_TEST_ELECTRON: await prepareDesktop() };
  // Elsewhere there is no virtual desktop, and the tests that need one say that they skipped.
  if (process.platform !== 'linux') return node(script, env);
  return node(['test/support/desktop.js', ...desktopFlags, process.execPath, ...script], env);
}

/**
 * Runs a stage beside others, and prints its output in one piece when it ends.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<boolean>} Whether it passed.
 */
async function aside(args, env) {
  const child = spawn(process.execPath, ['scripts/test.js', ...args], {
    cwd: ROOT,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
  const [code] = await once(child, 'close');
  console.log(`\n──── ${args.join(' ')}: ${code === 0 ? 'passed' : 'FAILED'}\n${output}`);
  return code === 0;
}

async function everything() {
  // Setting up mostly waits for downloads.
  const lint = aside(['lint']);
  const dist = path.dirname(await prepareDesktop());
  // Each of the two keeps one core busy.
  if (!(await Promise.all([lint, aside(['unit'])])).every(Boolean)) return 1;
  // So that the stages do not each look for it again. Only on Linux can that be slow.
  const env = {
    ...process.env,
    ...(process.platform === 'linux' && { ELECTRON_OVERRIDE_DIST_PATH: dist }),
  };
  /** @type {(name: string, ...args: string[]) => Promise<boolean>} */
  const e2e = (name, ...args) => aside(['e2e', ...args, `--output=test-results/${name}`], env);

  // These time the sound at the speakers and the stand-in, which need a core to keep up.
  console.log('Running the end-to-end tests that listen, alone…');
  if (!(await e2e('listening', '--grep=@listens'))) return 1;
  console.log('Running the other end-to-end tests, side by side…');
  const shards = ['1', '2'].map((part) => e2e(part, '--grep-invert=@listens', `--shard=${part}/2`));
  return (await Promise.all(shards)).every(Boolean) ? 0 : 1;
}

await runScript(async () => {
  const [name, ...args] = process.argv.slice(2);
  ensureDependencies();
  if (name === undefined) return everything();
  const stage = STAGES[name];
  if (!stage) throw new SetupError(`No stage "${name}". Try: ${Object.keys(STAGES).join(', ')}.`);
  return stage(args);
});
