import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { acceptedFallback, ensureFallbackElectron, REMINDER } from './fallback-electron.js';
import { isRoot, readManifest, SetupError, tethered } from './process.js';

/**
 * Finds an Electron to run: the one the user named, else the official one, else the fallback.
 * @param {{ isQuiet?: boolean }} [options] Quiet leaves out the reminder that it is the fallback.
 * @returns {Promise<string>} The executable.
 */
export async function ensureElectron({ isQuiet = false } = {}) {
  const override = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  if (override) {
    const executable = executableIn(path.resolve(override));
    if (existsSync(executable)) return executable;
    throw new SetupError(`ELECTRON_OVERRIDE_DIST_PATH is set, but ${executable} does not exist.`);
  }

  // In an installed copy it is beside Sayso, and not inside it.
  const folder = path.dirname(createRequire(import.meta.url).resolve('electron/package.json'));
  const { version } = readManifest(folder);
  const official = executableIn(path.join(folder, 'dist'));
  const fallback = !existsSync(official) && !process.env.SAYSO_RETRY_ELECTRON && acceptedFallback();
  if (fallback) {
    if (!isQuiet) console.error(REMINDER);
    return executableIn(fallback);
  }
  if (!existsSync(official)) console.error(`Downloading Electron ${version}…`);
  const usesProxy = Boolean(process.env.HTTPS_PROXY ?? process.env.https_proxy);
  // Returns at once when this version is already there.
  const download = spawnSync(...tethered(process.execPath, [path.join(folder, 'install.js')]), {
    stdio: ['ignore', 2, 'pipe'],
    encoding: 'utf8',
    // The downloader ignores the proxy variables unless it is told to use them.
    env: { ...(usesProxy && { ELECTRON_GET_USE_PROXY: '1' }), ...process.env },
  });
  if (download.status === 0) return official;

  const cause = /^\w*Error.*/m.exec(download.stderr)?.[0] ?? 'no reason given';
  const failure = `Electron ${version} could not be downloaded (${cause}).`;
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new SetupError(
      `${failure} Check your connection, or set ELECTRON_OVERRIDE_DIST_PATH to an unpacked Electron.`,
    );
  }
  console.error(failure);
  return executableIn(await ensureFallbackElectron());
}

/**
 * Where user namespaces are restricted, as on Ubuntu 24.04, Chromium's sandbox needs its helper to
 * be setuid root. Sayso does not run without the sandbox.
 * @param {string} executable
 */
export function checkSandbox(executable) {
  const restriction = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';
  const helper = path.join(path.dirname(executable), 'chrome-sandbox');
  if (isRoot || !existsSync(restriction) || !existsSync(helper)) return;
  const { uid, mode } = statSync(helper);
  if (readFileSync(restriction, 'utf8').trim() !== '1' || (uid === 0 && mode & 0o4000)) return;
  throw new SetupError(
    `Electron's sandbox needs setting up on this system. Run this, then try again:\n\n  sudo chown root "${helper}" && sudo chmod 4755 "${helper}"\n`,
  );
}

/** @param {string} dist */
function executableIn(dist) {
  if (process.platform === 'darwin') return path.join(dist, 'Electron.app/Contents/MacOS/Electron');
  return path.join(dist, process.platform === 'win32' ? 'electron.exe' : 'electron');
}
