import { randomUUID } from 'node:crypto';
import { homedir } from 'node:os';
import path from 'node:path';
import { z } from 'zod';
import { isRecord } from '../../../shared/json';
import { mcpSecret, type SecretName } from '../../../shared/settings/secrets';
import {
  looseName,
  mcpServerSchema,
  mcpTarget,
  type McpServer,
} from '../../../shared/settings/tools';
import { inEntry, type Draft, type ImportSource } from './draft';

const PLACEHOLDER = /\$\{([^{}]{1,200})\}/g;

const scalar = z.union([z.string(), z.number(), z.boolean()]).transform(String);
const values = z.record(z.string(), scalar.nullable()).nullish();
const entrySchema = z.object({
  type: z.string().trim().toLowerCase().nullish(),
  command: z.string().nullish(),
  args: z.array(scalar).nullish(),
  cwd: z.string().nullish(),
  env: values,
  envFile: z.string().nullish(),
  url: z.string().nullish(),
  headers: values,
  disabled: z.boolean().nullish(),
});

/** The servers in a config of Claude Desktop, Cursor or VS Code, or in a fragment of one. */
export function findMcpServers(
  document: Record<string, unknown>,
): Record<string, unknown> | undefined {
  const { mcpServers, servers, mcp } = document;
  const named = [mcpServers, servers, isRecord(mcp) && mcp.servers, document['mcp.servers']].find(
    isRecord,
  );
  if (named) return named;
  // With a bare URL it could be a webhook, so only what a webhook never has counts.
  const isServer = (entry: unknown): boolean =>
    isRecord(entry) &&
    ('command' in entry ||
      'headers' in entry ||
      'type' in entry ||
      /\/mcp\/?\s*$/.test(String(entry.url)));
  return Object.values(document).some(isServer) ? document : undefined;
}

export function readMcpConfig(entries: Record<string, unknown>, source: ImportSource): Draft {
  const mcpServers: McpServer[] = [];
  const secrets = new Map<SecretName, string>();
  const warnings: string[] = [];

  for (const [name, value] of Object.entries(entries)) {
    const entry = inEntry(name, () => entrySchema.parse(value));
    if (entry.type === 'sse') {
      warnings.push(`${name} is left out: it uses the old SSE transport, not Streamable HTTP.`);
      continue;
    }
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
      : { transport: 'http', url: fill(entry.url ?? '') };
    const [unfilled] = JSON.stringify(launch).match(PLACEHOLDER) ?? [];
    const server = inEntry(name, () => {
      if (!entry.command && !entry.url) throw new Error('there is neither a "command" nor a "url"');
      const secretNames = given.flatMap(([key, text]) => (text ? key : []));
      return mcpServerSchema.parse({
        id: randomUUID(),
        name,
        enabled: !entry.disabled && !unfilled,
        secretNames,
        ...launch,
      });
    });
    // Secrets are filed by id, so the same server imported again keeps those that were typed in.
    const same = source.servers?.find(
      (known) =>
        looseName(known.name) === looseName(name) && mcpTarget(known) === mcpTarget(server),
    );
    server.id = same?.id ?? server.id;
    mcpServers.push(server);

    if (unfilled)
      warnings.push(
        `${name} is added turned off. Replace ${unfilled} in Settings, then turn it on.`,
      );
    if (entry.envFile)
      warnings.push(`${name} has an envFile, which is not read. Add its variables in Settings.`);
    for (const [key, text] of given) {
      const filled = fill(text ?? '').trim();
      if (filled.match(PLACEHOLDER))
        warnings.push(`${name} needs a value for ${key}. Enter it in Settings.`);
      else if (filled) secrets.set(mcpSecret(server, key.trim()), filled);
    }
  }
  return { format: 'MCP configuration', mcpServers, secrets, warnings: [...new Set(warnings)] };
}

function valueOf(variable: string, source: ImportSource): string | undefined {
  if (variable.startsWith('env:')) return source.environment[variable.slice('env:'.length)];
  if (variable === 'userHome') return homedir();
  if (variable === 'pathSeparator' || variable === '/') return path.sep;
  const folder = path.dirname(path.resolve(source.path ?? ''));
  const isInWorkspace = ['.vscode', '.cursor'].includes(path.basename(folder));
  return variable === 'workspaceFolder' && isInWorkspace ? path.dirname(folder) : undefined;
}
