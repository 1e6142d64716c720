import { startApp } from './app/start-app';
import { parseCommandLine } from './cli/command-line';
import { runQuickCommand } from './cli/quick-commands';
import {
  chooseProfile,
  quitWithLauncher,
  restartIfHeadless,
  runApp,
  runToExit,
} from './desktop/lifecycle';
import { systemServices } from './desktop/system-services';
import { takeOwnArguments } from './platform/own-arguments';
import type { SystemServices } from './services';
import { takeSecretVariables } from './settings/secret-variables';

quitWithLauncher();
const { argv, env, defaultApp } = process;
const commandLine = parseCommandLine(takeOwnArguments(argv, env, defaultApp));
if (commandLine) {
  const code = await runQuickCommand(commandLine, chooseProfile);
  if (code !== undefined) process.exit(code);
  restartIfHeadless();
}

const secretVariables = takeSecretVariables(env);
const systemFor = (profile: string): SystemServices =>
  systemServices(profile, import.meta.dirname, commandLine !== undefined);

if (commandLine) {
  runToExit(async (profile, interrupted) => {
    const { runCommand } = await import('./cli/run-command');
    return runCommand(systemFor(profile), secretVariables, commandLine, interrupted);
  });
} else runApp((profile) => startApp(systemFor(profile), secretVariables));
