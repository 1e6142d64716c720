import { Console } from 'node:console';
import { tellApp } from '../api/control-client';
import { createFeatures, type Features } from '../app/features';
import type { SystemServices } from '../services';
import type { SecretVariables } from '../settings/secret-variables';
import { askCommand } from './ask';
import { USAGE, UsageError, type CommandLine } from './command-line';
import { doctorCommand } from './doctor';
import { importCommand } from './import';
import { knowledgeCommand } from './knowledge';
import { mcpCommand } from './mcp';
import { answerOnTerminal } from './questions';
import { sayCommand } from './say';
import { describeError } from './terminal';
import { approveOnTerminal, toolsCommand } from './tools';

const COMMANDS = new Map<string, (features: Features, line: CommandLine) => Promise<number>>([
  ['ask', askCommand],
  ['tools', toolsCommand],
  ['mcp', mcpCommand],
  ['import', importCommand],
  ['knowledge', knowledgeCommand],
  ['doctor', doctorCommand],
  ['say', sayCommand],
]);

/** Gives the exit code: 1 for a failure, and 2 for a command line that makes no sense. */
export async function runCommand(
  system: SystemServices,
  secretVariables: SecretVariables,
  line: CommandLine,
  interrupted: Promise<void>,
): Promise<number> {
  // Standard output is for results, which `print` writes. Libraries log through the console.
  Object.assign(console, new Console(process.stderr));
  const features = createFeatures(system, secretVariables, approveOnTerminal(line.yes));
  answerOnTerminal(features.toolbox.runner.calls, line.yes);
  for (const notice of features.store.notices) console.error(notice);

  const written = new Set<unknown>();
  for (const part of [features.store, features.timers, features.memories, features.spending])
    part.changed.listen(() => written.add(part));
  try {
    const command = COMMANDS.get(line.words[0] ?? '');
    if (!command) throw new UsageError();
    // For the doctor, that is a finding.
    if (command !== doctorCommand) features.store.checkReadable();
    if (command === askCommand || command === toolsCommand) await system.desktopAccess.probe();
    return await Promise.race([command(features, line), interrupted.then(() => 130)]);
  } catch (error) {
    console.error(error instanceof UsageError ? USAGE : describeError(error));
    return error instanceof UsageError ? 2 : 1;
  } finally {
    await features.close();
    if (written.size > 0) await tellApp(system.profile, { type: 'reload' });
  }
}
