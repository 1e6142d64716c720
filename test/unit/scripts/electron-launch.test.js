import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { describe, expect, it } from 'vitest';
import { addVisualCppRuntime } from '../../../scripts/package/visual-cpp-runtime.js';
import { planLaunch } from '../../../scripts/setup/electron-launch.js';
import { ROOT } from '../../../scripts/setup/process.js';
import { takeOwnArguments } from '../../../src/main/platform/own-arguments';
import { listProcesses } from '../../../src/main/platform/process-list';
import { writeFiles } from '../../support/documents.js';
import { scratchFolder } from '../../support/services-rig.js';

const plan = (platform, args, env = {}) =>
  planLaunch('app', args, { platform, env, isRoot: false, isTerminal: false });
const setup = (name, root = ROOT) =>
  JSON.stringify(pathToFileURL(path.join(root, 'scripts/setup', name)));
const script = (source) => ['--input-type=module', '--eval', source];

/** Electron's rule on Windows: nothing but "--" may follow an argument that looks like an address. */
const isRefusedOnWindows = (args) => args.slice(0, -1).some((arg) => /^[a-z][^\s:]+:/i.test(arg));

describe('arguments', () => {
  it.each([
    [['say', 'Reminder:', 'stand', 'up']],
    [['ask', 'https://example.com', '--json']],
    [['--user-data-dir=C:\\A B', 'tools', 'run', 'x', '{"a":"b \\"c\\""}', '--yes']],
    [['say', '/help', '', '--', '--no-sandbox']],
  ])('%j reaches the app whole on every system', (args) => {
    const onWindows = plan('win32', args);
    expect(isRefusedOnWindows(onWindows.args)).toBe(false);
    expect(onWindows.args).not.toContain('--no-sandbox');
    expect(takeOwnArguments(['electron', ...onWindows.args], onWindows.env, true)).toEqual(args);
    expect(onWindows.env).not.toHaveProperty('SAYSO_ARGUMENTS');

    const onMac = plan('darwin', args);
    const taken = takeOwnArguments(['electron', ...onMac.args], onMac.env, true);
    expect(taken).toEqual(['--log-level=3', ...args]);
  });

  it('Chromium still gets its own flags on Windows', () => {
    expect(plan('win32', ['--user-data-dir=C:\\p']).args).toEqual(['app', '--user-data-dir=C:\\p']);
  });

  it.each([
    [{ DISPLAY: ':0', WAYLAND_DISPLAY: 'wayland-0' }, [], 'x11'],
    [{ WAYLAND_DISPLAY: 'wayland-0' }, [], 'wayland'],
    [{ DISPLAY: ':0', WAYLAND_DISPLAY: 'wayland-0' }, ['--ozone-platform=wayland'], 'wayland'],
    [{}, [], 'headless'],
  ])('with %j and %j Linux uses %s', (env, args, chosen) => {
    expect(plan('linux', args, env).args).toEqual(['app', `--ozone-platform=${chosen}`]);
  });
});

it('relays standard input to an app that takes the Windows branch', () => {
  const source = readFileSync(path.join(ROOT, 'src/main/platform/standard-input.ts'), 'utf8');
  const app = `${ts.transpile(source, { module: 'esnext', target: 'esnext' })}
    for await (const chunk of openStandardInput('win32').stream) process.stdout.write(chunk);
    process.disconnect();`;
  const launcher = `import { launch } from ${setup('electron-launch.js')};
    const plan = { args: ${JSON.stringify(script(app))}, env: process.env };
    process.exitCode = await launch(process.execPath, plan);`;
  const input = 'Grüße, 世界\n'.repeat(20_000);
  const { stdout, status } = spawnSync(process.execPath, script(launcher), { input });
  expect([status, String(stdout) === input]).toEqual([0, true]);
});

it('a set-up step ends, with its children, when the launcher is killed outright', async () => {
  const step = `import { spawn } from 'node:child_process';
    console.log(spawn(process.execPath, ['--eval', 'setTimeout(() => {}, 60000)']).pid);`;
  const source = `import { run } from ${setup('process.js')};
    run(process.execPath, ${JSON.stringify(script(step))});`;
  const launcher = spawn(process.execPath, script(source));
  const grandchild = parseInt(await once(launcher.stderr, 'data'));
  const isRunning = async () =>
    (await listProcesses(process.platform)).some(({ pid }) => pid === grandchild);
  expect(await isRunning()).toBe(true);
  launcher.kill('SIGKILL');
  await expect.poll(isRunning).toBe(false);
});

it.runIf(process.platform === 'linux' && process.arch === 'x64')(
  'once the fallback is taken, a command neither downloads nor says anything until asked to retry',
  () => {
    const root = writeFiles(scratchFolder(), {
      'package.json': '{"type": "module"}',
      'node_modules/electron/package.json': '{"version": "45.0.0"}',
      'node_modules/electron/install.js': 'throw new Error("no route")',
      'cache/sayso/electron-33.2.1/electron': '',
    });
    cpSync(path.join(ROOT, 'scripts/setup'), path.join(root, 'scripts/setup'), { recursive: true });
    const start = (isQuiet, env) => {
      const source = `import { ensureElectron } from ${setup('electron.js', root)};
        console.log(await ensureElectron({ isQuiet: ${isQuiet} }));`;
      const options = { env: { XDG_CACHE_HOME: path.join(root, 'cache'), ...env } };
      const { stdout, stderr } = spawnSync(process.execPath, script(source), options);
      expect(String(stdout)).toContain('electron-33.2.1');
      return String(stderr);
    };
    expect(start(true)).toMatch(/no route[^]*not for daily use[^]*SAYSO_RETRY_ELECTRON=1/);
    expect(start(true)).toBe('');
    expect(start(false)).toMatch(/^Running on the fallback.*SAYSO_RETRY_ELECTRON=1\.\n$/);
    expect(start(true, { SAYSO_RETRY_ELECTRON: '1' })).toContain('no route');
  },
);

it('a Windows package gets the Visual C++ libraries that its modules name, beside each', () => {
  const system = writeFiles(scratchFolder(), {
    'vcruntime140.dll': '',
    'vcruntime140_1.dll': '',
    'msvcp140.dll': '\0VCRUNTIME140_1.dll\0',
  });
  const unpacked = writeFiles(scratchFolder(), {
    'libsql/index.node': '\0KERNEL32.dll\0VCRUNTIME140.dll\0',
    'sherpa/onnxruntime.dll': '\0MSVCP140.dll\0',
    'keytar/keytar.node': '\0KERNEL32.dll\0',
  });
  addVisualCppRuntime(system, unpacked);
  const filesIn = (name) => readdirSync(path.join(unpacked, name)).sort();
  expect(['libsql', 'sherpa', 'keytar'].map(filesIn)).toEqual([
    ['index.node', 'vcruntime140.dll'],
    ['msvcp140.dll', 'onnxruntime.dll', 'vcruntime140_1.dll'],
    ['keytar.node'],
  ]);
  const needy = writeFiles(scratchFolder(), { 'a.node': '\0MSVCP140_2.dll\0' });
  expect(() => addVisualCppRuntime(system, needy)).toThrow('msvcp140_2.dll is missing');
});
