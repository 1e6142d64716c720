// How a user of each system installs the package in dist/, and starts it from its icon.
import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, readdirSync, readlinkSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/setup/process.js';
import { until } from '../support/time.js';

const output = (command, args, env) => execFileSync(command, args, { encoding: 'utf8', env });

export function packageEnding(ending) {
  const dist = path.join(ROOT, 'dist');
  const name = readdirSync(dist).find((file) => file.startsWith('sayso-') && file.endsWith(ending));
  if (!name) throw new Error(`dist/ has no ${ending} file. Run "npm run package" first.`);
  return path.join(dist, name);
}

/** Chromium's lock on a profile is a link to "host-pid". */
function ownerOf(profile) {
  const read = () =>
    readdirSync(profile).includes('SingletonLock') &&
    Number(/\d+$/.exec(readlinkSync(path.join(profile, 'SingletonLock'))));
  return until('the app to start', read, 60_000);
}

const MAC_APP = '/Applications/Sayso.app';
const WINDOWS_FOLDER = path.join(process.env.LOCALAPPDATA ?? '', 'Programs', 'sayso');

/** `start` gives the app no console and no standard streams, and resolves with its process id. */
export const INSTALLER = {
  linux: {
    program: '/usr/bin/sayso',
    install: () => output('dpkg', ['--install', packageEnding('.deb')]),
    uninstall: () => output('dpkg', ['--purge', 'sayso']),
    start(profile, flags, variables) {
      const env = { ...process.env, ...variables };
      spawn(this.program, flags, { env, stdio: 'ignore', detached: true }).unref();
      return ownerOf(profile);
    },
  },

  darwin: {
    program: `${MAC_APP}/Contents/MacOS/Sayso`,
    install() {
      const volume = mkdtempSync(path.join(tmpdir(), 'sayso-dmg-'));
      output('hdiutil', ['attach', '-nobrowse', '-mountpoint', volume, packageEnding('.dmg')]);
      try {
        output('ditto', [path.join(volume, 'Sayso.app'), MAC_APP]);
      } finally {
        output('hdiutil', ['detach', '-force', volume]);
      }
    },
    uninstall: () => rmSync(MAC_APP, { recursive: true }),
    start(profile, flags, variables) {
      const env = Object.entries(variables).flatMap((entry) => ['--env', entry.join('=')]);
      output('open', ['-n', ...env, MAC_APP, '--args', ...flags]);
      return ownerOf(profile);
    },
  },

  win32: {
    program: path.join(WINDOWS_FOLDER, 'Sayso.exe'),
    commandLine: path.join(WINDOWS_FOLDER, 'Sayso.com'),
    install: () => output(packageEnding('.exe'), ['/S']),
    uninstall: () => output(path.join(WINDOWS_FOLDER, 'Uninstall Sayso.exe'), ['/S']),
    // Start-Process goes through the shell, as an icon does. Node would give it handles to NUL.
    start(_profile, flags, variables) {
      const env = {
        ...process.env,
        ...variables,
        ELECTRON_NO_ATTACH_CONSOLE: '1',
        SMOKE_PROGRAM: this.program,
        SMOKE_FLAGS: flags.map((flag) => `"${flag}"`).join(' '),
      };
      const script = '(Start-Process $env:SMOKE_PROGRAM $env:SMOKE_FLAGS -PassThru).Id';
      return Number(output('powershell', ['-NoProfile', '-Command', script], env));
    },
  },
}[process.platform];
