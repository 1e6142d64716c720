import { existsSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { nodeServer } from '../support/mcp.js';
import { KEY } from '../support/realtime/stand-in.js';

const statuses = (findings) =>
  Object.fromEntries(findings.map(({ check, status }) => [check, status]));

async function doctor(options) {
  // On a busy machine, some checks would else be reported as slow.
  const { stdout, stderr, code } = await saysoCommand(['doctor', '--json', '--wait'], options);
  expect(stdout + stderr).not.toContain(options.env.OPENAI_API_KEY);
  const findings = JSON.parse(stdout);
  const detail = (name) => findings.find(({ check }) => check === name).detail;
  return { code, status: statuses(findings), detail };
}

test('the doctor tries every part, from the command line and from Settings, and asks for no reply', async ({
  launch,
  service,
}) => {
  const sayso = await launch();
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
  const { code, status, detail } = await doctor({ profile: sayso.profile, env, display: true });
  expect(status).toMatchObject({
    profile: 'ok',
    settings: 'ok',
    keychain: 'ok',
    'native modules': 'ok',
    // Nobody is speaking into the virtual one.
    microphone: 'warn',
    speakers: 'ok',
    hotkey: 'ok',
    'selection and typing': 'ok',
    screen: 'ok',
    key: 'ok',
    model: 'ok',
    recognizer: 'skipped',
    'voice activity': 'ok',
  });
  expect([code, detail('connection')]).toEqual([0, expect.stringContaining('both get through')]);
  const posted = () => service.requests.filter(({ method }) => method === 'POST');
  await expect
    .poll(() => posted().map(({ url }) => url.split('/').at(-1)))
    .toEqual(['calls', 'hangup']);

  await service.configure({ blocksMedia: true });
  const settings = await sayso.openSettings('System');
  await settings.getByRole('button', { name: 'Check this computer' }).click();
  const row = settings.getByRole('listitem').filter({ hasText: /^connection/ });
  await expect(row).toContainText('Only the WebSocket gets through');
  await expect(row.getByRole('img')).toHaveAccessibleName('Warning');
  expect(service.received).toEqual([]);
});

test('with no display the doctor skips the devices, and names a refused key and a broken server', async ({
  service,
}) => {
  const broken = nodeServer('Notes', [
    '--eval',
    'console.error("no vault at ~/notes"); process.exit(3)',
  ]);
  const env = { OPENAI_API_KEY: 'sk-not-the-right-one', OPENAI_BASE_URL: `${service.origin}/v1` };
  const { code, status, detail } = await doctor({
    profile: newProfile({ mcpServers: [broken] }),
    env,
  });
  expect(status).toMatchObject({ microphone: 'skipped', speakers: 'skipped', hotkey: 'skipped' });
  expect(status['native modules']).toBe('ok');
  expect([code, status.key, status['tool server: Notes']]).toEqual([1, 'fail', 'fail']);
  expect(detail('key')).toMatch(/refused \(Incorrect API key.*Copy it again/);
  expect(detail('tool server: Notes')).toContain('no vault at ~/notes');
});

test('while the settings cannot be read, the doctor starts no server and sends nothing', async ({
  service,
}) => {
  const mark = path.join(newProfile(), 'started');
  const server = nodeServer('Notes', ['--eval', `fs.writeFileSync(${JSON.stringify(mark)}, '')`]);
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
  const profile = newProfile({ mcpServers: [server], tools: 'all of them' });
  const { code, status } = await doctor({ profile, env });
  expect([code, status.settings, status['tool servers']]).toEqual([1, 'fail', 'skipped']);
  expect([existsSync(mark), service.requests]).toEqual([false, []]);
});
