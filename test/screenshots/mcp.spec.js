import { expect, test } from '../support/fixtures.js';
import { httpServer, mcpHandler, startHttp, startSignInService } from '../support/mcp-http.js';
import { EVERYTHING, nodeServer } from '../support/mcp.js';
import { shoot } from '../support/shoot.js';

test('signing in to an MCP server, and its forms and progress', async ({ launch, responses }) => {
  const signIn = await startSignInService();
  const listed = [{ name: 'find' }, { name: 'odd', inputSchema: { type: 'string' } }];
  const notes = await startHttp(signIn.guard(mcpHandler({ tools: listed }).handle));
  const mcpServers = [httpServer('Notes', `${notes.origin}/mcp`), nodeServer('ref', [EVERYTHING])];
  const [slow, asking] = ['ref_trigger-long-running-operation', 'ref_trigger-elicitation-request'];
  const tools = { [slow]: { policy: 'allow', timeoutSeconds: 90 }, [asking]: { policy: 'allow' } };
  const env = { OPENAI_BASE_URL: responses.baseUrl };
  const sayso = await launch({ env, settings: { mcpServers, tools, engine: 'pipeline' } });
  await sayso.app.evaluate(({ shell }) => {
    shell.openExternal = async (url) => void (globalThis.opened = url);
  });

  const settings = await sayso.openSettings('Tools');
  await expect(settings.getByText('Not signed in')).toBeVisible();
  await expect(settings.getByText(/\d\d tools/)).toBeVisible();
  await shoot(settings, 'mcp-sign-in');
  await settings.getByRole('button', { name: 'Sign in' }).click();
  await expect.poll(() => sayso.app.evaluate(() => globalThis.opened)).toBeDefined();
  await shoot(settings, 'mcp-waiting');
  await fetch(await sayso.app.evaluate(() => globalThis.opened));
  await expect(settings.getByText('1 tool', { exact: true })).toBeVisible();
  await shoot(settings, 'mcp-signed-in');
  await settings.getByRole('button', { name: 'Edit' }).first().click();
  await shoot(settings, 'mcp-address');

  responses.script(
    { calls: [{ name: slow, arguments: { duration: 60, steps: 60 } }] },
    { calls: [{ name: asking, arguments: {} }] },
  );
  await sayso.type('Start the long job.');
  await expect(sayso.cards.getByRole('progressbar')).toBeVisible();
  await shoot(sayso.page, 'mcp-progress');
  await sayso.cards.getByRole('button', { name: 'Cancel call' }).click();

  await expect(sayso.cards.getByRole('form', { name: 'ref asks' })).toBeVisible();
  await shoot(sayso.page, 'mcp-form');
  await sayso.cards.getByRole('button', { name: 'Send' }).click();
  await shoot(sayso.page, 'mcp-form-errors');
  responses.script('Declined.');
  await sayso.cards.getByRole('button', { name: 'Decline' }).click();
  await expect(sayso.lines.last()).toHaveText('Declined.');
  await expect(sayso.status).toHaveText('Ready');

  responses.script({
    calls: [
      { name: slow, arguments: { duration: 60, steps: 60 } },
      { name: asking, arguments: {} },
    ],
  });
  await sayso.type('Both at once.');
  await expect(sayso.cards.getByRole('note')).toBeVisible();
  await shoot(sayso.page, 'mcp-form-parallel');
  for (const server of [signIn, notes]) server.stop();
});
