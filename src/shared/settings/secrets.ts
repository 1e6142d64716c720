import { knowledgeSecrets, type KnowledgeSecret } from './knowledge';
import { OPENAI_URL, type Settings } from './settings';
import { speechSecrets, type SpeechSecret } from './speech';
import type { McpServer, Webhook } from './tools';

export type SecretName =
  | 'apiKey'
  | 'searxngPassword'
  | 'weatherKey'
  | 'flowiseKey'
  | 'signingSecret'
  | 'localApiToken'
  | 'answerKey'
  | KnowledgeSecret
  | SpeechSecret
  | `webhook:${string}`
  | `mcp:${string}`
  | `mcp-client:${string}`
  | `mcp-sign-in:${string}`;

/** All that a renderer may know about a secret: where it is kept, if anywhere. */
export type SecretStatus = 'loading' | 'unset' | 'keychain' | 'memory' | 'environment';

/** What stands in for a stored secret in any text that a tool or a server gives back. */
export const BLANKED_SECRET = '[secret]';

/** Each variable beats the stored value and is never stored. */
export const SECRET_VARIABLES: Partial<Record<SecretName, string>> = {
  apiKey: 'OPENAI_API_KEY',
  searxngPassword: 'SEARXNG_PASS',
  weatherKey: 'WEATHER_API_KEY',
};

/** Sayso makes these up when the user has not set them, and the user gives them to a back end. */
export const OWN_SECRETS = ['signingSecret', 'localApiToken'] as const;
export type OwnSecret = (typeof OWN_SECRETS)[number];

export const webhookSecret = ({ id }: Pick<Webhook, 'id'>): SecretName => `webhook:${id}`;
export const mcpSecret = ({ id }: Pick<McpServer, 'id'>, name: string): SecretName =>
  `mcp:${id}:${name}`;
export const mcpClientSecret = ({ id }: Pick<McpServer, 'id'>): SecretName => `mcp-client:${id}`;
export const mcpSignInSecret = ({ id }: Pick<McpServer, 'id'>): SecretName => `mcp-sign-in:${id}`;

/** The secrets that these settings have a use for, each with the address it is sent to, if any. */
export function secretsInUse(settings: Settings): Map<SecretName, string> {
  const { baseUrl, provider, searxngUrl, flowiseUrl } = settings;
  const secrets = new Map<SecretName, string>([
    ['apiKey', baseUrl || (provider === 'openai' ? OPENAI_URL : '')],
    ['weatherKey', ''],
    ['signingSecret', ''],
    ['localApiToken', ''],
    ...knowledgeSecrets(settings),
    ...speechSecrets(settings),
  ]);
  if (settings.answerUrl) secrets.set('answerKey', settings.answerUrl);
  if (settings.searxngUser) secrets.set('searxngPassword', searxngUrl);
  if (flowiseUrl) secrets.set('flowiseKey', flowiseUrl);
  for (const hook of settings.webhooks) {
    if (hook.auth !== 'none') secrets.set(webhookSecret(hook), hook.url);
  }
  for (const server of settings.mcpServers) {
    const address = server.transport === 'http' ? server.url : '';
    for (const name of server.secretNames) secrets.set(mcpSecret(server, name), address);
    if (server.transport !== 'http') continue;
    secrets.set(mcpSignInSecret(server), address);
    if (server.clientId) secrets.set(mcpClientSecret(server), address);
  }
  return secrets;
}
