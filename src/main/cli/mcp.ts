import { looseName, type McpServer } from '../../shared/settings/tools';
import { tellApp } from '../api/control-client';
import type { Features } from '../app/features';
import { UsageError, type CommandLine } from './command-line';
import { print, visible } from './terminal';

export async function mcpCommand(features: Features, line: CommandLine): Promise<number> {
  const [, action, name, extra] = line.words;
  if (name === undefined || extra !== undefined) throw new UsageError();
  if (action !== 'login' && action !== 'logout') throw new UsageError();
  const server = serverNamed(name, features.store.current.mcpServers);

  if (action === 'login') await logIn(features, server, !line.noBrowser);
  else await features.toolbox.mcp.signOut(server.id);
  await tellApp(features.services.profile, { type: 'reload' });
  console.error(`Signed ${action === 'login' ? 'in to' : 'out of'} ${visible(server.name)}.`);
  return 0;
}

function serverNamed(name: string, servers: McpServer[]): McpServer {
  const server = servers.find((each) => looseName(each.name) === looseName(name));
  if (server) return server;
  const names = servers.map((each) => each.name).join(', ') || 'none';
  throw new Error(`There is no MCP server named "${name}". The servers are: ${names}.`);
}

async function logIn(
  { toolbox, secrets, services }: Features,
  server: McpServer,
  opensBrowser: boolean,
): Promise<void> {
  const storage = await toolbox.mcp.signIn(server.id, async (url) => {
    console.error(`Waiting for you to sign in to ${visible(server.name)} at this address:`);
    if (!opensBrowser) return print(url);
    console.error(url);
    await services.desktop.openUrl(url).catch(() => {
      console.error('No browser could be opened. Open the address yourself.');
    });
  });
  if (storage === 'keychain') return;
  const reason = secrets.keychainError ?? 'it was cancelled';
  throw new Error(`The sign-in could not be kept in the keychain (${reason}).`);
}
