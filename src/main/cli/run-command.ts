import { tellApp } from '../api/control-client';
import { createCore, type Core, type Host } from '../app/core';
import { askCommand } from './ask';
import { USAGE, UsageError, type CommandLine } from './command-line';
import { importCommand } from './import';
import { knowledgeCommand } from './knowledge';
import { sayCommand } from './say';
import { describeError } from './terminal';
import { approveOnTerminal, toolsCommand } from './tools';

const COMMANDS = new Map<string, (core: Core, line: CommandLine) => Promise<number>>([
  ['ask', askCommand],
  ['tools', toolsCommand],
  ['import', importCommand],
  ['knowledge', knowledgeCommand],
  ['say', sayCommand],
]);

/** Gives the exit code: 1 for a failure, and 2 for a command line that makes no sense. */
export async function runCommand(
  host: Host,
  line: CommandLine,
  interrupted: Promise<void>,
): Promise<number> {
  const core = createCore(host, approveOnTerminal(line.yes));
  for (const notice of core.store.notices) console.error(notice);

  const written = new Set<unknown>();
  for (const part of [core.store, core.timers, core.spending])
    part.changed.listen(() => written.add(part));
  try {
    const command = COMMANDS.get(line.words[0] ?? '');
    if (!command) throw new UsageError();
    return await Promise.race([command(core, line), interrupted.then(() => 130)]);
  } catch (error) {
    console.error(error instanceof UsageError ? USAGE : describeError(error));
    return error instanceof UsageError ? 2 : 1;
  } finally {
    await core.close();
    if (written.size > 0) await tellApp(host.profile, { type: 'reload' });
  }
}
