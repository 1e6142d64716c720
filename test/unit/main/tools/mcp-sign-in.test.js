import { expect, it, onTestFinished, vi } from 'vitest';
import {
  httpServer,
  mcpHandler,
  startHttp,
  startSignInService,
} from '../../../support/mcp-http.js';
import { until } from '../../../support/time.js';
import { serve, toolboxRig } from '../../../support/toolbox-rig.js';

const tools = ['read', 'write'].map((name) => ({ name, inputSchema: { type: 'object' } }));
const browser = async (url) => void (await fetch(url));

async function start({ sse, registers, fields } = {}) {
  const service = await startSignInService({ registers });
  const mcp = mcpHandler({ tools, sse });
  const http = await startHttp(service.guard(mcp.handle));
  for (const { stop } of [service, http]) onTestFinished(stop);
  const server = httpServer('s', `${http.origin}/${sse ? 'sse' : 'mcp'}`, fields);
  const rig = toolboxRig({ mcpServers: [server] });
  await rig.toolbox.sync();
  return Object.assign(rig, {
    service,
    mcp,
    http,
    server,
    status: () => rig.toolbox.statuses.at(-1),
    sentTo: (route) => service.requests.filter(({ url }) => url.pathname === route),
    async signIn(visit = browser) {
      const storage = await rig.toolbox.mcp.signIn('s', visit);
      await rig.toolbox.sync();
      return storage;
    },
  });
}

it.each([false, true])('asks once, waits for the user, and then works (SSE: %s)', async (sse) => {
  const rig = await start({ sse });
  expect(rig.status()).toMatchObject({ signIn: 'needed', error: 'It needs you to sign in.' });
  expect([rig.http.requests.length, rig.service.requests, rig.opened]).toEqual([1, [], []]);

  expect(await rig.signIn()).toBe('keychain');
  expect(rig.status()).toMatchObject({ state: 'ready', signIn: undefined, isSignedIn: true });
  expect(await rig.run('s_read')).toBe('Ran.');
  const [token] = rig.service.access.keys();
  expect([...rig.keychain.values()].join()).toContain(token);
  expect(JSON.stringify([rig.store.current, rig.status()])).not.toContain(token);
  expect(rig.secrets.redact(`${token} ${[...rig.service.refresh.keys()]}`)).toBe(
    '[secret] [secret]',
  );
});

it('renews a token once for calls that are refused together', async () => {
  const rig = await start();
  await rig.signIn();
  rig.service.access.clear();
  expect(await Promise.all([rig.run('s_read'), rig.run('s_read')])).toEqual(['Ran.', 'Ran.']);
  await rig.toolbox.sync();
  expect([rig.sentTo('/token').length, rig.mcp.calls.length, rig.mcp.sessions.size]).toEqual([
    2, 2, 1,
  ]);
});

it('renews a token whose time is up before it sends it', async () => {
  const rig = await start();
  await rig.signIn();
  const [first] = rig.service.access.keys();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3601_000 });
  onTestFinished(() => vi.useRealTimers());
  expect(await rig.run('s_read')).toBe('Ran.');
  const call = rig.http.requests.find(({ body }) => body.includes('tools/call'));
  expect(call.headers.authorization).not.toContain(first);
});

it('takes up a token that another process renewed', async () => {
  const rig = await start();
  await rig.signIn();
  rig.service.access.clear();
  const other = toolboxRig({ mcpServers: [rig.server] }, { keychain: rig.keychain });
  await other.toolbox.sync();
  expect([await other.run('s_read'), await rig.run('s_read')]).toEqual(['Ran.', 'Ran.']);
  expect(rig.sentTo('/token')).toHaveLength(2);
});

it('keeps the sign-in through an outage, and asks again when it is revoked', async () => {
  const rig = await start();
  await rig.signIn();
  rig.service.access.clear();
  rig.service.isDown = true;
  expect(await rig.run('s_read')).toContain('could not be renewed just now');
  await until('the server to be given up', () => rig.status().state === 'failed');
  rig.service.isDown = false;
  await until('the next try', () => rig.status().state === 'ready');

  rig.service.access.clear();
  rig.service.refresh.clear();
  expect(await rig.run('s_read')).toMatch(/did not run the call.*sayso mcp login s$/);
  expect([rig.status().signIn, rig.sentTo('/authorize').length]).toEqual(['needed', 1]);
});

it('asks for the old and the new scopes, also from another process', async () => {
  const rig = await start();
  await rig.signIn();
  expect(await rig.run('s_write')).toContain('needs more access');
  expect([rig.status().signIn, await rig.run('s_read')]).toEqual(['needed', 'Ran.']);

  const other = toolboxRig({ mcpServers: [rig.server] }, { keychain: rig.keychain });
  await other.toolbox.mcp.signIn('s', browser);
  await rig.secrets.reload();
  await rig.toolbox.sync();
  expect(rig.sentTo('/authorize').at(-1).url.searchParams.get('scope')).toBe('read write');
  expect([await rig.run('s_write'), rig.status().signIn]).toEqual(['Ran.', undefined]);
});

it('signs out here and at the service', async () => {
  const rig = await start();
  await rig.signIn();
  await rig.toolbox.mcp.signOut('s');
  await rig.toolbox.sync();
  expect([rig.keychain.size, rig.service.refresh.size, rig.names('s_')]).toEqual([0, 0, []]);
  expect(rig.status()).toMatchObject({ signIn: 'needed', isSignedIn: false });
});

it('sends the token neither through a redirect nor to a new address', async () => {
  const rig = await start();
  await rig.signIn();
  const elsewhere = await serve(() => ({ status: 404 }));
  rig.service.redirectsTo = elsewhere.origin;
  await rig.run('s_read');
  rig.service.redirectsTo = undefined;
  for (const url of [`${rig.http.origin}/another-tenant`, elsewhere.origin]) {
    rig.store.update({ mcpServers: [{ ...rig.server, url }] });
    await rig.toolbox.sync();
  }
  const strays = rig.http.requests.filter(({ url }) => url.pathname === '/another-tenant');
  expect(elsewhere.requests[0].body).toContain('tools/call');
  expect(
    new Set([...strays, ...elsewhere.requests].map(({ headers }) => headers.authorization)),
  ).toEqual(new Set([undefined]));
  expect(strays).toHaveLength(1);
});

it('uses the user’s own client where the service registers none', async () => {
  const rig = await start({ registers: false });
  await expect(rig.signIn()).rejects.toThrow('enter its id');
  rig.store.update({ mcpServers: [{ ...rig.server, clientId: 'mine' }] });
  await rig.secrets.set('mcp-client:s', 'my-secret', 'keychain');
  await rig.signIn();
  rig.service.access.clear();
  expect(await rig.run('s_read')).toBe('Ran.');
  const basic = `Basic ${btoa('mine:my-secret')}`;
  expect(rig.sentTo('/token').map(({ headers }) => headers.authorization)).toEqual([basic, basic]);
});

it('waits on past a redirect with the wrong state', async () => {
  const rig = await start();
  await rig.signIn(async (url) => {
    const back = new URL(url).searchParams.get('redirect_uri');
    expect((await fetch(`${back}?code=planted&state=guess`)).status).toBe(400);
    await browser(url);
  });
  expect(await rig.run('s_read')).toBe('Ran.');
});

it('stores nothing when the user says no, cancels, or the server names another resource', async () => {
  const rig = await start();
  rig.service.denies = true;
  await expect(rig.signIn()).rejects.toThrow('turned down (access_denied)');

  const cancel = async () => {
    expect(rig.status().signIn).toBe('waiting');
    rig.toolbox.mcp.cancelSignIn('s');
  };
  expect(await rig.signIn(cancel)).toBeUndefined();

  rig.service.resource = rig.service.origin;
  await expect(rig.signIn()).rejects.toThrow('not its own address');
  expect([rig.keychain.size, rig.status().signIn]).toEqual([0, 'needed']);
});

it('holds a sign-in in memory when the keychain takes nothing', async () => {
  const rig = await start();
  rig.keychain.set = () => {
    throw new Error('locked');
  };
  expect([await rig.signIn(), await rig.run('s_read')]).toEqual(['memory', 'Ran.']);
});

it('blames the user’s own header, in the server’s words, and does not try again', async () => {
  const rig = await start({ fields: { secretNames: ['Authorization'] } });
  await rig.secrets.set('mcp:s:Authorization', 'Bearer wrong-key', 'keychain');
  await rig.toolbox.sync();
  expect(rig.status()).toMatchObject({
    signIn: undefined,
    error: 'It refused Sayso (401: invalid_token). Check its headers.',
  });
});

it('points to headers when a server that wants a key has no sign-in', async () => {
  const { origin } = await serve(() => ({ status: 401 }));
  const { toolbox } = toolboxRig({ mcpServers: [httpServer('s', origin)] });
  await expect(toolbox.mcp.signIn('s', browser)).rejects.toThrow('add that as a header');
});
