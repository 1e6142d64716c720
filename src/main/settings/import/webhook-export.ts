import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { isRecord } from '../../../shared/json';
import { webhookSecret, type SecretName } from '../../../shared/settings/secrets';
import { looseName, webhookSchema } from '../../../shared/settings/tools';
import { inEntry, type Draft } from './draft';

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? '');
const entrySchema = z.object({
  url: z.string(),
  method: text,
  description: text,
  authMethod: text,
  apiKeyHeaderName: text,
  apiKey: text,
  username: text,
  password: text,
  bearerToken: text,
  customHeaderName: text,
  customHeaderValue: text,
});

export function isWebhookExport(document: Record<string, unknown>): boolean {
  return Object.values(document).some((entry) =>
    isRecord(entry) ? 'url' in entry : typeof entry === 'string' && /^\s*https?:/i.test(entry),
  );
}

/** openai-realtime-ui's export, whose older entries are a bare URL. */
export function readWebhookExport(document: Record<string, unknown>): Draft {
  const secrets = new Map<SecretName, string>();
  const webhooks = Object.entries(document).map(([key, value]) =>
    inEntry(key, () => {
      const entry = entrySchema.parse(typeof value === 'string' ? { url: value } : value);
      const wanted = looseName(entry.authMethod) || 'none';
      const auth = webhookSchema.shape.auth.options.find((kind) => looseName(kind) === wanted);
      if (!auth)
        throw new Error(
          `authMethod: "${entry.authMethod}" is not one of ${webhookSchema.shape.auth.options.join(', ')}`,
        );

      const [headerName, secret] = {
        none: ['', ''],
        apiKey: [entry.apiKeyHeaderName.trim() || 'X-API-Key', entry.apiKey.trim()],
        basicAuth: ['', entry.password],
        bearerToken: ['', entry.bearerToken.trim()],
        customHeader: [entry.customHeaderName, entry.customHeaderValue.trim()],
      }[auth];
      const method = entry.method.trim().toUpperCase() || 'ANY';
      const hook = webhookSchema.parse({
        ...entry,
        id: randomUUID(),
        key: key.replace(/\/+\s*$/, ''),
        method,
        auth,
        headerName,
      });
      if (secret) secrets.set(webhookSecret(hook), secret);
      return hook;
    }),
  );
  return { format: 'webhook export', webhooks, secrets };
}
