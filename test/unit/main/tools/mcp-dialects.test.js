import { createMcpHandler } from '@modelcontextprotocol/server';
import { homedir } from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { httpServer, mcpHandler, startHttp } from '../../../support/mcp-http.js';
import { newestServer } from '../../../support/mcp-newest.js';
import { AWKWARD, NEWEST, nodeServer } from '../../../support/mcp.js';
import { until } from '../../../support/time.js';
import { serve, toolboxRig } from '../../../support/toolbox-rig.js';

const ID = '1450927733186203649';
const tool = (name, fields) => ({ name, inputSchema: { type: 'object' }, ...fields });
const said = (...texts) => texts.map((text) => ({ type: 'text', text }));

async function start(server) {
  const rig = toolboxRig({ mcpServers: [server] });
  await rig.toolbox.sync();
  return Object.assign(rig, { status: () => rig.toolbox.statuses.at(-1) });
}

async function startAt(address, options) {
  const mcp = mcpHandler({ tools: [tool('state')], ...options });
  const http = await startHttp(mcp.handle);
  onTestFinished(http.stop);
  return Object.assign(await start(httpServer('s', http.origin + address)), { mcp, http });
}

describe.each([
  ['Streamable HTTP', '/mcp', {}],
  ['a server that says 400 for an unknown session', '/mcp', { expiredStatus: 400 }],
  ['SSE', '/sse', { sse: true }],
  ['SSE at an address that does not say so', '/events', { sse: true }],
])('over %s', (_kind, address, options) => {
  it('renews an expired session, and runs each waiting call once', async () => {
    const { run, mcp, status } = await startAt(address, options);
    expect(await run('s_state')).toBe('Ran.');
    mcp.sessions.clear();
    expect(await Promise.all([run('s_state'), run('s_state')])).toEqual(['Ran.', 'Ran.']);
    expect([mcp.calls.length, mcp.sessions.size, status().state]).toEqual([3, 1, 'ready']);
  });

  it('keeps long ids in both directions', async () => {
    const results = { state: `{"structuredContent":{"next":${ID}}}` };
    const { call, mcp } = await startAt(address, { ...options, results });
    const { output } = await call('s_state', {}, { arguments: `{"after":${ID}}` });
    expect(output).toBe(`{"next":${ID}}`);
    expect(mcp.calls[0]).toContain(`"arguments":{"after":${ID}}`);
  });
});

it('keeps long ids to a program and back', async () => {
  const rig = await start(nodeServer('s', [AWKWARD, 'mirror']));
  const { output } = await rig.call('s_pids', {}, { arguments: `{"n":${ID}}` });
  expect(output).toBe(`{"n":${ID}}`);
});

it('does not send a call again after any other failure', async () => {
  const mcp = mcpHandler({ tools: [tool('state')] });
  const http = await startHttp((request, response) =>
    request.body.includes('tools/call')
      ? response.writeHead(500).end('{"error":{"message":"Disk full"}}')
      : mcp.handle(request, response),
  );
  onTestFinished(http.stop);
  const rig = await start(httpServer('s', http.origin));
  expect(await rig.run('s_state')).toBe('It answered 500: Disk full');
  expect(http.requests.filter(({ body }) => body.includes('tools/call'))).toHaveLength(1);
});

it('opens a new session when an SSE stream ends', async () => {
  const { mcp, run, status } = await startAt('/sse', { sse: true });
  for (const stream of mcp.sessions.values()) stream.end();
  await until('the new session', () => mcp.sessions.size === 2 && status().state === 'ready');
  expect(await run('s_state')).toBe('Ran.');
});

it.each(['stdio', 'http'])('speaks only the newest revision over %s, forms too', async (kind) => {
  const handler = createMcpHandler(newestServer, { legacy: 'reject' });
  const http = await startHttp(async ({ url, method, headers, body }, response) => {
    const reply = await handler.fetch(new Request(url, { method, headers, body: body || null }));
    response.writeHead(reply.status, Object.fromEntries(reply.headers));
    for await (const chunk of reply.body ?? []) response.write(chunk);
    response.end();
  });
  onTestFinished(http.stop);
  const rig = await start(
    kind === 'http' ? httpServer('s', http.origin) : nodeServer('s', [NEWEST]),
  );
  const { calls } = rig.toolbox.runner;
  calls.asked.listen(({ id }) => calls.answer(id, { action: 'accept', values: { row: '12' } }));
  expect(await rig.run('s_book')).toBe('Row 12.');
});

it('says what an address that is no MCP server answered', async () => {
  const { origin } = await serve(() => ({ status: 404, body: '<html>Not here</html>' }));
  const { status } = await start(httpServer('s', origin));
  expect(status().error).toBe('It answered 404. Sayso will try again.');
});

it('loses only the tools that cannot be called, and names them', async () => {
  const tools = [
    tool('sound'),
    tool('absent', { inputSchema: undefined, description: null, annotations: null }),
    tool('union', {
      inputSchema: { anyOf: [{ properties: { a: {} } }, { properties: { b: {} } }] },
    }),
    tool('list', { outputSchema: { type: 'array' } }),
    tool('broken', { outputSchema: { type: 'object', properties: { a: { $ref: '#/gone' } } } }),
    tool('text', { inputSchema: { type: 'string' } }),
    null,
  ];
  const { names, run, status } = await startAt('/mcp', { tools });
  expect(names('s_')).toEqual(['s_sound', 's_absent', 's_union', 's_list', 's_broken']);
  for (const name of names('s_')) expect(await run(name)).toBe('Ran.');
  expect(status()).toMatchObject({
    state: 'ready',
    error: expect.stringMatching(/"text".*no name/),
  });
});

it.each([
  [{ content: [], structuredContent: { jars: 3 } }, '{"jars":3}'],
  [{ content: said('Found some.'), structuredContent: { jars: 3 } }, 'Found some.\n{"jars":3}'],
  [{ content: said('{"b": 2, "a": 1}'), structuredContent: { a: 1, b: 2 } }, '{"b": 2, "a": 1}'],
  [{ content: said('Three.'), structuredContent: { result: 'Three.' } }, 'Three.'],
  [{ content: said('1', '2'), structuredContent: { result: [1, 2] } }, '1\n2'],
  [{ content: [], structuredContent: { result: [] } }, '{"result":[]}'],
  [{ content: [], structuredContent: [1, 2] }, '[1,2]'],
  [{ content: said('Fine.'), structuredContent: null, isError: null }, 'Fine.'],
  [{ content: said('No.'), structuredContent: { wait: 5 }, isError: true }, 'No.\n{"wait":5}'],
])('tells the model of %j once', async (state, told) => {
  expect(await (await startAt('/mcp', { results: { state } })).run('s_state')).toBe(told);
});

it('reads ~ as home in the command, the arguments, the folder and the variables', async () => {
  const fromHome = (file) => `~/${path.relative(homedir(), file)}`;
  const script =
    'console.error(JSON.stringify([process.cwd(), process.env.DIR, ...process.argv.slice(1)]))';
  const args = ['-e', script, '--', '~', '~/a', '--dir=~/b', 'a~/b', '~user', '"~/quoted"'];
  const fields = { command: fromHome(process.execPath), secretNames: ['DIR'] };
  const rig = toolboxRig({
    mcpServers: [nodeServer('s', args, { ...fields, cwd: fromHome(process.cwd()) })],
  });
  await rig.secrets.set('mcp:s:DIR', '~/c', 'keychain');
  await rig.toolbox.sync();
  const home = homedir();
  expect(JSON.parse(rig.toolbox.statuses.at(-1).log)).toEqual([
    ...[process.cwd(), `${home}/c`, home, `${home}/a`, `--dir=${home}/b`],
    ...['a~/b', '~user', '"~/quoted"'],
  ]);
});

it('does not take a 400 that only mentions a session for an expired one', async () => {
  const mcp = mcpHandler({ tools: [tool('state')] });
  const http = await startHttp((request, response) =>
    request.body.includes('tools/call')
      ? response.writeHead(400).end('{"error":{"message":"Booked 2 of 3 sessions"}}')
      : mcp.handle(request, response),
  );
  onTestFinished(http.stop);
  const rig = await start(httpServer('s', http.origin));
  expect(await rig.run('s_state')).toBe('It answered 400: Booked 2 of 3 sessions');
  expect(http.requests.filter(({ body }) => body.includes('tools/call'))).toHaveLength(1);
});
