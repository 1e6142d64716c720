import { spawn } from 'node:child_process';
import { exitCodeOf } from './process.js';

const FLAG_COMMANDS = ['--help', '-h', '--version', '-v'];

/** @param {string[]} args */
export function isCommand(args) {
  return args.some((arg) => !arg.startsWith('-') || FLAG_COMMANDS.includes(arg));
}

/**
 * Electron's arguments and environment, for what the user typed after "sayso".
 * resources/linux-launcher.sh does the same for a package.
 * @param {string} folder The app's.
 * @param {string[]} args
 * @param {{ platform: string, env: NodeJS.ProcessEnv, isRoot: boolean, isTerminal: boolean }} system
 */
export function planLaunch(folder, args, { platform, isRoot, isTerminal, env: inherited }) {
  const env = { ...inherited };
  // Terminals inside Electron-based editors can set this, and it turns Electron into plain Node.
  delete env.ELECTRON_RUN_AS_NODE;
  const flags = [
    // Chromium refuses to start its sandbox as root.
    ...(isRoot ? ['--no-sandbox'] : []),
    ...(platform === 'linux' ? displayFlags(args, env) : []),
    // Chromium's complaints about a missing bus or GPU would bury a command's own messages.
    ...(isCommand(args) ? ['--log-level=3'] : []),
  ];
  if (platform !== 'win32') return { args: [folder, ...flags, ...args], env };

  // On Windows, Electron exits silently if any argument follows one like "Reminder:", and takes
  // "/word" for a flag. So only flags go on its command line.
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const chromiumFlags = args.slice(0, end).filter((arg) => /^--\w/.test(arg));
  return {
    args: [folder, ...flags, ...chromiumFlags],
    env: { ...env, SAYSO_ARGUMENTS: JSON.stringify(args), SAYSO_TERMINAL: isTerminal ? '1' : '0' },
  };
}

/**
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 */
function displayFlags(args, { DISPLAY, WAYLAND_DISPLAY }) {
  if (!DISPLAY && !WAYLAND_DISPLAY) return ['--ozone-platform=headless'];
  if (args.some((arg) => arg.startsWith('--ozone-platform'))) return [];
  // A native Wayland window cannot be placed, kept on top or shown without the focus. One on XWayland can.
  return [`--ozone-platform=${DISPLAY ? 'x11' : 'wayland'}`];
}

/**
 * Runs Sayso with a channel to this process. Sayso quits when the channel closes, which happens
 * however this process ends. On Windows it also reads standard input through it.
 * @param {string} executable
 * @param {{ args: string[], env: NodeJS.ProcessEnv }} plan
 * @param {import('node:stream').Readable} [input]
 */
export function launch(executable, { args, env }, input) {
  // Chromium has its own use for descriptor 3.
  const stdio = /** @type {const} */ (['inherit', 'inherit', 'inherit', 'ignore', 'ipc']);
  const child = spawn(executable, args, { env, stdio: [...stdio] });
  /** @type {AsyncIterator<string> | undefined} */
  let chunks;
  // Only when asked: a command that wants no input must leave it for the next one in a script.
  child.on('message', async () => {
    chunks ??= (input ??= process.stdin).setEncoding('utf8')[Symbol.asyncIterator]();
    const next = await chunks.next().catch(() => undefined);
    child.send({ input: next?.value ?? null }, () => undefined);
  });
  child.on('exit', () => input?.destroy());
  return exitCodeOf(child);
}
