import { once } from 'node:events';
import { createServer } from 'node:http';
import { expect, it, onTestFinished } from 'vitest';
import { WebSocketServer } from 'ws';
import { proxyAgent } from '../../../../src/main/net/proxy-agent';
import { SocketSessions } from '../../../../src/main/realtime/socket-sessions';
import { problem, ProblemError } from '../../../../src/shared/problems';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

const KEY = 'sk-test-0123456789';

/** A server that echoes, or gives `refusal` in place of the upgrade. */
async function setUp({ settings, refusal, check, key = KEY } = {}) {
  const [requests, events] = [[], []];
  const sockets = new WebSocketServer({ noServer: true });
  const server = createServer().on('upgrade', (request, connection, head) => {
    requests.push(request);
    if (refusal) return connection.end(`HTTP/1.1 ${refusal}`);
    sockets.handleUpgrade(request, connection, head, (socket) => {
      socket.on('message', (data) => socket.send(String(data))).send('hello');
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const baseUrl = `http://127.0.0.1:${server.address().port}`;
  const sessions = new SocketSessions({
    settings: () => ({ ...DEFAULT_SETTINGS, baseUrl, ...settings }),
    apiKey: async () => key ?? undefined,
    resolveProxy: async () => 'DIRECT',
    check,
  });
  onTestFinished(() => {
    sessions.hangUpAll();
    server.close();
  });
  return {
    sessions,
    sockets,
    requests,
    events,
    opened: sessions.open('a', (event) => events.push(event)),
  };
}

it.each([
  ['openai', KEY, '/v1', { authorization: `Bearer ${KEY}` }],
  ['azure', KEY, '/openai/v1', { 'api-key': KEY }],
  ['self-hosted', null, '/v1', {}],
])(
  'opens %s’s socket, carries messages both ways, and hangs up',
  async (provider, key, base, headers) => {
    const { sessions, sockets, requests, events } = await setUp({ settings: { provider }, key });
    await expect.poll(() => events).toEqual([{ message: 'hello' }]);
    expect(requests).toMatchObject([{ url: `${base}/realtime?model=gpt-realtime-2.1`, headers }]);
    sessions.send('a', 'echo');
    await expect.poll(() => events.at(-1)).toEqual({ message: 'echo' });
    sessions.hangUp('a');
    await expect.poll(() => sockets.clients.size).toBe(0);
    expect(events).toHaveLength(2);
  },
);

it.each([
  [`401 No\r\n\r\n{"error": {"code": "invalid_api_key", "message": "Bad key ${KEY}"}}`, 'bad-key'],
  ['429 No\r\n\r\n{"error": {"code": "insufficient_quota"}}', 'no-quota'],
  ['404 No\r\n\r\n', 'wrong-address'],
  ['307 Moved\r\nLocation: /elsewhere\r\n\r\n', 'wrong-address'],
])('explains the refusal %j once, without the key', async (refusal, kind) => {
  const { events, requests } = await setUp({ refusal });
  await expect.poll(() => events).toMatchObject([{ problem: { title: problem(kind).title } }]);
  expect([JSON.stringify(events).includes(KEY), requests.length]).toEqual([false, 1]);
});

it('opens nothing over the cap', async () => {
  const check = () => {
    throw new ProblemError(problem('over-cap'));
  };
  const { events, requests, opened } = await setUp({ check });
  await opened;
  expect([events, requests]).toEqual([[{ problem: problem('over-cap') }], []]);
});

it('reports a socket that the service cuts', async () => {
  const { sockets, events } = await setUp();
  await expect.poll(() => events).toHaveLength(1);
  for (const client of sockets.clients) client.terminate();
  await expect.poll(() => events.at(-1)).toEqual({ problem: problem('dropped') });
});

it('takes the first of the system’s proxies, of whichever kind', async () => {
  expect(await proxyAgent('DIRECT')).toBeUndefined();
  expect((await proxyAgent('PROXY 127.0.0.1:1; DIRECT')).proxy.href).toBe('http://127.0.0.1:1/');
  expect((await proxyAgent('HTTPS 127.0.0.1:1')).proxy.protocol).toBe('https:');
  expect((await proxyAgent('SOCKS5 127.0.0.1:1')).proxy).toMatchObject({ type: 5, port: 1 });
});
