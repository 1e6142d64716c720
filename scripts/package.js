// npm run package [-- --release]: this system's installers, into dist/.
import { mkdirSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { builderConfig } from './package/config.js';
import { buildDeb } from './package/deb.js';
import { writeLicences } from './package/licences.js';
import { findRuntime } from './package/runtime.js';
import { ROOT, runScript, SetupError } from './setup/process.js';
import { build, ensureDependencies } from './setup/project.js';

const DIST = path.join(ROOT, 'dist');

await runScript(async () => {
  if (process.platform === 'win32' && process.arch !== 'x64') {
    throw new SetupError(
      'libsql has no build for Windows on ARM. Package with x64 Node: the result runs on ARM too.',
    );
  }
  ensureDependencies();
  const runtime = await findRuntime();
  if (runtime.isForTests && process.argv.includes('--release')) {
    throw new SetupError(
      `A release needs official Electron, and this is the test runtime, ${runtime.electron}.`,
    );
  }
  rmSync(DIST, { recursive: true, force: true });
  const out = path.join(DIST, 'out');
  // The build finds resources/ by a relative path, so it is made at the depth that it has in the package.
  const staging = path.join(ROOT, 'out-package');
  try {
    build({ out: staging, version: runtime.version });
    mkdirSync(DIST);
    renameSync(staging, out);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
  const licences = writeLicences(out, DIST);

  const builder = await import('electron-builder');
  /** @param {import('electron-builder').CliOptions} options */
  const pack = (options) =>
    builder.build({
      projectDir: ROOT,
      publish: 'never',
      config: builderConfig(runtime, out, licences),
      ...options,
    });

  if (process.platform !== 'linux') await pack({});
  else {
    await pack({ linux: ['dir'] });
    const prepackaged = path.join(
      DIST,
      process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`,
    );
    // Each of these downloads a helper, and the test runtime is for machines that cannot.
    const tryTarget = async (/** @type {string} */ target) =>
      !runtime.isForTests &&
      pack({ linux: [target], prepackaged }).catch((error) => console.error(error.message));
    if (!(await tryTarget('deb'))) console.log(buildDeb(prepackaged, runtime, DIST));
    if (!(await tryTarget('AppImage'))) {
      console.error('No AppImage was built.');
      if (process.argv.includes('--release')) return 1;
    }
  }
  if (runtime.isForTests) console.error(runtime.warning);
  return 0;
});
