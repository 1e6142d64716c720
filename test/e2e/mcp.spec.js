import { filesHolding, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { httpServer, mcpHandler, startHttp, startSignInService } from '../support/mcp-http.js';
import { NEWEST, nodeServer } from '../support/mcp.js';

const ID = '1450927733186203649';

test('a click signs in to a server, and another server’s form is answered on its card', async ({
  launch,
  service,
}) => {
  const signIn = await startSignInService();
  const results = { find: `{"structuredContent":{"id":${ID}}}` };
  const notes = await startHttp(
    signIn.guard(mcpHandler({ tools: [{ name: 'find' }], results }).handle),
  );
  const toolless = await startHttp(mcpHandler({}).handle);
  const mcpServers = [
    httpServer('notes', `${notes.origin}/mcp`),
    httpServer('toolless', toolless.origin),
    nodeServer('seats', [NEWEST]),
  ];
  const tools = { notes_find: { policy: 'allow' }, seats_book: { policy: 'allow' } };
  const sayso = await launch({ settings: { mcpServers, tools } });
  await sayso.app.evaluate(({ shell }) => {
    shell.openExternal = async (url) => void (await fetch(url));
  });

  const settings = await sayso.openSettings('Tools');
  const row = settings.getByRole('region', { name: 'notes' });
  await expect(row.getByRole('status')).toHaveText('Not signed in');
  expect(signIn.requests).toEqual([]);
  await row.getByRole('button', { name: 'Sign in' }).click();
  await expect(row.getByText('1 tool')).toBeVisible();
  await expect(settings.getByRole('region', { name: 'seats' }).getByText('1 tool')).toBeVisible();
  expect(filesHolding(sayso.profile, [...signIn.access.keys()][0])).toEqual([]);

  const calls = ['notes_find', 'seats_book'].map((name) => ({ name, arguments: {} }));
  await service.script({ calls }, { say: 'Booked.' });
  await sayso.type('Book it.');
  await expect(sayso.cards.first()).toContainText(`"id": ${ID}`);
  const form = sayso.cards.last().getByRole('form', { name: 'seats asks' });
  await form.getByLabel('row').fill('31');
  await form.getByRole('button', { name: 'Send' }).click();
  await expect(form).toContainText('It must be at most 30.');
  await form.getByLabel('row').fill('12');
  await form.getByRole('button', { name: 'Send' }).click();
  await expect(sayso.lines.last()).toHaveText('Booked.');
  expect(service.items('function_call_output').at(-1).output).toBe('Row 12.');

  const listing = await saysoCommand(['tools', 'list', '--json'], { profile: sayso.profile });
  expect(JSON.parse(listing.stdout).map(({ name }) => name)).toContain('notes_find');
  await saysoCommand(['mcp', 'logout', 'notes'], { profile: sayso.profile });
  await expect(row.getByRole('status')).toHaveText('Not signed in');
  for (const server of [signIn, notes, toolless]) server.stop();
});
