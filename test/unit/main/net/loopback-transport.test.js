// How it reads replies is compared with Chromium in test/e2e/http-clients.spec.js.
import { getEventListeners, once } from 'node:events';
import { createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { expect, it, onTestFinished } from 'vitest';
import { readReply } from '../../../../src/main/net/http';
import { loopbackTransport, suitsLoopback } from '../../../../src/main/net/loopback-transport';

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1');
const ok = (body) => `HTTP/1.1 200 OK\r\nContent-Length: ${body.length}\r\n\r\n${body}`;

async function serve(answer, host = '127.0.0.1', port = 0) {
  const server = createServer((socket) =>
    socket.on('error', () => undefined).once('data', (request) => answer(socket, `${request}`)),
  );
  await once(server.listen(port, host), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

const send = (url, init) =>
  loopbackTransport({})(url, {
    method: 'GET',
    headers: {},
    signal: new AbortController().signal,
    ...init,
  });
const textAt = async (url, init) => (await readReply(await send(url, init), url)).text;

it('takes only plain HTTP to this computer, off the system’s ports', () => {
  const here = [
    'http://localhost',
    'http://127.1:1024',
    'http://[::1]:6000',
    'http://0.0.0.0:8080',
  ];
  const others = [
    'https://localhost:8443',
    'http://localhost:25',
    'http://localhost.test',
    'http://10.0.0.1:8080',
  ];
  expect([...here, ...others].filter((url) => suitsLoopback(url))).toEqual(here);
});

it.skipIf(!hasIpv6)(
  'prefers IPv6 for localhost, even when main is busy as it connects',
  async () => {
    const port = await serve((socket) => socket.end(ok('four')));
    await serve((socket) => socket.end(ok('six')), '::1', port);
    await new Promise((resolve) => setImmediate(resolve));
    const text = textAt(`http://localhost:${port}`);
    await new Promise((resolve) => process.nextTick(() => process.nextTick(resolve)));
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
    expect(await text).toBe('six');
  },
);

it('takes a reset for a break, in a reply that has no length', async () => {
  let connection;
  const url = `http://127.0.0.1:${await serve((socket) => (connection = socket).write('HTTP/1.1 200 OK\r\n\r\nHalf'))}`;
  const response = await send(url);
  connection.resetAndDestroy();
  await expect(readReply(response, url)).rejects.toThrow('broke off');
});

it('outlives a server that answers and hangs up during the upload', async () => {
  const port = await serve((socket) => socket.write(ok('No'), () => socket.destroy()));
  const { signal } = new AbortController();
  const init = { method: 'POST', body: new Uint8Array(2 ** 24), signal };
  // The failure of the write races the reply, and one order of the two has no listener of Node's.
  for (let count = 0; count < 40; count++)
    expect(await textAt(`http://127.0.0.1:${port}`, init).catch(String)).toMatch(
      /^No$|EPIPE|ECONNRESET/,
    );
  await expect.poll(() => getEventListeners(signal, 'abort')).toEqual([]);
});

it('sends no password that is in the address', async () => {
  const port = await serve((socket, request) => socket.end(ok(request)));
  expect(await textAt(`http://me:secret@127.0.0.1:${port}`)).not.toMatch(/authorization/i);
});
