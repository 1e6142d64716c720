// Installs sway and this system's KWin with its portal. As root it also makes a Debian 13 tree with
// Plasma 6 in the user's cache, once.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { CACHE, isRoot, run, runScript } from '../../scripts/setup/process.js';
import { ensureSystemPackages } from '../../scripts/setup/system-packages.js';

export const PLASMA_6 = path.join(CACHE, 'plasma-6');

const KWIN = ['kwin-wayland', 'xwayland', 'xdg-desktop-portal', 'xdg-desktop-portal-kde'];
const PLASMA_5 = ['qtwayland5', 'libkf5globalaccel-bin'];

if (process.argv[1] === import.meta.filename) {
  await runScript(async () => {
    ensureSystemPackages([...KWIN, ...PLASMA_5, 'sway', 'wev', 'x11-xserver-utils', 'mmdebstrap']);
    if (!isRoot || existsSync(PLASMA_6)) return 0;

    console.error(`Installing Plasma 6 into ${PLASMA_6}…`);
    const unfinished = `${PLASMA_6}.unfinished`;
    const packages = [...KWIN, 'qt6-wayland', 'qml6-module-org-kde-desktop'];
    mkdirSync(CACHE, { recursive: true });
    rmSync(unfinished, { recursive: true, force: true });
    const make = ['mmdebstrap', '--variant=apt', `--include=${packages}`, 'trixie', unfinished];
    // In a namespace, or an interrupted run would leave the system's /dev mounted inside.
    run('unshare', ['--mount', ...make]);
    renameSync(unfinished, PLASMA_6);
    return 0;
  });
}
