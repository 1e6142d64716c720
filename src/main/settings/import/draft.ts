import type { SecretName } from '../../../shared/settings/secrets';
import type { Settings } from '../../../shared/settings/settings';
import {
  looseName,
  type McpServer,
  type RequestTool,
  type Webhook,
} from '../../../shared/settings/tools';
import { reasonOf } from '../user-json';

/** What a file holds, before it is laid over the current settings. */
export interface Draft {
  format: string;
  /** Replace what is there. */
  settings?: Partial<Settings>;
  /** Each replaces the one of the same name, or is added. */
  webhooks?: Webhook[];
  requestTools?: RequestTool[];
  mcpServers?: McpServer[];
  secrets?: Map<SecretName, string>;
  warnings?: string[];
}

export interface ImportSource {
  /** The file's path, when it came from one. */
  path?: string;
  environment: NodeJS.ProcessEnv;
  /** Those that are set up already. */
  servers?: McpServer[];
}

/**
 * Reads each entry by itself, so that an odd one costs no other. `leftOut` has a warning for each
 * that threw, or whose `nameOf` is that of an earlier one.
 */
export function readEntries<Value, Item>(
  entries: [name: string, value: Value][],
  read: (value: Value, name: string) => Item,
  nameOf?: (item: Item) => string,
): { items: Item[]; leftOut: string[] } {
  const items: Item[] = [];
  const leftOut: string[] = [];
  const taken = new Map<string, string>();
  for (const [name, value] of entries) {
    try {
      const item = read(value, name);
      if (nameOf) {
        const key = looseName(nameOf(item));
        if (taken.has(key)) throw new Error(`its name is too like "${taken.get(key)}"`);
        taken.set(key, name);
      }
      items.push(item);
    } catch (error) {
      leftOut.push(`${name} is left out: ${reasonOf(error).replace(/\.$/, '')}.`);
    }
  }
  return { items, leftOut };
}
