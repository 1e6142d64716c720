// A real editor and a real terminal on the test desktop, and the clipboard as other apps see it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { until } from './time.js';

/** Never the blocking kind: in a unit test, this process is the one that serves the clipboard. */
const run = async (command, ...args) => (await promisify(execFile)(command, args)).stdout;
const xdotool = async (...args) => (await run('xdotool', ...args)).trim();
const newFolder = () => mkdtempSync(path.join(process.env.XDG_RUNTIME_DIR ?? tmpdir(), 'app-'));

async function openWindow(title, command, args, env) {
  const child = spawn(command, args, {
    stdio: 'ignore',
    env: { ...process.env, LC_ALL: 'C.UTF-8', ...env },
  });
  const exited = once(child, 'exit');
  const id = await xdotool('search', '--sync', '--onlyvisible', '--name', title);
  const window = {
    id: Number(id),
    toFront: () => xdotool('windowactivate', '--sync', id),
    title: () => xdotool('getwindowname', id),
    /** Brings it to the front first. */
    async press(...keys) {
      await window.toFront();
      await xdotool('key', ...keys);
    },
    async close() {
      child.kill('SIGKILL');
      await exited;
    },
  };
  await window.toFront();
  return window;
}

/** Mousepad, in front, on a file with this text and with the cursor at its start. */
export async function openEditor(text = '') {
  const folder = newFolder();
  const file = path.join(folder, `${path.basename(folder)}.txt`);
  writeFileSync(file, text);
  // With folders of its own it never offers to restore the session of one that was killed.
  const env = { GSETTINGS_BACKEND: 'memory', XDG_CONFIG_HOME: folder, XDG_DATA_HOME: folder };
  const window = await openWindow(path.basename(file), 'mousepad', ['--disable-server', file], env);
  const isChanged = async () => (await window.title()).startsWith('*');

  return {
    ...window,
    file,
    isChanged,
    /** Presses keys that select, such as "ctrl+a", and waits until `expected` is the selection. */
    async select(expected, ...keys) {
      await window.press(...keys);
      await until('the selection', async () => (await readClipboard('primary')) === expected);
    },
    /** Waits for an unsaved change, presses Ctrl+S, and gives the file's content. */
    async save() {
      await until('a change in the editor', isChanged);
      await window.press('ctrl+s');
      await until('the editor to save', async () => !(await isChanged()));
      return readFileSync(file, 'utf8');
    },
  };
}

/**
 * xterm, white on navy and in front, having printed `shown`. Its shell does not guard pasted text, so any line break
 * that reaches it runs a command, in `folder`.
 */
export async function openTerminal(shown = '') {
  const folder = newFolder();
  const title = path.basename(folder);
  const ready = path.join(folder, '.ready');
  const script = 'cd "$1"; printf "%s\\n" "$2"; : >.ready; PS1="$ " exec sh';
  const look = ['-u8', '-T', title, '-fa', 'Monospace', '-fs', '11', '-fg', 'white', '-bg', 'navy'];
  const window = await openWindow(title, 'xterm', [
    ...look,
    '-e',
    'sh',
    '-c',
    script,
    'sh',
    folder,
    shown,
  ]);
  await until('the shell', () => existsSync(ready));

  return {
    ...window,
    folder,
    has: (name) => existsSync(path.join(folder, name)),
    /** Presses Enter, and gives what the command on the line then writes to the file of this name. */
    async enter(name) {
      const file = path.join(folder, name);
      await window.press('Return');
      await until(
        `the command to write ${name}`,
        () => existsSync(file) && statSync(file).size > 0,
      );
      return readFileSync(file, 'utf8');
    },
  };
}

/** Empty when there is no text. */
export function readClipboard(selection = 'clipboard', target = 'UTF8_STRING') {
  return run('xclip', '-o', '-selection', selection, '-t', target).catch(() => '');
}

/** As another app would copy it. That app ends when something else is copied, or with the desktop. */
export async function copyToClipboard(text, selection = 'clipboard') {
  spawn('xclip', ['-selection', selection], { stdio: ['pipe', 'ignore', 'ignore'] }).stdin.end(
    text,
  );
  await until('the clipboard', async () => (await readClipboard(selection)) === text);
}
