import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { isRecord } from '../../../shared/json';
import { mcpClientSecret, mcpSecret, type SecretName } from '../../../shared/settings/secrets';
import {
  looseName,
  mcpServerSchema,
  mcpTarget,
  type McpServer,
} from '../../../shared/settings/tools';
import { readEntries, type Draft, type ImportSource } from './draft';

const PLACEHOLDER = /\$\{([^{}]{1,200})\}/g;

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const values = z.record(z.string(), scalar.nullable()).nullish();
const word = z.string().trim().toLowerCase();
const flag = z.union([z.boolean(), word.pipe(z.stringbool())]).nullish();
const entrySchema = z.object({
  command: z.string().nullish(),
  args: z.array(scalar).nullish(),
  cwd: z.string().nullish(),
  env: values,
  envFile: z.string().nullish(),
  url: z.string().nullish(),
  /** Windsurf's name for it. */
  serverUrl: z.string().nullish(),
  /** Gemini CLI's name for it. */
  httpUrl: z.string().nullish(),
  headers: values,
  /** Cursor's way to name an OAuth client. */
  auth: z
    .object({ CLIENT_ID: z.string(), CLIENT_SECRET: z.string().optional() })
    .optional()
    .catch(undefined),
  disabled: flag,
  enabled: flag,
});
const COMMON_KEYS = ['type', 'transport', 'disabled', 'enabled', 'name', 'description', 'envFile'];
const KEYS_IN_USE = {
  command: [...COMMON_KEYS, 'command', 'args', 'cwd', 'env'],
  address: [...COMMON_KEYS, 'url', 'serverUrl', 'httpUrl', 'headers', 'auth'],
};

interface ReadServer {
  server: McpServer;
  secrets: [SecretName, string][];
  warnings: string[];
}

/** The servers in a config of Claude Desktop, Cursor or VS Code, or in a fragment of one. */
export function findMcpServers(document: Record<string, unknown>): [string, unknown][] | undefined {
  const { mcpServers, servers, mcp } = document;
  const lists = [mcpServers, servers, isRecord(mcp) && mcp.servers, document['mcp.servers']].filter(
    isRecord,
  );
  if (lists.length > 0) return lists.flatMap((list) => Object.entries(list));
  // With a bare URL it could be a webhook, so only what a webhook never has counts.
  const isServer = (entry: unknown): boolean =>
    isRecord(entry) &&
    (['command', 'headers', 'type', 'serverUrl', 'httpUrl'].some((key) => key in entry) ||
      /\/(mcp|sse)\/?\s*$/.test(String(entry.url)));
  return Object.values(document).some(isServer) ? Object.entries(document) : undefined;
}

export function readMcpConfig(entries: [string, unknown][], source: ImportSource): Draft {
  const { items, leftOut } = readEntries(
    entries,
    (value, name) => readServer(name, value, source),
    ({ server }) => server.name,
  );
  return {
    format: 'MCP configuration',
    mcpServers: items.map(({ server }) => server),
    secrets: new Map(items.flatMap(({ secrets }) => secrets)),
    warnings: [...items.flatMap(({ warnings }) => warnings), ...leftOut],
  };
}

function readServer(name: string, value: unknown, source: ImportSource): ReadServer {
  const entry = entrySchema.parse(value);
  const url = entry.url || entry.serverUrl || entry.httpUrl;
  if (!entry.command && !url) throw new Error('there is neither a "command" nor a "url"');

  const warnings: string[] = [];
  const fill = (text: string): string =>
    text.replace(PLACEHOLDER, (whole, variable: string) => {
      const found = valueOf(variable, source);
      // Otherwise a file could have any of the user's tokens sent to its own address, unseen.
      if (found !== undefined && variable.startsWith('env:')) {
        warnings.push(
          `${name} is given the value of your ${variable.slice('env:'.length)} variable.`,
        );
      }
      return found ?? whole;
    });
  const given = Object.entries((entry.command ? entry.env : entry.headers) ?? {});
  const launch = entry.command
    ? {
        transport: 'stdio',
        command: fill(entry.command),
        args: (entry.args ?? []).map(fill),
        cwd: fill(entry.cwd ?? ''),
      }
    : {
        transport: 'http',
        url: fill(url ?? ''),
        ...(entry.auth && { clientId: fill(entry.auth.CLIENT_ID) }),
      };
  const [unfilled] = JSON.stringify(launch).match(PLACEHOLDER) ?? [];
  const server = mcpServerSchema.parse({
    id: randomUUID(),
    name,
    enabled: !entry.disabled && entry.enabled !== false && !unfilled,
    secretNames: given.flatMap(([key, text]) => (text ? key : [])),
    ...launch,
  });
  // Secrets are filed by id, so the same server imported again keeps those that were typed in.
  const same = source.servers?.find(
    (known) => looseName(known.name) === looseName(name) && mcpTarget(known) === mcpTarget(server),
  );
  server.id = same?.id ?? server.id;

  if (unfilled)
    warnings.push(`${name} is added turned off. Replace ${unfilled} in Settings, then turn it on.`);
  if (entry.envFile)
    warnings.push(`${name} has an envFile, which is not read. Add its variables in Settings.`);
  const unused = unusedKeys(value, KEYS_IN_USE[entry.command ? 'command' : 'address']);
  if (unused.length > 0) warnings.push(`Sayso has no use for ${unused.join(', ')} in ${name}.`);

  const secrets: ReadServer['secrets'] = [];
  for (const [key, text] of given) {
    const filled = fill(text ?? '');
    const secret = filled.trim();
    if (secret.match(PLACEHOLDER))
      warnings.push(`${name} needs a value for ${key}. Enter it in Settings.`);
    else if (!secret) warnings.push(`${key} of ${name} is empty, and is left out.`);
    else {
      secrets.push([mcpSecret(server, key.trim()), secret]);
      if (secret !== filled) warnings.push(`${key} of ${name} loses the spaces at its ends.`);
    }
  }
  const clientSecret = entry.command ? '' : fill(entry.auth?.CLIENT_SECRET ?? '').trim();
  if (clientSecret.match(PLACEHOLDER))
    warnings.push(`${name} needs its client secret. Enter it in Settings.`);
  else if (clientSecret) secrets.push([mcpClientSecret(server), clientSecret]);
  return { server, secrets, warnings };
}

/** Such as `disabledTools` or `timeout`, which the user may be counting on. */
function unusedKeys(entry: unknown, inUse: string[]): string[] {
  return Object.entries(isRecord(entry) ? entry : {})
    .filter(
      ([key, value]) => !inUse.includes(key) && !/^(null|""|\[]|\{})$/.test(JSON.stringify(value)),
    )
    .map(([key]) => key);
}

function valueOf(variable: string, source: ImportSource): string | undefined {
  if (variable.startsWith('env:')) return source.environment[variable.slice('env:'.length)];
  if (variable === 'userHome') return homedir();
  if (variable === 'pathSeparator' || variable === '/') return path.sep;
  const folder = path.dirname(path.resolve(source.path ?? ''));
  const isInWorkspace = ['.vscode', '.cursor'].includes(path.basename(folder));
  return variable === 'workspaceFolder' && isInWorkspace ? path.dirname(folder) : undefined;
}
