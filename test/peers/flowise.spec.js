import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { freePort } from '../support/mcp.js';
import { FLOWISE } from './install-flowise.js';
import { NEWER_NODE } from './newer-node.js';

/** Flowise's own Tool Agent template, with its calculator as the only tool. Its model is never called. */
function calculatorFlow() {
  const flow = JSON.parse(
    readFileSync(path.join(FLOWISE, 'flowise/marketplaces/chatflows/Tool Agent.json')),
  );
  const isKept = (id) => /^(toolAgent|calculator|chatOpenAI|bufferMemory)/.test(id);
  const nodes = flow.nodes.filter(({ id }) => isKept(id));
  const { inputs } = nodes.find(({ id }) => id.startsWith('toolAgent')).data;
  inputs.tools = inputs.tools.filter((tool) => tool.includes('calculator'));
  return JSON.stringify({ nodes, edges: flow.edges.filter(({ source }) => isKept(source)) });
}

async function setUp(request, origin) {
  const post = async (route, data) => {
    const reply = await request.post(`${origin}/api/v1/${route}`, {
      data,
      headers: { 'x-request-from': 'internal' },
    });
    expect(reply.ok(), await reply.text()).toBe(true);
    return reply.json();
  };
  const [email, password] = ['test@example.com', 'Test-password-1'];
  await post('account/register', { user: { name: 'Test', email, credential: password } });
  await post('auth/login', { email, password });
  const { id } = await post('chatflows', {
    name: 'Sums',
    type: 'CHATFLOW',
    flowData: calculatorFlow(),
  });
  const keys = await post('apikey', { keyName: 'sayso', permissions: ['chatflows:view'] });
  return { id, key: keys.find(({ keyName }) => keyName === 'sayso').apiKey };
}

test('the model calls a real Flowise chatflow’s tool, and its refusals are explained', async ({
  launch,
  service,
  request,
}) => {
  test.setTimeout(180_000);
  test.skip(process.env.SAYSO_TEST_DESKTOP !== 'isolated', 'Flowise would reach the internet.');
  const port = await freePort();
  const origin = `http://127.0.0.1:${port}`;
  const env = {
    HOME: newProfile(),
    HOST: '127.0.0.1',
    PORT: port,
    DISABLE_FLOWISE_TELEMETRY: 'true',
    OPENAI_API_KEY: 'unused',
  };
  const flowise = spawn(NEWER_NODE, [path.join(FLOWISE, 'flowise/bin/run'), 'start'], {
    env,
    stdio: 'ignore',
  });
  try {
    await expect
      .poll(
        () =>
          fetch(`${origin}/api/v1/ping`).then(
            ({ ok }) => ok,
            () => false,
          ),
        { timeout: 120_000 },
      )
      .toBe(true);
    const { id, key } = await setUp(request, origin);
    const sayso = await launch({ settings: { flowiseUrl: origin, flowiseChatflow: id } });
    const settings = await sayso.openSettings('Tools');
    await expect(settings.getByText('Flowise refused the API key')).toBeVisible();
    await settings.getByLabel('API key').fill(key);
    await settings.keyboard.press('Enter');
    await expect(settings.getByRole('status')).toHaveText('1 tool');

    await service.script({ calls: [{ name: 'calculator_2', arguments: { input: '6 * 7' } }] });
    await sayso.type('Six sevens?');
    await sayso.cards.getByRole('button', { name: 'Allow once' }).click();
    await expect(sayso.cards.locator('.result')).toHaveText('42');

    for (const [wrong, meaning] of [
      ['nonsense', 'id is malformed'],
      [crypto.randomUUID(), 'no such chatflow'],
    ]) {
      await settings.getByLabel('Chatflow id').fill(wrong);
      await settings.keyboard.press('Enter');
      await expect(settings.locator('p.error')).toContainText(meaning);
    }
  } finally {
    flowise.kill('SIGKILL');
  }
});
