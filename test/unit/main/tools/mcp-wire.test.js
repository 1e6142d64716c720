import { describe, expect, it, onTestFinished } from 'vitest';
import { LongNumber, stringifyExactJson } from '../../../../src/shared/json';
import { initialValues } from '../../../../src/shared/tools/question';
import { httpServer, mcpHandler, startHttp } from '../../../support/mcp-http.js';
import { newestServer } from '../../../support/mcp-newest.js';
import { until } from '../../../support/time.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const ID = '1450927733186203649';
const LONG = new LongNumber(ID);
const EVENTS = { 'Content-Type': 'text/event-stream' };
const JSON_TYPE = { 'Content-Type': 'application/json' };
const PLAIN = [{ name: 't', inputSchema: { type: 'object' } }];
const event = (message) => `data: ${stringifyExactJson({ jsonrpc: '2.0', ...message })}\n\n`;

async function start(handle, settingsFor = (at) => ({ mcpServers: [httpServer('s', at)] })) {
  const http = await startHttp(handle);
  onTestFinished(http.stop);
  const rig = toolboxRig(settingsFor(http.origin));
  await rig.toolbox.sync();
  return Object.assign(rig, {
    origin: http.origin,
    sent: () => http.requests.map(({ body }) => body).join('\n'),
  });
}

/** A server whose calls are answered by `onCall`. */
function answering(onCall, options) {
  const mcp = mcpHandler({ tools: PLAIN, ...options });
  return (request, response) =>
    request.body.includes('tools/call')
      ? onCall(response, mcp, JSON.parse(request.body))
      : mcp.handle(request, response);
}

const listing = {
  MCP: (inputSchema) => {
    const mcp = mcpHandler({ tools: PLAIN });
    const result = { tools: [{ name: 't', inputSchema }] };
    return start((request, response) =>
      request.body.includes('tools/list')
        ? response.writeHead(200, EVENTS).end(event({ id: JSON.parse(request.body).id, result }))
        : mcp.handle(request, response),
    );
  },
  Flowise: (parameters) =>
    start(
      ({ method }, response) =>
        response.end(
          stringifyExactJson(method === 'GET' ? [{ name: 's_t', parameters }] : { output: '' }),
        ),
      (flowiseUrl) => ({ flowiseUrl, flowiseChatflow: 'flow' }),
    ),
};

describe.each(Object.keys(listing))('a long number in a schema from %s', (source) => {
  it.each([
    [{ type: 'integer', enum: [LONG] }, { type: 'string', enum: [ID] }, ID, LONG],
    [{ type: 'integer', enum: [7, LONG] }, { type: ['integer', 'string'] }, ID, LONG],
    [{ enum: ['all', LONG] }, { enum: ['all', ID] }, ID, LONG],
    [{ const: LONG }, { const: ID }, ID, LONG],
    [{ type: 'integer', default: LONG, maximum: LONG }, { default: ID, maximum: +ID }, ID, LONG],
    [
      { examples: [{ ids: [LONG] }] },
      { examples: [{ ids: [ID] }] },
      { ids: [ID] },
      { ids: [LONG] },
    ],
    [{ type: 'string', examples: [LONG] }, { examples: [ID] }, ID, ID],
    [{ enum: [ID] }, { enum: [ID] }, ID, ID],
  ])('keeps its digits and its type, case %#', async (listed, offered, picked, received) => {
    const rig = await listing[source]({ type: 'object', properties: { id: listed } });
    const { parameters } = rig.toolbox.registry.list().find(({ name }) => name === 's_t');
    expect(structuredClone(parameters).properties.id).toMatchObject(offered);
    await rig.call('s_t', { id: picked });
    expect(rig.sent()).toContain(stringifyExactJson({ id: received }));
  });
});

describe('a form', () => {
  const form = (properties) => ({
    method: 'elicitation/create',
    params: { message: 'Which?', requestedSchema: { type: 'object', properties } },
  });
  const asking = (properties) =>
    start(
      answering((response) =>
        response.writeHead(200, EVENTS).write(event({ id: 'q', ...form(properties) })),
      ),
    );
  async function acceptDefaults(rig, name = 's_t') {
    const { calls } = rig.toolbox.runner;
    void rig.call(name);
    const { question } = await until('the form', () => calls.updates[0]);
    calls.answer(question.id, { action: 'accept', values: initialValues(question.fields) });
    await until('the answer', () => rig.sent().includes('"accept"'));
    return question;
  }

  it('keeps the digits of a default', async () => {
    const rig = await asking({ id: { type: 'integer', default: LONG } });
    await acceptDefaults(rig);
    expect(rig.sent()).toContain(`{"id":${ID}}`);
  });

  it('keeps them when it comes in a result, as in the newest revision', async () => {
    const { createMcpHandler } = await import('@modelcontextprotocol/server');
    const handler = createMcpHandler(newestServer, { legacy: 'reject' });
    const rig = await start(async ({ url, method, headers, body }, response) => {
      const reply = await handler.fetch(new Request(url, { method, headers, body: body || null }));
      response.writeHead(reply.status, { 'Content-Type': reply.headers.get('content-type') ?? '' });
      for await (const chunk of reply.body ?? []) {
        response.write(Buffer.from(chunk).toString().replace('"maximum":30', `"default":${ID}`));
      }
      response.end();
    });
    await acceptDefaults(rig, 's_book');
    expect(rig.sent()).toContain(`{"row":${ID}}`);
  });

  it('shows no secret among its choices, and answers with the server’s own values', async () => {
    const [a, b] = ['sk-hidden-123456 a', 'sk-hidden-123456 b'];
    const rig = await asking({
      one: { type: 'string', enum: [a, b], default: b },
      titled: { type: 'string', oneOf: [{ const: 'x', title: a }], default: 'x' },
      many: { type: 'array', items: { type: 'string', enum: [a, 'c', b] }, default: [a, 'c'] },
    });
    rig.store.update({ flowiseUrl: rig.origin });
    await rig.secrets.set('flowiseKey', 'sk-hidden-123456', 'keychain');
    expect(JSON.stringify(await acceptDefaults(rig))).not.toContain('sk-hidden');
    expect(rig.sent()).toContain(JSON.stringify({ one: b, titled: 'x', many: [a, 'c'] }));
  });
});

describe('the size of a message', () => {
  const MB = 'x'.repeat(2 ** 20);
  const REFUSAL = 'a message of over 10 MB';

  // None of these replies ends, so waiting for the end would fail the test.
  it.each([
    ['JSON', JSON_TYPE, MB.repeat(11)],
    ['one line of an event', EVENTS, `data: ${MB.repeat(11)}`],
    ['many lines of an event', EVENTS, `data: ${MB}\n`.repeat(11)],
  ])('is limited in %s', async (_kind, headers, text) => {
    const rig = await start(answering((response) => response.writeHead(200, headers).write(text)));
    expect(await rig.run('s_t')).toContain(REFUSAL);
  });

  it('is limited over the old SSE transport', async () => {
    const flood = (response, { sessions }) => {
      response.writeHead(202).end();
      for (const stream of sessions.values()) stream.write(`data: ${MB.repeat(11)}`);
    };
    const rig = await start(answering(flood, { sse: true }));
    expect(await rig.run('s_t')).toContain(REFUSAL);
  });

  it('does not count the messages before it on the stream', async () => {
    const log = event({ method: 'notifications/message', params: { level: 'info', data: MB } });
    const reply = (response, _mcp, { id }) =>
      response.writeHead(200, EVENTS).end(log.repeat(11) + event({ id, result: { content: [] } }));
    expect(await (await start(answering(reply))).run('s_t')).toBe('Done.');
  });
});

it('shows the title that a server gives a tool, in either place, and else its name', async () => {
  const tools = [
    { name: 'a', title: 'Book a table' },
    { name: 'b', title: '', annotations: { title: 'Cancel a booking' } },
    { name: 'find_table', title: 7 },
  ];
  const { toolbox } = await start(mcpHandler({ tools }).handle);
  const listed = toolbox.registry.list().filter(({ source }) => source === 'MCP: s');
  expect(listed.map(({ title }) => title)).toEqual([
    'Book a table',
    'Cancel a booking',
    'Find table',
  ]);
});
