import { request } from 'node:http';
import { json } from 'node:stream/consumers';
import { expect, it, onTestFinished } from 'vitest';
import { LocalApi } from '../../../../src/main/api/local-api';
import { apiRoutes } from '../../../../src/main/api/routes';
import { freePort } from '../../../support/mcp.js';
import { until } from '../../../support/time.js';
import { serve, toolboxRig } from '../../../support/toolbox-rig.js';

const TOOLS = '/api/v1/openai-realtime/any';
const SPEAK = '/v1/realtime/session-1/speak';

async function setUp(port) {
  port ??= await freePort();
  const rig = toolboxRig({ tools: { timer: { policy: 'off' } } }, { answer: 'deny' });
  const said = [];
  const routes = apiRoutes({
    toolbox: rig.toolbox,
    conversationId: () => 'session-1',
    say: (text) => said.push(text),
  });
  const api = new LocalApi(routes, async () => 'token');
  api.listenOn(port);
  onTestFinished(() => api.listenOn(undefined));

  const send = (path, body, headers = { 'x-api-key': 'token' }) =>
    new Promise((resolve, reject) => {
      const options = { host: '127.0.0.1', port, path, headers, method: body ? 'POST' : 'GET' };
      request(options, async (reply) =>
        resolve({ status: reply.statusCode, body: await json(reply) }),
      )
        .on('error', reject)
        .end(typeof body === 'object' ? JSON.stringify(body) : body);
    });
  return { ...rig, api, said, send };
}

it('speaks, and lists and runs tools in Flowise’s shapes', async () => {
  const { send, said } = await setUp();
  expect((await send(SPEAK, { text: 'Hello' })).status).toBe(200);
  expect(said).toEqual(['Hello']);

  const { body: tools } = await send(TOOLS, undefined, { authorization: 'Bearer token' });
  expect(Object.keys(tools[0])).toEqual(['name', 'description', 'parameters']);
  expect(tools.map(({ name }) => name)).not.toContain('timer');
  expect(
    await send(TOOLS, {
      chatId: 'c',
      toolName: 'display_color_palette',
      inputArgs: { theme: 'T', colors: ['000'] },
    }),
  ).toEqual({
    status: 200,
    body: { output: '{"theme":"T","colors":["#000000"]}', sourceDocuments: [], artifacts: [] },
  });
});

it.each([
  [401, SPEAK, { text: 'a' }, {}],
  [401, SPEAK, { text: 'a' }, { 'x-api-key': 'wrong' }],
  [403, SPEAK, { text: 'a' }, { 'x-api-key': 'token', origin: 'https://example.com' }],
  [403, SPEAK, { text: 'a' }, { 'x-api-key': 'token', host: 'example.com' }],
  [413, SPEAK, '{}', { 'x-api-key': 'token', 'content-length': 2 ** 21 }],
  [400, SPEAK, '{"text": '],
  [404, '/v1/realtime/ended/speak', { text: 'a' }],
  [412, TOOLS, { inputArgs: {} }],
  [404, TOOLS, { toolName: 'timer', inputArgs: { action: 'list' } }],
  [403, TOOLS, { toolName: 'open_url', inputArgs: { url: 'https://example.com' } }],
  [500, TOOLS, { toolName: 'current_datetime', inputArgs: { timezone: 'Mars' } }],
])('answers %i, and does nothing (%#)', async (status, ...asked) => {
  const { send, said, opened } = await setUp();
  expect(await send(...asked)).toEqual({
    status,
    body: { [status === 401 ? 'error' : 'message']: expect.any(String) },
  });
  expect([said, opened]).toEqual([[], []]);
});

it.each([SPEAK, TOOLS])('says when a body sent to %s is not JSON', async (route) => {
  const { send } = await setUp();
  const body = { message: 'The body is not valid JSON.' };
  expect(await send(route, "{'text': 1}")).toEqual({ status: 400, body });
});

it('says when its port is taken', async () => {
  const { api } = await setUp(Number(new URL((await serve(() => ({}))).origin).port));
  expect(await until('the error', () => api.error)).toContain('Another program has port');
});
