import { spawnSync } from 'node:child_process';
import { isRoot, run, SetupError } from './process.js';

/** What Electron, the keychain module and the key hook link against, and `ps` to find a server's children. */
export const APP_PACKAGES = [
  'libasound2',
  'libgbm1',
  'libgtk-3-0',
  'libnss3',
  'libsecret-1-0',
  'libxt6',
  'libxtst6',
  'procps',
];

/** The throwaway desktop that the end-to-end tests run on. */
export const DESKTOP_PACKAGES = [
  'dbus',
  'desktop-file-utils',
  'dunst',
  'espeak-ng',
  'flite',
  'fonts-inter',
  'gnome-keyring',
  'iproute2',
  'libnotify4',
  'libsecret-tools',
  'mousepad',
  'openssl',
  'openbox',
  'pocketsphinx',
  'pocketsphinx-en-us',
  'pulseaudio',
  'pulseaudio-utils',
  'sox',
  'x11-utils',
  'x11-xkb-utils',
  'xauth',
  'xclip',
  'xdotool',
  'xterm',
  'xvfb',
];

/** Debian 13 and Ubuntu 24.04 added "t64" to these names. */
const RENAMED = new Set(['libasound2', 'libgtk-3-0', 'libxt6']);

export const DEB_DEPENDS = APP_PACKAGES.map((name) =>
  RENAMED.has(name) ? `${name}t64 | ${name}` : name,
);
export const DEB_RECOMMENDS = [
  'gnome-keyring | kwallet6 | kwalletmanager',
  'libnotify4',
  'xclip',
  'xdg-utils',
];

/**
 * @param {string[]} wanted
 * @param {Set<string>} installed
 * @returns {string[]} The absent ones, named as this system names them.
 */
export function missingPackages(wanted, installed) {
  const usesT64 = installed.has('libssl3t64');
  return wanted
    .filter((name) => !installed.has(name) && !installed.has(`${name}t64`))
    .map((name) => (usesT64 && RENAMED.has(name) ? `${name}t64` : name));
}

/**
 * Installs what is missing as root, and otherwise says what to paste. Does nothing without dpkg.
 * @param {string[]} wanted
 */
export function ensureSystemPackages(wanted) {
  const listing = spawnSync('dpkg-query', ['-W', '-f', '${db:Status-Status} ${Package}\n'], {
    encoding: 'utf8',
  });
  if (listing.status !== 0) return;
  const installed = new Set(listing.stdout.match(/(?<=^installed )\S+/gm));
  const missing = missingPackages(wanted, installed);
  if (missing.length === 0) return;

  const install = ['install', '--no-install-recommends', ...missing];
  if (!isRoot) {
    throw new SetupError(
      `Some system packages are missing. Run this, then try again:\n\n  sudo apt-get ${install.join(' ')}\n`,
    );
  }
  console.error(`Installing system packages: ${missing.join(' ')}`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  run('apt-get', ['-qq', 'update'], { env });
  run('apt-get', ['-qq', ...install], { env });
}
