import { z } from 'zod';
import { tryParseJson } from '../../shared/json';
import { problem, ProblemError, serviceProblem, type Problem } from '../../shared/problems';
import { isAzureAddress } from '../../shared/settings/service-hosts';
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

  // OPENAI_BASE_URL alone is enough to reach Azure.
  const provider = isAzureAddress(address) ? 'azure' : settings.provider;
  const baseUrl = baseUrlOf(address, provider === 'azure');

  if (pastedKey === undefined) {
    if (provider === 'self-hosted') return { provider, baseUrl, credentials: {} };
    throw new ProblemError(problem('no-key'));
  }
  const key = cleanKey(pastedKey);
  return { provider, baseUrl, credentials: credentialsOf(key, provider === 'azure'), key };
}

/** People paste what a portal or a server's log shows them: a bare host, or one deployment's address. */
export function baseUrlOf(address: string, isAzure: boolean): string {
  const { origin, pathname } = new URL(address);
  if (isAzureAddress(address)) {
    return origin + (/^.*\/openai\/v1(?=\/|$)/.exec(pathname)?.[0] ?? '/openai/v1');
  }
  if (pathname !== '/') return address;
  return origin + (isAzure ? '/openai/v1' : '/v1');
}

export function credentialsOf(key: string, isAzure: boolean): Provider['credentials'] {
  // Azure takes a Microsoft Entra token, which is a JWT, only as a bearer.
  const isJwt = /^eyJ[\w-]*\.[\w-]+\./.test(key);
  return isAzure && !isJwt ? { 'api-key': key } : { Authorization: `Bearer ${key}` };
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
const errorFields = z.object({ message: text, type: text, code: text });
/** Azure's gateway leaves off the wrapper. */
const errorBody = z.union([
  z.object({ error: errorFields }).transform(({ error }) => error),
  errorFields,
]);

/** Explains a refusal, which may be JSON or plain text. */
export function problemOfReply(
  { status, text: body }: HttpReply,
  { key }: Pick<Provider, 'key'>,
): Problem {
  const error = errorBody.safeParse(tryParseJson(body)).data;
  const words = error?.message ?? (body.trimStart().startsWith('<') ? '' : body.trim());
  const withoutKey = key ? words.replaceAll(key, '[key]') : words;
  const message = `${withoutKey.slice(0, 500)} (HTTP ${status})`.trim();
  return serviceProblem({ ...error, status, message });
}
