import { z } from 'zod';
import { tryParseJson } from '../../shared/json';
import { problem, ProblemError, serviceProblem, type Problem } from '../../shared/problems';
import { OPENAI_URL, type Settings } from '../../shared/settings/settings';
import type { HttpReply } from './http';

/** Where Realtime sessions go, and the headers that let them in. */
export interface Provider {
  provider: Settings['provider'];
  baseUrl: string;
  credentials: Record<string, string>;
  key?: string;
}

/** Throws a ProblemError when the settings and key cannot open a session. */
export function resolveProvider(settings: Settings, pastedKey: string | undefined): Provider {
  const address = settings.baseUrl || (settings.provider === 'openai' ? OPENAI_URL : '');
  if (!URL.canParse(address)) throw new ProblemError(problem('no-address', address));

  const { hostname, pathname } = new URL(address);
  // OPENAI_BASE_URL alone is enough to reach Azure.
  const provider = hostname.endsWith('.openai.azure.com') ? 'azure' : settings.provider;
  // People paste the bare host that a portal or a server's log shows them.
  const missingPath = pathname !== '/' ? '' : provider === 'azure' ? '/openai/v1' : '/v1';
  const baseUrl = address + missingPath;

  if (pastedKey === undefined) {
    if (provider === 'self-hosted') return { provider, baseUrl, credentials: {} };
    throw new ProblemError(problem('no-key'));
  }
  const key = cleanKey(pastedKey);
  const credentials: Provider['credentials'] =
    provider === 'azure' ? { 'api-key': key } : { Authorization: `Bearer ${key}` };
  return { provider, baseUrl, credentials, key };
}

/** Takes a key out of what comes along when it is copied from a page, a header or a .env file. */
export function cleanKey(pasted: string): string {
  const key = pasted
    .replace(/[\u200b-\u200d\ufeff]/g, '')
    .trim()
    .replace(/^(export\s+)?[A-Z_]+_KEY\s*=\s*|^Bearer\s+/, '')
    .replace(/^["'“‘]|["'”’]$/g, '');
  if (/^[!-~]+$/.test(key)) return key;
  throw new ProblemError(problem('bad-key', 'A key has no spaces, line breaks or accents in it.'));
}

const text = z.coerce.string().nullish();
const errorBody = z.object({ error: z.object({ message: text, type: text, code: text }) });

/** Explains a refusal, which may be JSON or plain text. */
export function problemOfReply(
  { status, text: body }: HttpReply,
  { key }: Pick<Provider, 'key'>,
): Problem {
  const error = errorBody.safeParse(tryParseJson(body)).data?.error;
  const words = error?.message ?? (body.trimStart().startsWith('<') ? '' : body.trim());
  const withoutKey = key ? words.replaceAll(key, '[key]') : words;
  const message = `${withoutKey.slice(0, 500)} (HTTP ${status})`.trim();
  return serviceProblem({ ...error, status, message });
}
