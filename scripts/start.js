#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { isatty } from 'node:tty';
import { isCommand, launch, planLaunch } from './setup/electron-launch.js';
import { checkSandbox, ensureElectron } from './setup/electron.js';
import { isRoot, ROOT, runScript, SetupError } from './setup/process.js';
import { ensureBuild, ensureDependencies } from './setup/project.js';
import { APP_PACKAGES, ensureSystemPackages } from './setup/system-packages.js';

const QUICK = new URL('../out/main/quick.js', import.meta.url);

await runScript(async () => {
  const { platform, env } = process;
  const args = process.argv.slice(2);
  // npm moves to the project's folder, but relative paths mean the one the user typed them in.
  if (env.npm_lifecycle_event === 'start' && env.INIT_CWD) process.chdir(env.INIT_CWD);
  const code =
    isCommand(args) && existsSync(QUICK) && (await (await import(QUICK.href)).runQuickly(args));
  if (typeof code === 'number') return code;

  if (platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY && !isCommand(args)) {
    throw new SetupError(
      'Sayso needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set.\n' +
        'Start it from a desktop session, or connect with "ssh -X".\n' +
        'To see it work without one, run "npm test", which brings its own virtual desktop.',
    );
  }
  ensureSystemPackages(APP_PACKAGES);
  ensureDependencies();
  const electron = await ensureElectron({ isQuiet: isCommand(args) });
  checkSandbox(electron);
  ensureBuild();
  return launch(electron, planLaunch(ROOT, args, { platform, env, isRoot, isTerminal: isatty(0) }));
});
