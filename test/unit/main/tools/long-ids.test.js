import path from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { LocalApi } from '../../../../src/main/api/local-api';
import { apiRoutes } from '../../../../src/main/api/routes';
import { EXPORTS } from '../../../../src/main/history/export';
import { History } from '../../../../src/main/history/history';
import { pretty } from '../../../../src/shared/tools/pretty';
import { freePort } from '../../../support/mcp.js';
import { scratchFolder } from '../../../support/services-rig.js';
import { serve, toolboxRig, webhook } from '../../../support/toolbox-rig.js';

const ID = '1450927733186203649';
const TICKET = `{"ticket":${ID}}`;
const toHook = (method) => `{"endpoint_key":"tickets","method":"${method}","payload":${TICKET}}`;

async function hookRig() {
  const server = await serve(() => ({ body: TICKET }));
  const rig = toolboxRig({ webhooks: [webhook('tickets', server.origin)] });
  return { ...rig, server };
}

it('keeps an id in a webhook’s query, body, approval and reply', async () => {
  const { call, asked, server } = await hookRig();
  await call('webhook_call', {}, { arguments: toHook('GET') });
  const { output } = await call('webhook_call', {}, { arguments: toHook('POST') });
  expect([server.requests[0].url.search, server.requests[1].body]).toEqual([
    `?ticket=${ID}`,
    TICKET,
  ]);
  expect(asked[0].arguments).toContain(`"ticket": ${ID}`);
  expect(output).toBe(`{"status":200,"body":${TICKET}}`);
});

it('keeps an id on the card, in the history and in its exports', async () => {
  const rig = await hookRig();
  const written = { name: 'webhook_call', arguments: toHook('POST') };
  const outcome = structuredClone(await rig.call('webhook_call', {}, written));
  const history = new History({
    file: path.join(scratchFolder(), 'history.db'),
    settings: () => rig.store.current,
    redact: String,
    now: () => new Date(),
  });
  onTestFinished(() => history.close());
  await history.save('talk', [{ kind: 'tool', id: 'call', ...written, outcome }]);
  const entries = await history.read('talk');

  expect(pretty(entries[0].outcome.result)).toContain(`"ticket": ${ID}`);
  for (const { write } of Object.values(EXPORTS)) {
    expect(new Set(write(entries).match(/1450\d+/g))).toEqual(new Set([ID]));
  }
});

it('keeps an id in a web request and its events', async () => {
  const server = await serve(() => ({ body: TICKET }));
  const parameters = [{ name: 'ticket', description: 'Its id', type: 'integer', required: true }];
  const rig = toolboxRig({
    eventsUrl: `${server.origin}/events`,
    requestTools: [{ id: 'close', name: 'close', description: '', url: server.origin, parameters }],
  });
  expect((await rig.call('close', {}, { arguments: TICKET })).output).toContain(TICKET);
  expect(await rig.run('close', { ticket: 1.5 })).toContain('whole number');
  await rig.toolbox.close();
  expect(server.requests.filter(({ body }) => body.includes(TICKET))).toHaveLength(3);
  expect(rig.toolbox.registry.get('close').info.parameters.properties.ticket).toEqual({
    type: 'integer',
    description: 'Its id',
  });
});

it('keeps an id from the local API to Flowise and back', async () => {
  const parameters = { type: 'object', properties: { ticket: { type: 'integer' } } };
  const flowise = await serve(({ method }) => ({
    body: method === 'GET' ? [{ name: 'close', parameters }] : `{"output":${TICKET}}`,
  }));
  const { toolbox } = toolboxRig({ flowiseUrl: flowise.origin, flowiseChatflow: 'flow' });
  await toolbox.sync();
  const [api, port] = [new LocalApi(apiRoutes({ toolbox }), async () => 'token'), await freePort()];
  api.listenOn(port);
  onTestFinished(() => api.listenOn(undefined));

  const reply = await fetch(`http://127.0.0.1:${port}/api/v1/openai-realtime/any`, {
    method: 'POST',
    headers: { 'X-Api-Key': 'token' },
    body: `{"toolName":"close","inputArgs":${TICKET}}`,
  });
  expect((await reply.json()).output).toContain(TICKET);
  expect(flowise.requests[1].body).toContain(`"inputArgs":${TICKET}`);
});
