/** An entry for plain Node, which the launcher tries before it starts Electron. */
import { existsSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { parseCommandLine } from './cli/command-line';
import { runQuickCommand } from './cli/quick-commands';
import { defaultProfile } from './platform/default-profile';
import { namedProfile } from './platform/named-profile';

const PROFILE_FLAG = '--user-data-dir=';

/** The exit code, or undefined when the command needs Electron. */
export async function runQuickly(args: string[]): Promise<number | undefined> {
  const line = parseCommandLine(args);
  return line && runQuickCommand(line, () => profileOf(args));
}

/** As Electron finds it. */
function profileOf(args: string[]): string {
  const named = args.findLast((arg) => arg.startsWith(PROFILE_FLAG))?.slice(PROFILE_FLAG.length);
  const folder =
    namedProfile(named ?? '') || defaultProfile(process.platform, process.env, homedir());
  return existsSync(folder) ? realpathSync(folder) : folder;
}
