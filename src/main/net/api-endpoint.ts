import { secretsInUse, type SecretName } from '../../shared/settings/secrets';
import { isAzureAddress } from '../../shared/settings/service-hosts';
import type { Settings } from '../../shared/settings/settings';
import { webUrl } from './http';
import { baseUrlOf, cleanKey, credentialsOf, resolveProvider, type Provider } from './provider';

/** A server that speaks OpenAI's API: `baseUrl` is what /responses or /embeddings is added to. */
export type ApiEndpoint = Omit<Provider, 'provider'> & { isAzure: boolean };

interface KeyLookup {
  settings: () => Settings;
  secret: (name: SecretName) => Promise<string | undefined>;
}

/**
 * Each endpoint has a key of its own, or none. The Realtime service's key stands in for it only on
 * that same origin. An empty address means that service.
 */
export async function apiEndpoint(
  { settings, secret }: KeyLookup,
  address: string,
  keyName: SecretName,
): Promise<ApiEndpoint> {
  if (address === '') {
    const key = await secret('apiKey');
    const { baseUrl } = settings();
    // A server named by OPENAI_BASE_URL alone may need no key.
    if (key === undefined && baseUrl) return apiEndpoint({ settings, secret }, baseUrl, 'apiKey');
    const { provider, ...service } = resolveProvider(settings(), key);
    return { ...service, isAzure: provider === 'azure' };
  }

  const { origin } = webUrl(address);
  const home = secretsInUse(settings()).get('apiKey') ?? '';
  const isHome = URL.canParse(home) && new URL(home).origin === origin;
  const pasted = (await secret(keyName)) ?? (isHome ? await secret('apiKey') : undefined);
  const isAzure = isAzureAddress(address) || (isHome && settings().provider === 'azure');
  const baseUrl = baseUrlOf(address, isAzure);
  if (pasted === undefined) return { baseUrl, isAzure, credentials: {} };
  const key = cleanKey(pasted);
  return { baseUrl, isAzure, key, credentials: credentialsOf(key, isAzure) };
}
