import { FROM_A_TOOL, refusalOf, type ControlMessage } from '../api/control-client';
import { VERSION } from '../version';
import { USAGE, type CommandLine } from './command-line';

const at = performance.timeOrigin;
const MESSAGES = new Map<string, ControlMessage>([
  ['press', { type: 'key', key: 'down', at }],
  ['release', { type: 'key', key: 'up', at }],
  ['toggle', { type: 'key', key: 'toggle', at }],
  ['allow', { type: 'answer', answer: 'allow', at, pid: process.pid }],
  ['deny', { type: 'answer', answer: 'deny', at, pid: process.pid }],
]);

/**
 * The commands that need neither Electron nor the settings. A foot pedal's user is already speaking,
 * so these load as little as they can. Gives the exit code, or undefined for any other command.
 */
export async function runQuickCommand(
  line: CommandLine,
  profile: () => string,
): Promise<number | undefined> {
  if (line.help || line.version) {
    const text = line.help ? USAGE : VERSION;
    return new Promise((resolve) => process.stdout.write(`${text}\n`, () => resolve(0)));
  }
  let message = MESSAGES.get(line.words.join(' '));
  if (!message) return undefined;
  if (message.type === 'key' && line.dictate) message = { ...message, purpose: 'dictate' };
  const isSelfApproval = line.words[0] === 'allow' && process.env.SAYSO_TOOL_SERVER;
  const refusal = isSelfApproval ? FROM_A_TOOL : await refusalOf(profile(), message);
  if (!refusal) return 0;
  console.error(refusal);
  return 1;
}
