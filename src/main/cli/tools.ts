import { randomUUID } from 'node:crypto';
import { mayUseHostedSearch } from '../../shared/settings/hosted-search';
import { mcpLoginCommand } from '../../shared/settings/tools';
import { revealed } from '../../shared/tools/argument-rows';
import type { ToolInfo } from '../../shared/tools/tool-call';
import type { Features } from '../app/features';
import { Denied, type Approve } from '../tools/approvals';
import { UsageError, type CommandLine } from './command-line';
import { confirm, print, visible, visibleLines } from './terminal';

export function approveOnTerminal(yes: boolean): Approve {
  return async ({ name, target, arguments: args }) => {
    const shown = `${visible(`${name}${target ? `: ${target}` : ''}`)}\n${visibleLines(args)}`;
    if (yes || (await confirm(`${revealed(shown)}\nRun it?`))) return;
    throw new Denied('This call needs approval, and did not get it. Pass --yes to approve it.');
  };
}

export async function toolsCommand(
  features: Features,
  { words, json }: CommandLine,
): Promise<number> {
  const [, action, name, args = '{}', extra] = words;
  const { registry, runner } = features.toolbox;

  if (action === 'list' && name === undefined) {
    await startServers(features);
    const tools = registry.list();
    const listed = tools.map(({ name, description, parameters, enabled, missing }) => ({
      name,
      description,
      parameters,
      enabled,
      missing,
    }));
    await print(json ? JSON.stringify(listed) : table(tools));
    return 0;
  }
  if (action !== 'run' || name === undefined || extra !== undefined) throw new UsageError();

  if (!registry.list().some((tool) => tool.name === name && tool.enabled))
    await startServers(features);
  const outcome = await runner.run({ id: randomUUID(), name, arguments: args });
  await print(outcome.output);
  return outcome.status === 'done' ? 0 : 1;
}

export async function startServers({ toolbox, store, secrets }: Features): Promise<void> {
  // With a key there is a web search, so the list is not whole until the keychain has answered.
  if (mayUseHostedSearch(store.current)) await secrets.get('apiKey');
  await toolbox.sync();
  for (const { id, error, signIn, log = '' } of toolbox.statuses) {
    const server = store.current.mcpServers.find((each) => each.id === id);
    const advice = server && signIn ? ` Run: ${mcpLoginCommand(server)}` : '';
    const report = `${server?.name ?? 'Flowise'}: ${error ?? ''}${advice}\n${log}`;
    if (error) console.error(visibleLines(report.trim()));
  }
}

function table(tools: ToolInfo[]): string {
  const width = Math.max(...tools.map(({ name }) => name.length));
  const stateOf = ({ missing, policy }: ToolInfo): string =>
    missing.length > 0 ? `needs ${missing.join(', ')}` : policy;
  return tools.map((tool) => `${tool.name.padEnd(width)}  ${stateOf(tool)}`).join('\n');
}
