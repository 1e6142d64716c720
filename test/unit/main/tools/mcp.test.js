import { mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { roomNotices } from '../../../../src/main/tools/registry';
import { AWKWARD, EVERYTHING, FILESYSTEM, isRunning, nodeServer } from '../../../support/mcp.js';
import { until } from '../../../support/time.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

vi.setConfig({ testTimeout: 60_000 });

async function start(server, { secret, ...options } = {}) {
  const rig = toolboxRig({ mcpServers: [server] }, options);
  if (secret)
    await rig.secrets.set(`mcp:${server.id}:${server.secretNames[0]}`, secret, 'keychain');
  await rig.toolbox.sync();
  return Object.assign(rig, { status: () => rig.toolbox.statuses.at(-1) });
}

it('runs the reference server’s tools, and gives it only its own variables', async () => {
  vi.stubEnv('SAYSO_PRIVATE', 'not-for-children');
  const rig = await start(nodeServer('ref', [EVERYTHING], { secretNames: ['API_TOKEN'] }), {
    secret: 'token-for-ref',
  });
  expect(await rig.run('ref_echo', { message: 'hi' })).toBe('Echo: hi');
  expect(await rig.run('ref_get-sum', { a: 1, b: 'two' })).toContain('b: Invalid input');
  expect(await rig.run('ref_get-tiny-image')).toContain('[image: image/png]');
  const variables = JSON.parse(await rig.run('ref_get-env'));
  expect(variables.API_TOKEN).toBe('[secret]');
  expect(variables).not.toHaveProperty('SAYSO_PRIVATE');
  expect(variables.SAYSO_TOOL_SERVER).toBe('1');
});

it('asks before the filesystem server writes, and not before it reads', async () => {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'sayso-files-')));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const rig = await start(nodeServer('files', [FILESYSTEM, folder]));
  const file = path.join(folder, 'note.txt');
  await rig.run('files_write_file', { path: file, content: 'Hello' });
  expect([
    await rig.run('files_read_text_file', { path: file }),
    readFileSync(file, 'utf8'),
  ]).toEqual(['Hello', 'Hello']);
  expect(rig.asked.map(({ name }) => name)).toEqual(['files_write_file']);
  expect((await rig.call('files_read_text_file', { path: `${file}.none` })).status).toBe('failed');
});

it('follows pages and list changes, and makes names legal and unique', async () => {
  const rig = await start(nodeServer('my server', [AWKWARD]));
  const names = rig.names('my_server');
  expect(new Set(names).size).toBe(7);
  for (const name of names) expect(name).toMatch(/^[A-Za-z0-9_-]{1,64}$/);
  expect([await rig.run('my_server_a_b'), await rig.run('my_server_a_b_2')]).toEqual([
    'a.b',
    'a/b',
  ]);
  await rig.run('my_server_grow');
  await until('the new tool', () => rig.names('my_server_grown').length === 1);
});

it('restarts a server that died, shows its log without the secret, and leaves no child behind', async () => {
  const rig = await start(nodeServer('s', [AWKWARD], { secretNames: ['API_TOKEN'] }), {
    secret: 'token-value',
  });
  const first = JSON.parse(await rig.run('s_pids'));
  expect((await rig.call('s_crash')).status).toBe('failed');
  await until('the restart', () => rig.status().state === 'ready');
  const second = JSON.parse(await rig.run('s_pids'));
  expect(second.filter(isRunning)).toHaveLength(2);
  expect(rig.status().log).toBe('Started with token [secret]\n'.repeat(2));

  await rig.toolbox.close();
  await until('every process to end', () => ![...first, ...second].some(isRunning));
});

it('leaves no part of a secret where a long log is cut', async () => {
  const script = 'process.stderr.write(process.env.API_TOKEN + ".".repeat(7990))';
  const rig = await start(nodeServer('s', ['-e', script], { secretNames: ['API_TOKEN'] }), {
    secret: 'token-value-that-goes-on',
  });
  expect(await until('the log', () => rig.status().log)).toMatch(/^\[secret\]\.+$/);
});

it('stops a server that is turned off', async () => {
  const server = nodeServer('s', [AWKWARD]);
  const rig = await start(server);
  const pids = JSON.parse(await rig.run('s_pids'));
  rig.store.update({ mcpServers: [{ ...server, enabled: false }] });
  await rig.toolbox.sync();
  expect(rig.names('s_')).toEqual([]);
  await until('both processes to end', () => !pids.some(isRunning));
});

it('says so when the tool list would not fit the channel', async () => {
  const tools = (await start(nodeServer('s', [AWKWARD, 'huge']))).toolbox.registry.list();
  const offered = tools
    .filter(({ enabled }) => enabled)
    .map(({ name, description, parameters }) => ({ name, description, parameters }));
  expect(Buffer.byteLength(JSON.stringify(offered))).toBeLessThan(160 * 1024);
  expect(roomNotices(tools)).toEqual([expect.stringMatching(/not offered 1\d of the tools/)]);
});

it.each([
  [{ command: 'no-such-program' }, '"no-such-program" was not found'],
  [{ cwd: '/no/such/folder' }, 'working folder'],
  [{ args: ['-e', 'process.exit(1)'] }, 'ended before it had started'],
  [{ secretNames: ['API_TOKEN'] }, 'needs a value for API_TOKEN'],
])('explains a server with %j', async (fields, error) => {
  const rig = await start(nodeServer('s', [AWKWARD], fields));
  expect(rig.status()).toMatchObject({ state: 'failed', error: expect.stringContaining(error) });
});
