// Sayso.com, compiled and run by Mono. "Sayso.exe" beside it is a script that starts this system's app.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { addWindowsLauncher } from '../../scripts/package/windows-launcher.js';
import { isRoot, ROOT } from '../../scripts/setup/process.js';
import { newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { treeOf } from '../support/process-tree.js';

const env = { ...process.env, LC_ALL: 'C.UTF-8', TERM: 'dumb' };
const ELECTRON = `"$SAYSO_TEST_ELECTRON" "${ROOT}" ${isRoot ? '--no-sandbox' : ''}`;

function install(app) {
  const folder = path.join(newProfile(), 'Program Files');
  mkdirSync(folder);
  addWindowsLauncher(folder, 'mcs');
  const script = `#!/bin/sh\ncd "${folder}"\nprintf '%s\\n' "$@" >arguments\nexec ${app} "$@"\n`;
  writeFileSync(path.join(folder, 'Sayso.exe'), script, { mode: 0o755 });
  return { folder, launcher: path.join(folder, 'Sayso.com') };
}

test('text reaches the app whole, and only flags are on its command line', async () => {
  const { folder, launcher } = install(ELECTRON);
  const profile = `--user-data-dir=${path.join(folder, 'my "own" profile')}`;
  const sayso = (...args) => promisify(execFile)('mono', [launcher, profile, ...args], { env });

  const words = ['Reminder:', '/stand', '"up"', '&', '%PATH%', 'C:\\a\\', 'grüß 🙏'];
  const { stdout } = await sayso('ask', '--json', ...words);
  expect(JSON.parse(stdout).heard).toBe(words.join(' '));
  expect(readFileSync(path.join(folder, 'arguments'), 'utf8')).toBe(`${profile}\n--json\n`);
  await expect(sayso('tools', 'run', 'none')).rejects.toMatchObject({ code: 1 });

  const piped = sayso('ask', '-');
  piped.child.stdin.end('what is 12 times 12\n');
  expect((await piped).stdout).toContain('144');
});

test('a line typed on the console reaches an app that takes the Windows branch', async () => {
  const { folder, launcher } = install(`"${process.execPath}" app.mjs`);
  const source = readFileSync(path.join(ROOT, 'src/main/platform/standard-input.ts'), 'utf8');
  const app = `${ts.transpile(source, { module: 'esnext', target: 'esnext' })}
    const { stream, isTerminal } = openStandardInput('win32');
    stream.once('data', (line) => {
      console.log(JSON.stringify({ isTerminal, line: String(line) }));
      process.exit(7);
    });
    console.log('Run it?');`;
  writeFileSync(path.join(folder, 'app.mjs'), app);

  const terminal = spawn('script', ['-qec', `mono "${launcher}"`, '/dev/null'], { env });
  let shown = '';
  terminal.stdout.setEncoding('utf8').on('data', (text) => (shown += text));
  await expect.poll(() => shown).toContain('Run it?');
  terminal.stdin.write('jä\n');
  expect(await once(terminal, 'close')).toEqual([7, null]);
  expect(shown).toContain('{"isTerminal":true,"line":"jä\\n"}');
});

test('ending the launcher ends the app', async () => {
  const { launcher } = install(ELECTRON);
  const profile = `--user-data-dir=${newProfile()}`;
  const started = spawn('mono', [launcher, profile], { env, stdio: 'ignore' });
  const press = () => promisify(execFile)('mono', [launcher, profile, 'release'], { env });
  await expect(press).toPass();
  const [, app] = treeOf(started.pid);
  const isRunning = () => treeOf(app).length > 1;
  expect(isRunning()).toBe(true);
  started.kill('SIGKILL');
  await expect.poll(isRunning).toBe(false);
});
