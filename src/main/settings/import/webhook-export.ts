import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { isRecord } from '../../../shared/json';
import { webhookSecret } from '../../../shared/settings/secrets';
import { looseName, webhookSchema } from '../../../shared/settings/tools';
import { readEntries, type Draft } from './draft';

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
  const { items, leftOut } = readEntries(
    Object.entries(document),
    (value, key) => {
      const entry = entrySchema.parse(typeof value === 'string' ? { url: value } : value);
      const wanted = looseName(entry.authMethod) || 'none';
      const auth = webhookSchema.shape.auth.options.find((kind) => looseName(kind) === wanted);
      if (!auth)
        throw new Error(
          `authMethod: "${entry.authMethod}" is not one of ${webhookSchema.shape.auth.options.join(', ')}`,
        );

      const [headerName = '', typed = ''] = {
        none: ['', ''],
        apiKey: [entry.apiKeyHeaderName.trim() || 'X-API-Key', entry.apiKey],
        basicAuth: ['', entry.password],
        bearerToken: ['', entry.bearerToken],
        customHeader: [entry.customHeaderName, entry.customHeaderValue],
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
      return { hook, typed, secret: auth === 'basicAuth' ? typed : typed.trim() };
    },
    ({ hook }) => hook.key,
  );
  const trimmed = items
    .filter(({ typed, secret }) => typed !== secret)
    .map(({ hook }) => `The secret of ${hook.key} loses the spaces at its ends.`);
  return {
    format: 'webhook export',
    webhooks: items.map(({ hook }) => hook),
    secrets: new Map(
      items.filter(({ secret }) => secret).map(({ hook, secret }) => [webhookSecret(hook), secret]),
    ),
    warnings: [...leftOut, ...trimmed],
  };
}
