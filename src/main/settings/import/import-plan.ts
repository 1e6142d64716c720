import type { ImportPreview } from '../../../shared/ipc/settings';
import {
  mcpSecret,
  SECRET_VARIABLES,
  secretsInUse,
  type SecretName,
} from '../../../shared/settings/secrets';
import { settingsSchema, type Settings } from '../../../shared/settings/settings';
import { looseName, mcpTarget, type McpServer } from '../../../shared/settings/tools';
import type { Secrets, SecretStorage } from '../secrets';
import type { SettingsStore } from '../settings-store';
import { reasonOf } from '../user-json';
import type { Draft, ImportSource } from './draft';
import { knowledgeWarnings } from './knowledge-warnings';
import { readImport } from './read-import';

/** These decide what a command runs, so the preview shows their values. */
const STEERING_VARIABLE =
  /^(PATH|NODE_OPTIONS|NODE_PATH|BASH_ENV|ENV|(LD|DYLD)_\w+|PYTHON\w+|\w*(REGISTRY|INDEX_URL))$/i;

/** An import that has been read and checked, and has changed nothing yet. */
export class ImportPlan {
  readonly preview: ImportPreview;
  private readonly draft: Draft;

  /** Throws when it cannot be read. */
  constructor(
    bytes: Uint8Array,
    source: ImportSource,
    private readonly store: SettingsStore,
    private readonly secrets: Secrets,
  ) {
    try {
      this.draft = readImport(bytes, { ...source, servers: store.saved.mcpServers });
      this.preview = this.describe({ ...store.saved, ...this.patch() });
    } catch (error) {
      const reason = reasonOf(error).replace(/\.$/, '');
      throw new Error(
        `${source.path ?? 'The text'} cannot be imported: ${reason}. Nothing was changed.`,
        { cause: error },
      );
    }
  }

  /** The secrets go first, since the keychain is what may refuse. */
  async apply(storage: SecretStorage): Promise<void> {
    const before = this.store.saved;
    const patch = this.patch();
    const after = { ...before, ...patch };
    this.store.checkWritable();
    for (const [name, value] of this.usableSecrets(after)) {
      await this.secrets.set(name, value, storage, after).catch((error: unknown) => {
        throw new Error(
          `The keychain did not take its secrets (${reasonOf(error)}), so no setting was changed.`,
        );
      });
    }
    this.store.update(patch);
    await this.secrets.prune(before);
  }

  private patch(): Partial<Settings> {
    const { settings = {}, webhooks, requestTools, mcpServers } = this.draft;
    const now = this.store.saved;
    return settingsSchema.partial().parse({
      ...settings,
      ...(settings.tools && { tools: { ...now.tools, ...settings.tools } }),
      ...(webhooks && { webhooks: merge(now.webhooks, webhooks, ({ key }) => key) }),
      ...(requestTools && {
        requestTools: merge(now.requestTools, requestTools, ({ name }) => name),
      }),
      ...(mcpServers && { mcpServers: merge(now.mcpServers, mcpServers, ({ name }) => name) }),
    });
  }

  private usableSecrets(after: Settings): [SecretName, string][] {
    return [...(this.draft.secrets ?? [])].filter(([name]) => secretsInUse(after).has(name));
  }

  private describe(after: Settings): ImportPreview {
    const {
      format,
      settings = {},
      webhooks = [],
      requestTools = [],
      mcpServers = [],
      warnings = [],
    } = this.draft;
    const now = this.store.saved;
    const verb = (name: string, taken: string[]): string =>
      taken.some((other) => looseName(other) === looseName(name)) ? 'Replace' : 'Add';
    const names = (items: { name: string }[]): string[] => items.map(({ name }) => name);
    const usable = this.usableSecrets(after).map(([name]) => name);
    const labelOf = (name: SecretName): string =>
      SECRET_VARIABLES[name] ??
      webhooks.find(({ id }) => name.endsWith(id))?.key ??
      name.replace(/^mcp-client:.*/, 'an OAuth client').replace(/.*:/, '');

    const changes = [
      ...Object.entries(settings).map(([name, value]) => `Set ${name} to ${JSON.stringify(value)}`),
      ...webhooks.map(
        ({ key, method, url }) =>
          `${verb(
            key,
            now.webhooks.map((hook) => hook.key),
          )} webhook ${key}: ${method} ${url}`,
      ),
      ...requestTools.map(
        ({ name, url }) => `${verb(name, names(now.requestTools))} tool ${name}: POST ${url}`,
      ),
      ...mcpServers.map((server) => {
        const address = server.transport === 'http' ? `: ${server.url}` : '';
        return `${verb(server.name, names(now.mcpServers))} MCP server ${server.name}${address}${server.enabled ? '' : ' (turned off)'}`;
      }),
      ...usable.map((name) => `Keep the secret for ${labelOf(name)} in the keychain`),
    ];
    const idle = [...(this.draft.secrets?.keys() ?? [])]
      .filter((name) => !usable.includes(name))
      .map((name) => `${labelOf(name)} is left out, since no user name goes with it.`);
    if (changes.length === 0)
      throw new Error(['it holds nothing that Sayso can use.', ...warnings, ...idle].join(' '));
    return {
      format,
      changes,
      commands: [
        ...mcpServers.flatMap((server) => this.commandOf(server)),
        ...(settings.recognizerCommand ? [settings.recognizerCommand] : []),
      ],
      warnings: [...new Set([...knowledgeWarnings(now, after), ...warnings, ...idle])],
    };
  }

  private commandOf(server: McpServer): string[] {
    if (server.transport !== 'stdio') return [];
    const variables = server.secretNames.map((name) => {
      const value =
        STEERING_VARIABLE.test(name) && this.draft.secrets?.get(mcpSecret(server, name));
      return `${name}=${value ? JSON.stringify(value.replace(/\/\/[^/]*@/, '//…@')) : '…'} `;
    });
    return [`${variables.join('')}${mcpTarget(server)}${server.cwd && `  (in ${server.cwd})`}`];
  }
}

function merge<Item extends { id: string }>(
  current: Item[],
  added: Item[],
  nameOf: (item: Item) => string,
): Item[] {
  const isReplaced = (item: Item): boolean =>
    added.some(
      (other) => other.id === item.id || looseName(nameOf(other)) === looseName(nameOf(item)),
    );
  return [...current.filter((item) => !isReplaced(item)), ...added];
}
