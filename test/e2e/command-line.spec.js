import { spawn } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { KEY } from '../support/realtime/stand-in.js';
import { AWKWARD, isRunning, nodeServer } from '../support/mcp.js';

test('tools are listed and run with no display, and an error exits with 1', async () => {
  const profile = newProfile({ mcpServers: [nodeServer('s', [AWKWARD])] });
  const sayso = (...args) => saysoCommand(args, { profile });

  const tools = JSON.parse((await sayso('tools', 'list', '--json')).stdout);
  expect(tools.find(({ name }) => name === 'web_search')).toEqual({
    name: 'web_search',
    description: expect.any(String),
    parameters: expect.objectContaining({ required: ['query'] }),
    enabled: false,
    missing: ['searxngUrl'],
  });
  expect(await sayso('tools', 'run', 'calculator', '{"expression": "12 * 12"}')).toMatchObject({
    stdout: '{"expression":"12 * 12","result":"144"}\n',
    code: 0,
  });
  expect(await sayso('tools', 'run', 'calculator', '{')).toMatchObject({
    stdout: expect.stringContaining('not valid JSON'),
    code: 1,
  });
  expect(await sayso('tools', 'fly')).toMatchObject({
    stdout: '',
    stderr: expect.stringContaining('Usage'),
    code: 2,
  });
  expect(await sayso('say', 'Hello')).toMatchObject({
    stderr: expect.stringContaining('not running'),
    code: 1,
  });
  const pids = JSON.parse((await sayso('tools', 'run', 's_pids', '{}')).stdout);
  expect(pids.filter(isRunning)).toEqual([]);
});

test('an import is previewed, applied with --yes, reaches the open app, and can be exported', async ({
  launch,
  service,
  serve,
}) => {
  const home = await serve(() => ({ body: 'Done' }));
  const app = await launch();
  const { profile } = app;
  const sayso = (...args) => saysoCommand(args, { profile });
  await app.type('Hello.');
  const file = path.join(profile, 'hooks.json');
  const hooks = {
    LIGHTS: {
      url: home.origin,
      method: 'POST',
      authMethod: 'bearerToken',
      bearerToken: 'home-token',
    },
  };
  writeFileSync(file, Buffer.from(`\ufeff${JSON.stringify(hooks)}`, 'utf16le'));

  const preview = await sayso('import', file);
  expect(preview.stdout).toContain(`Add webhook LIGHTS: POST ${home.origin}`);
  expect(preview.stdout + preview.stderr).not.toContain('home-token');
  expect(existsSync(path.join(profile, 'settings.json'))).toBe(false);
  expect((await sayso('import', file, '--yes')).code).toBe(0);
  await expect
    .poll(async () => JSON.stringify((await service.session()).tools))
    .toContain('LIGHTS');

  const run = ['tools', 'run', 'webhook_call', '{"endpoint_key": "lights"}'];
  expect(await sayso(...run)).toMatchObject({
    stdout: expect.stringContaining('needs approval'),
    code: 1,
  });
  expect(home.requests).toEqual([]);
  expect((await sayso(...run, '--yes')).code).toBe(0);
  expect(home.requests).toMatchObject([{ headers: { authorization: 'Bearer home-token' } }]);

  // The system's file dialogs differ from desktop to desktop, so they are answered here.
  const exported = path.join(profile, 'export.json');
  await app.app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async (window, { defaultPath }) => {
      globalThis.offered = [window.getTitle(), defaultPath];
      return { filePath };
    };
    dialog.showOpenDialog = async () => ({ filePaths: [filePath] });
  }, exported);
  const settings = await app.openSettings('System');
  await settings.getByRole('button', { name: 'Export settings' }).click();
  await expect(settings.getByText('Exported.')).toBeVisible();
  const [parent, offered] = await app.app.evaluate(() => globalThis.offered);
  expect([parent, path.isAbsolute(offered)]).toEqual(['Sayso Settings', true]);
  expect(path.dirname(offered)).not.toBe(process.cwd());
  expect(readFileSync(exported, 'utf8')).not.toContain('home-token');
  await settings.getByRole('button', { name: 'Choose a file' }).click();
  await expect(settings.getByText('Replace webhook LIGHTS')).toBeVisible();
});

test('a timer set while the app is closed rings aloud and by notification, and say speaks', async ({
  launch,
  service,
  person,
}) => {
  const profile = newProfile();
  await saysoCommand(['tools', 'run', 'timer', '{"action": "set", "seconds": 2, "label": "tea"}'], {
    profile,
  });
  await service.script({ say: 'Your tea timer is up.' });
  const notifier = spawn('stdbuf', ['-oL', 'dunst', '-print'], {
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  let notifications = '';
  notifier.stdout.on('data', (data) => (notifications += data));
  try {
    const app = await launch({ profile });
    await expect(app.lines.first()).toContainText('Your tea timer is up.');
    await expect.poll(() => person.ear.firstSoundAfter(0)).toBeTruthy();
    await expect.poll(() => notifications).toContain('Your tea timer is up.');

    expect((await saysoCommand(['say', '-'], { profile, input: 'One\r\n\r\nTwo\n' })).code).toBe(0);
    const spoken = () =>
      service.items('message').map(({ content }) => content[0].text.replace(/.*: /, ''));
    await expect.poll(spoken).toEqual(['"Your tea timer is up."', '"One"', '"Two"']);
  } finally {
    notifier.kill();
  }
});

test('a local model is offered no hosted search, though the window has the live voice', async ({
  responses,
}) => {
  const profile = newProfile({ engine: 'realtime', answerUrl: responses.baseUrl });
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: responses.baseUrl };
  responses.script('Hello.');
  expect((await saysoCommand(['ask', 'Hi'], { profile, env })).stdout).toBe('Hello.\n');
  const offered = responses.requests.at(-1).body.tools.map(({ name }) => name);
  expect([offered.includes('timer'), offered.includes('web_search')]).toEqual([true, false]);
});
