import type { SecretName } from '../../../shared/settings/secrets';
import type { Settings } from '../../../shared/settings/settings';
import type { McpServer, RequestTool, Webhook } from '../../../shared/settings/tools';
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

/** Runs `read`, and names the entry in any error. */
export function inEntry<Result>(name: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new Error(`in "${name}", ${reasonOf(error)}`, { cause: error });
  }
}
