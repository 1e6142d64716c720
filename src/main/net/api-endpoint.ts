import { secretsInUse, type SecretName } from '../../shared/settings/secrets';
import type { Settings } from '../../shared/settings/settings';
import { webUrl } from './http';
import { cleanKey, resolveProvider, type Provider } from './provider';

/** A server that speaks OpenAI's API: `baseUrl` is what /responses or /embeddings is added to. */
export type ApiEndpoint = Omit<Provider, 'provider'>;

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
    return resolveProvider(settings(), key);
  }

  const { origin, pathname } = webUrl(address);
  const home = secretsInUse(settings()).get('apiKey') ?? '';
  const isHome = URL.canParse(home) && new URL(home).origin === origin;
  const pasted = (await secret(keyName)) ?? (isHome ? await secret('apiKey') : undefined);
  // People paste the bare host that a server's log shows them.
  const baseUrl = pathname === '/' ? `${origin}/v1` : address;
  if (pasted === undefined) return { baseUrl, credentials: {} };
  const key = cleanKey(pasted);
  return { baseUrl, key, credentials: { Authorization: `Bearer ${key}` } };
}

/** Whether `address` is OpenAI's own service or Azure's. An empty one means the Realtime service. */
export function isOpenAi({ baseUrl, provider }: Settings, address: string): boolean {
  if (address === '' && provider !== 'self-hosted') return true;
  const url = address || baseUrl;
  return URL.canParse(url) && /(^api\.openai|\.openai\.azure)\.com$/.test(new URL(url).hostname);
}
