import { execFileSync, spawn } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { addTool, newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { AWKWARD, EVERYTHING, freePort, isRunning, nodeServer } from '../support/mcp.js';
import { webhook } from '../support/settings-entries.js';
import { sentence } from '../support/speech.js';
import { searchResults } from '../support/web-server.js';

const offered = async (service) => (await service.session()).tools.map(({ name }) => name);
const lastOutput = (service) => service.items('function_call_output').at(-1)?.output;

async function fill(scope, values) {
  for (const [label, value] of Object.entries(values))
    await scope.getByLabel(label, { exact: true }).fill(value);
}

test('a webhook added in Settings is called by voice, through an approval over another app', async ({
  launch,
  service,
  serve,
  person,
}) => {
  const home = await serve(() => ({ body: { lights: 'on' } }));
  const sayso = await launch();
  const settings = await sayso.openSettings('Tools');
  await addTool(settings, 'Webhook');
  await fill(settings, {
    Key: 'lights',
    Address: 'not an address',
    Description: 'Turns the lights on.',
  });
  await settings.getByLabel('Authentication').selectOption('Bearer token');
  await settings.getByRole('button', { name: 'Save' }).click();
  await expect(settings.getByRole('alert')).toContainText('http://');
  await fill(settings, { Address: `${home.origin}/lights` });
  await settings.getByRole('button', { name: 'Save' }).click();
  await fill(settings, { Token: 'home-token' });
  await settings.keyboard.press('Enter');
  await expect(settings.getByText('Saved in your system’s keychain.')).toBeVisible();

  const args = { endpoint_key: 'lights', payload: { room: 'kitchen' } };
  await service.script(
    { calls: [{ name: 'webhook_call', arguments: args }] },
    { say: 'They are on.' },
  );
  await person.switchApp();
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(sentence('kitchen lights on'));
  person.release();

  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByText(`POST ${home.origin}/lights`)).toBeVisible();
  await expect(prompt.getByRole('alert')).toHaveText('Sayso wants to call your webhook “lights”.');
  await expect(prompt.locator('th, td')).toHaveText([
    'Endpoint key',
    'lights',
    'Payload › Room',
    'kitchen',
  ]);
  await prompt.getByRole('button', { name: 'JSON' }).click();
  expect(JSON.parse(await prompt.locator('pre').textContent())).toEqual(args);
  const allow = prompt.getByRole('button', { name: 'Allow once' });
  await expect(allow).toBeEnabled();
  const { x, y, width, height } = await allow.boundingBox();
  const find = ['search', '--sync', '--onlyvisible', '--name', 'Sayso asks'];
  execFileSync('xdotool', find);
  expect([person.frontWindow, home.requests]).toEqual(['Event Tester', []]);
  // A real click, which lands only if the prompt really is on top.
  execFileSync('xdotool', [
    ...find,
    'mousemove',
    '--window',
    '%1',
    `${(x + width / 2) | 0}`,
    `${(y + height / 2) | 0}`,
    'click',
    '1',
  ]);

  await expect(sayso.lines.last()).toHaveText('They are on.');
  expect(home.requests).toMatchObject([
    { method: 'POST', body: '{"room":"kitchen"}', headers: { authorization: 'Bearer home-token' } },
  ]);
  expect(readFileSync(path.join(sayso.profile, 'settings.json'), 'utf8')).not.toContain(
    'home-token',
  );

  await service.script(
    { calls: [{ name: 'webhook_call', arguments: args }] },
    { say: 'Left alone.' },
  );
  await sayso.type('Again.');
  await sayso.cards.getByRole('button', { name: 'Deny' }).click();
  await expect(sayso.lines.last()).toHaveText('Left alone.');
  expect([lastOutput(service), home.requests.length]).toEqual([
    expect.stringContaining('denied'),
    1,
  ]);

  await settings.getByRole('button', { name: 'Delete' }).click();
  await settings.getByRole('button', { name: 'Delete webhook' }).click();
  await expect.poll(() => offered(service)).not.toContain('webhook_call');
});

test('a web-request tool is made and tested in Settings, and "Always" is remembered', async ({
  launch,
  serve,
}) => {
  const backEnd = await serve(() => ({ body: { table: 7 } }));
  const sayso = await launch();
  const settings = await sayso.openSettings('Tools');
  await addTool(settings, 'Web request');
  await settings.getByRole('button', { name: 'Add parameter' }).click();
  await fill(settings, { Name: 'book', Address: backEnd.origin, Parameter: 'seats' });
  await settings.getByLabel('Type', { exact: true }).selectOption('integer');
  await settings.getByRole('form').getByRole('button', { name: 'Save' }).click();

  await settings.getByRole('button', { name: 'Test' }).click();
  await fill(settings, { seats: '4' });
  await settings.getByRole('button', { name: 'Run' }).click();
  await settings.getByRole('button', { name: 'Always' }).click();
  await expect(settings.locator('.tool-card')).toContainText('"table": 7');
  await settings.getByRole('button', { name: 'Run' }).click();
  await expect.poll(() => backEnd.requests.length).toBe(2);

  await settings.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(settings.getByRole('button', { name: 'Copied' })).toBeVisible();
  const secret = await sayso.app.evaluate(({ clipboard }) => clipboard.readText());
  const [{ body, headers }] = backEnd.requests;
  const digest = execFileSync('openssl', ['dgst', '-sha256', '-r', '-hmac', secret], {
    input: body,
    encoding: 'utf8',
  });
  expect([body, headers['x-gabber-body-signature']]).toEqual(['{"seats":4}', digest.slice(0, 64)]);
});

test('policies and reply modes reach a live call, down to the last tool', async ({
  launch,
  service,
  serve,
}) => {
  const answers = [];
  const searxng = await serve(() => new Promise((resolve) => answers.push(resolve)));
  const sayso = await launch({ env: { SEARXNG_URL: searxng.origin } });
  const settings = await sayso.openSettings('Tools');
  await settings.getByRole('button', { name: 'Web search' }).click();
  await settings.getByLabel('Reply').selectOption('In the background');
  await expect(settings.getByText('next quiet moment')).toBeVisible();

  const calls = ['a', 'b'].map((query) => ({ name: 'web_search', arguments: { query } }));
  await service.script({ calls }, { say: 'Looking.' }, { say: 'Found it.' });
  await sayso.type('Look these up.');
  await expect(sayso.lines.last()).toHaveText('Looking.');
  await expect.poll(() => answers.length).toBe(2);
  await sayso.cards.last().getByRole('button', { name: 'Cancel call' }).click();
  await expect(sayso.cards.last()).toContainText('cancelled');
  for (const answer of answers) answer(searchResults({ title: 'Late news' }));
  await expect(sayso.lines.last()).toHaveText('Found it.');
  expect(service.items('message').at(-1).content[0].text).toContain('Late news');

  for (const policy of await settings.getByLabel('Policy').all()) {
    await policy.selectOption('Off');
    await expect(policy).toHaveValue('off');
  }
  await expect.poll(() => offered(service)).toEqual([]);
  expect(service.calls).toHaveLength(1);
});

test('a pasted MCP server is previewed, finds npx on a bare PATH, and is gone after quitting', async ({
  launch,
  service,
}) => {
  // As from a desktop icon: npx is only on the PATH that the login shell sets up.
  const profile = newProfile({ mcpServers: [nodeServer('slow', [AWKWARD, 'never-ready'])] });
  const bin = path.join(profile, 'bin');
  execFileSync('mkdir', [bin]);
  execFileSync('ln', ['-s', execFileSync('which', ['ps'], { encoding: 'utf8' }).trim(), bin]);
  writeFileSync(path.join(profile, '.bash_profile'), `PATH="${process.env.PATH}"\n`);
  const sayso = await launch({ profile, env: { PATH: bin, HOME: profile } });
  await sayso.type('Hello.');
  await expect(sayso.lines.last()).toHaveText('Okay.');

  const settings = await sayso.openSettings('Tools');
  await addTool(settings, 'From another app');
  const server = { command: 'npx', args: ['--offline', '-c', `node ${AWKWARD}`] };
  await fill(settings, { 'Paste here': `"mine": ${JSON.stringify(server)},` });
  await settings.getByRole('button', { name: 'Preview' }).click();
  await expect(settings.getByRole('region', { name: 'Preview' }).locator('pre')).toHaveText(
    `npx --offline -c "node ${AWKWARD}"`,
  );
  await settings.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(settings.getByRole('status')).toHaveText(['Imported.', 'Starting…', '7 tools']);
  await expect.poll(() => offered(service)).toContain('mine_pids');

  await service.script({ calls: [{ name: 'mine_pids' }] });
  await sayso.type('Who are you?');
  await expect.poll(() => lastOutput(service)).toMatch(/^\[\d+,\d+\]$/);
  await sayso.app.close();
  await expect.poll(() => JSON.parse(lastOutput(service)).filter(isRunning)).toEqual([]);
});

test('the reference MCP server works over HTTP with a header, and is found again after a restart', async ({
  launch,
  serve,
}) => {
  test.skip(
    process.env.SAYSO_TEST_DESKTOP !== 'isolated',
    'That server listens on every interface.',
  );
  const port = await freePort();
  const startServer = () =>
    spawn(process.execPath, [EVERYTHING, 'streamableHttp'], {
      env: { PORT: port },
      stdio: 'ignore',
    });
  let server = startServer();
  const gateway = await serve(() => ({
    status: 307,
    headers: { location: `http://127.0.0.1:${port}/mcp` },
  }));
  try {
    const settings = await (await launch()).openSettings('Tools');
    await addTool(settings, 'MCP server');
    await settings.getByLabel('It is').selectOption('http');
    await fill(settings, { Name: 'ref', Address: gateway.origin, 'Header names': 'X-Token\n' });
    await settings.getByRole('button', { name: 'Save' }).click();
    await expect(settings.getByText('It needs a value for X-Token.')).toBeVisible();
    await fill(settings, { 'X-Token': 'header-value' });
    await settings.keyboard.press('Enter');
    await expect(settings.getByRole('status')).toHaveText(/\d+ tools/);
    expect(gateway.requests[0].headers['x-token']).toBe('header-value');

    const echo = () =>
      settings.evaluate(
        async () =>
          (await window.sayso.runTool({ id: 'a', name: 'ref_echo', arguments: '{"message":"hi"}' }))
            .output,
      );
    expect(await echo()).toBe('Echo: hi');
    server.kill('SIGKILL');
    await new Promise((resolve) => server.once('exit', resolve));
    server = startServer();
    await expect.poll(echo, { timeout: 30_000 }).toBe('Echo: hi');
  } finally {
    server.kill('SIGKILL');
  }
});

test('the local API is closed until it is turned on, and then speaks with its token', async ({
  launch,
  service,
  person,
}) => {
  await service.script({ say: 'Dinner is ready.' });
  const localApiPort = await freePort();
  const sayso = await launch({ settings: { localApiPort } });
  const speak = (token) =>
    fetch(`http://127.0.0.1:${localApiPort}/v1/realtime/current/speak`, {
      method: 'POST',
      headers: { 'X-Api-Key': token },
      body: '{"text": "Dinner is ready."}',
    });
  await expect(speak('')).rejects.toThrow();

  // Found by search, and changed right there.
  const settings = await sayso.openSettings('Audio');
  const search = settings.getByLabel('Search settings');
  await search.fill('searxng addr');
  await expect(settings.getByLabel('SearXNG address')).toBeVisible();
  await expect(settings.getByRole('region', { name: 'Calculator' })).toBeHidden();
  await search.fill('voice');
  await expect(settings.getByRole('heading', { level: 2 }).first()).toContainText('Who speaks');
  await search.fill('ollama');
  await expect(settings.getByLabel('Answers come from')).toBeVisible();
  await search.fill('(zebra');
  await expect(settings.getByText('No setting matches “(zebra”.')).toBeVisible();
  await search.fill('local api');
  await expect(settings.getByLabel('Daily cap')).toBeHidden();
  await settings.getByLabel('Turn on the local API').click();
  await settings.getByRole('button', { name: 'Copy', exact: true }).click();
  await expect(settings.getByRole('button', { name: 'Copied' })).toBeVisible();
  expect((await speak('wrong')).status).toBe(401);
  expect(
    (await speak(await sayso.app.evaluate(({ clipboard }) => clipboard.readText()))).status,
  ).toBe(200);

  await expect.poll(() => person.ear.firstSoundAfter(0)).toBeTruthy();
  expect(service.items('message')[0].content[0].text).toContain('"Dinner is ready."');
});

test('a test at the foot of the window brings its approval’s buttons into view', async ({
  launch,
}) => {
  const sayso = await launch({ settings: { webhooks: [webhook('lights', 'http://127.0.0.1:9')] } });
  const settings = await sayso.openSettings('Tools');
  await settings.setViewportSize({ width: 900, height: 480 });
  await settings.getByRole('button', { name: 'Test' }).click();
  await fill(settings, { 'payload (optional)': '{"room": "hall", "on": true}' });
  const run = settings.getByRole('button', { name: 'Run' });
  await run.evaluate((button) => button.scrollIntoView({ block: 'end' }));
  await run.click();
  await expect(settings.getByRole('button', { name: 'Allow once' })).toBeInViewport({ ratio: 0.9 });
});
