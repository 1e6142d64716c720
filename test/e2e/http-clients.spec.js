// A server on this computer is called by Node's client, and any other by Chromium's. They must agree.
import { once } from 'node:events';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { startChatStandIn } from '../support/chat-stand-in.js';
import { expect, test } from '../support/fixtures.js';
import { webhook } from '../support/settings-entries.js';
import { asIfElsewhere } from '../support/web-server.js';

const TEXT = 'Grüße';
const reply = (headers, body = TEXT, status = '200 OK') =>
  Buffer.concat(
    [`HTTP/1.1 ${status}\r\n${headers.join('\r\n')}\r\n\r\n`, body].map((part) =>
      Buffer.from(part),
    ),
  );
const packed = (encoding, pack) => reply([`Content-Encoding: ${encoding}`], pack(TEXT));

/** What servers really send, by path. Each reads as TEXT. */
const READABLE = {
  gzip: packed('GZIP', gzipSync),
  deflate: packed('deflate', deflateSync),
  rawdeflate: packed('deflate', deflateRawSync),
  brotli: packed('br', brotliCompressSync),
  identity: packed('identity', Buffer.from),
  newlines: `HTTP/1.0 200 OK\nContent-Type: text/plain\n\n${TEXT}`,
  cookies: reply([`Set-Cookie: a=${'x'.repeat(40_000)}`]),
  hints: `HTTP/1.1 103 Early Hints\r\n\r\n${reply(['Server: x'])}`,
  surplus: reply(['Content-Length: 7'], `${TEXT}\r\n\0`),
  twice: reply(['Content-Length: 7', 'Content-Length: 7']),
  nolength: reply(['Content-Length: None']),
  both: reply(['Content-Length: 99', 'Transfer-Encoding: chunked'], `7\r\n${TEXT}\r\n0\r\n\r\n`),
  bare: `HTTP/1.1 200\r\n\r\n${TEXT}`,
  folded: reply(['Server: a', ' b']),
  nocolon: reply(['Thanks for calling']),
  interim: `HTTP/1.1 100 Continue\r\nContent-Length: 7\r\n\r\n${reply(['Content-Length: 7'], `${TEXT}!`)}`,
  gapped: reply(['Transfer-Encoding : chunked'], `7\r\n${TEXT}\r\n0\r\n\r\n`),
  listed: reply(['Content-Length: 7, 7', 'x'], `${TEXT}!`),
  unchunked: reply(['Transfer-Encoding: identity', 'Content-Length: 7'], `${TEXT}!`),
  lowercase: `http/1.1  200 ok\r\n\r\n${TEXT}`,
  notrailer: packed('gzip', (text) => gzipSync(text).subarray(0, -8)),
  relayed: `HTTP/1.0 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n${TEXT}`,
  spaced: reply(['X Powered By: hand', 'Server : x']),
  moved: reply(['Location: /東京', 'Content-Length: 0'], '', '302 Found'),
  voila: reply(['Content-Length: 0', 'Location: /voilà'], '', '302 Found'),
  [encodeURI('voilà')]: reply(['Server: x']),
  [encodeURI('東京')]: reply(['Server: x']),
};
const FAILING = {
  cut: [reply(['Content-Length: 500']), /broke off/],
  chunk: [reply(['Transfer-Encoding: chunked'], '5\r\nab'), /broke off/],
  damaged: [packed('gzip', () => 'This is not gzip at all.'), /broke off|could not be reached/],
  bomb: [packed('gzip', () => gzipSync(Buffer.alloc(2 ** 24))), /limit of 5 MB/],
  unsure: [reply(['Content-Length: 7', 'Content-Length: 3']), /could not be reached \(.+\)/],
  silent: ['', /could not be reached \(.+\)/],
  other: ['SSH-2.0-OpenSSH_9.2\r\n', /could not be reached \(.+\)/],
  refused: [reply(['Content-Length: 0'], '', '413 Too Large'), /answered 413/],
  mail: [reply(['Location: http://127.0.0.1:25/'], '', '307 Moved'), /UNSAFE_PORT/],
};

async function startRawServer(host = '127.0.0.1', port = 0) {
  const server = createServer((socket) =>
    socket
      .on('error', () => undefined)
      .once('data', (request) => {
        const key = /\/(\S*)/.exec(request)[1];
        const empty = () => reply([`Content-Encoding: ${key.slice(6)}`, 'Content-Length: 0'], '');
        socket.end(READABLE[key] ?? FAILING[key]?.[0] ?? empty(), () => socket.destroy());
      }),
  );
  await once(server.listen(port, host).unref(), 'listening');
  return server.address().port;
}

/** Sends the reply a byte at a time. */
async function startDribbling(whole) {
  const server = createServer({ noDelay: true }, async (socket) => {
    await once(
      socket.on('error', () => undefined),
      'data',
    );
    for (const byte of Buffer.from(whole)) await sleep(1, socket.write(Buffer.of(byte)));
    socket.end();
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return server.address().port;
}

/** Saves the address as a webhook, and calls it as the model would. */
async function call(sayso, url, { id = crypto.randomUUID(), secret, payload } = {}) {
  const auth = { auth: secret ? 'apiKey' : 'none', headerName: 'X-Key' };
  await sayso.set({ webhooks: [webhook('hook', url, auth)] });
  if (secret) {
    await sayso.page.evaluate(
      (value) => window.sayso.setSecret({ name: 'webhook:hook', value, storage: 'memory' }),
      secret,
    );
  }
  const text = JSON.stringify({ endpoint_key: 'hook', payload });
  const request = { id, name: 'webhook_call', arguments: text };
  return sayso.page.evaluate((each) => window.sayso.runTool(each), request);
}

const ALLOWED = { tools: { webhook_call: { policy: 'allow' } } };

for (const [where, named] of Object.entries({ here: String, elsewhere: asIfElsewhere })) {
  test(`a server ${where} is read, told and hung up on as any other`, async ({ launch, serve }) => {
    const sayso = await launch({ settings: ALLOWED });
    const raw = named(`http://127.0.0.1:${await startRawServer()}`);
    for (const key of Object.keys(READABLE))
      expect.soft((await call(sayso, `${raw}/${key}`)).output, key).toContain(`"body":"${TEXT}"`);
    for (const [key, [, message]] of Object.entries(FAILING))
      expect.soft((await call(sayso, `${raw}/${key}`)).output, key).toMatch(message);
    for (const key of ['gzip', 'deflate', 'br'])
      expect.soft((await call(sayso, `${raw}/empty-${key}`)).output, key).toContain('"body":""');
    for (const key of ['twice', 'nocolon', 'interim', 'gzip']) {
      const slow = named(`http://127.0.0.1:${await startDribbling(READABLE[key])}`);
      expect.soft((await call(sayso, slow)).output, key).toContain(`"body":"${TEXT}"`);
    }
    const upload = { payload: { text: 'x'.repeat(8e6) } };
    expect((await call(sayso, `${raw}/refused`, upload)).output).toContain('answered 413');

    const never = await serve(() => new Promise(() => undefined));
    const options = { id: 'waiting', secret: 'clé-東京', payload: { word: TEXT } };
    const waiting = call(sayso, named(never.origin), options);
    await expect.poll(() => never.requests).toHaveLength(1);
    const [{ headers, body }] = never.requests;
    expect(body).toBe(`{"word":"${TEXT}"}`);
    expect(headers['content-length']).toBe(`${Buffer.byteLength(body)}`);
    expect(Buffer.from(headers['x-key'], 'latin1').toString()).toBe(options.secret);
    expect(headers['user-agent']).toContain('Sayso/');
    expect(headers['accept-language']).toMatch(/^[a-z]{2}/);
    expect('sec-fetch-mode' in headers, 'Chromium sent it').toBe(where === 'elsewhere');
    await sayso.page.evaluate(() => window.sayso.cancelTool('waiting'));
    expect((await waiting).status).toBe('cancelled');
    await expect.poll(() => never.requests[0].aborted).toBe(true);
  });
}

test('a model elsewhere streams its answer', async ({ launch }) => {
  const server = await startChatStandIn({ models: ['gemma4'] });
  try {
    server.script(
      { calls: [{ name: 'calculator', arguments: { expression: '12 * 12' } }] },
      '144.',
    );
    const answerUrl = asIfElsewhere(server.baseUrl);
    const sayso = await launch({
      env: { OPENAI_API_KEY: '', OPENAI_BASE_URL: '' },
      settings: { withoutKey: true, answerUrl, answerModel: 'gemma4' },
    });
    await sayso.type('Twelve squared?');
    await expect(sayso.lines).toHaveText(['Twelve squared?', 'Calculator', '144.']);
    expect(server.faults).toEqual([]);
  } finally {
    server.stop();
  }
});

test('a server here takes eight calls at once, on IPv6, or on a port that browsers refuse', async ({
  launch,
  service,
  serve,
}) => {
  const searxng = await serve(() => new Promise(() => undefined));
  const calls = [...'abcdefgh'].map((query) => ({ name: 'web_search', arguments: { query } }));
  await service.script({ calls });
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin }, settings: ALLOWED });
  await sayso.type('Look up eight things.');
  await expect.poll(() => searxng.requests).toHaveLength(8);

  const ports = [await startRawServer('127.0.0.1', 10080)];
  if (networkInterfaces().lo.some(({ address }) => address === '::1'))
    ports.push(await startRawServer('::1'));
  for (const port of ports)
    expect((await call(sayso, `http://localhost:${port}/identity`)).output).toContain(TEXT);
  searxng.stop();
  const gone = searxng.origin.replace('127.0.0.1', 'localhost');
  expect((await call(sayso, gone)).output).toMatch(/could not be reached.*ECONNREFUSED/);
});
