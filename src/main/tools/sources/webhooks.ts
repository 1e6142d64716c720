import { z } from 'zod';
import { stringifyExactJson } from '../../../shared/json';
import { webhookSecret } from '../../../shared/settings/secrets';
import { looseName, type Webhook } from '../../../shared/settings/tools';
import { basicAuth, withQuery } from '../../net/http';
import { defineTool, type Tool } from '../tool';
import { httpResult } from './http-result';

const schema = z.object({
  endpoint_key: z.string().describe('One of the listed keys.'),
  method: z.enum(['GET', 'POST']).optional().describe('Only for an endpoint that takes either.'),
  payload: z.looseObject({}).optional().describe('The query of a GET, or the JSON body of a POST.'),
});

/** The one tool that reaches all saved endpoints. The model picks a key, and never supplies a host. */
export function webhookTool(hooks: Webhook[]): Tool {
  const resolve = ({
    endpoint_key: key,
    method,
    payload,
  }: z.infer<typeof schema>): [Webhook, string] => {
    const hook = hooks.find((each) => looseName(each.key) === looseName(key));
    if (!hook) {
      throw new Error(
        `There is no endpoint "${key}". The keys are: ${hooks.map((each) => each.key).join(', ')}.`,
      );
    }
    return [hook, hook.method === 'ANY' ? (method ?? (payload ? 'POST' : 'GET')) : hook.method];
  };
  const listing = hooks.map(
    ({ key, method, description }) =>
      `- ${key} (${method === 'ANY' ? 'GET or POST' : method}) ${description}`,
  );

  return defineTool({
    name: 'webhook_call',
    title: 'Webhook',
    description: ['Calls one of the user’s saved endpoints.', ...listing].join('\n'),
    schema,
    needs: ['webhooks'],
    source: 'Webhooks',
    view: 'http',
    relays: true,
    asks: (args) => resolve(args)[1] === 'POST',
    intent: (args) => `call your webhook “${resolve(args)[0].key}”`,
    target(args) {
      const [{ url }, method] = resolve(args);
      return `${method} ${url}`;
    },

    async run(args, { http, secret }) {
      const [hook, method] = resolve(args);
      const credentials = credentialsFor(hook, await secret(webhookSecret(hook)));
      const request =
        method === 'GET'
          ? { url: withPayload(hook.url, args.payload) }
          : {
              url: hook.url,
              headers: { 'Content-Type': 'application/json' },
              body: stringifyExactJson(args.payload ?? {}),
            };
      return httpResult(hook.key, await http({ ...request, method, credentials }));
    },
  });
}

function withPayload(url: string, payload: Record<string, unknown> = {}): string {
  const fixed = new URL(url).searchParams;
  const query = Object.entries(payload)
    // What the user wrote into the address is not the model's to change.
    .filter(([name]) => !fixed.has(name))
    .map(
      ([name, value]) =>
        [name, typeof value === 'string' ? value : stringifyExactJson(value)] as const,
    );
  return withQuery(url, Object.fromEntries(query));
}

function credentialsFor(hook: Webhook, secret: string | undefined): Record<string, string> {
  if (hook.auth === 'none') return {};
  if (hook.auth === 'basicAuth') return basicAuth(hook.username, secret ?? '');
  if (!secret) throw new Error(`${hook.key} has no secret yet. Add it in Settings, under Tools.`);
  if (hook.auth !== 'bearerToken') return { [hook.headerName]: secret.trim() };
  return { Authorization: `Bearer ${secret.trim().replace(/^Bearer\s+/, '')}` };
}
