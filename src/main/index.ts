import type { Host } from './app/core';
import { startApp } from './app/start-app';
import { parseCommandLine } from './cli/command-line';
import { runQuickCommand } from './cli/quick-commands';
import {
  chooseProfile,
  ownArguments,
  restartIfHeadless,
  runApp,
  runToExit,
} from './desktop/lifecycle';
import { systemDesktop } from './desktop/system-desktop';
import { systemTransport } from './desktop/system-transport';
import { systemWorkers } from './desktop/system-workers';
import { takeSecretVariables } from './settings/secret-variables';

const commandLine = parseCommandLine(ownArguments());
if (commandLine) {
  const code = await runQuickCommand(commandLine, chooseProfile);
  if (code !== undefined) process.exit(code);
  restartIfHeadless();
}

const secretVariables = takeSecretVariables(process.env);
const hostFor = (profile: string): Host => ({
  profile,
  secretVariables,
  transport: systemTransport,
  desktop: systemDesktop,
  startWorker: systemWorkers(import.meta.dirname),
});

if (commandLine) {
  runToExit(async (profile, interrupted) => {
    const { runCommand } = await import('./cli/run-command');
    return runCommand(hostFor(profile), commandLine, interrupted);
  });
} else runApp((profile) => startApp(hostFor(profile)));
