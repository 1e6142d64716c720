import { expect, test } from '../support/fixtures.js';
import { nodeServer } from '../support/mcp.js';
import { shoot } from '../support/shoot.js';

test('the doctor’s results, and windows as narrow as a tiling compositor makes them', async ({
  launch,
  service,
}) => {
  const broken = nodeServer('Notes', [
    '--eval',
    'console.error("No vault at ~/notes"); process.exit(3)',
  ]);
  const sayso = await launch({ settings: { mcpServers: [broken] } });
  const settings = await sayso.openSettings('System');
  await settings.getByRole('button', { name: 'Check this computer' }).click();
  await expect(settings.getByRole('list', { name: 'Results' })).toBeVisible();
  await shoot(settings, 'doctor');

  await service.script({
    calls: [{ name: 'open_url', arguments: { url: 'https://example.com/' } }],
  });
  await sayso.type('Open the example page for me, please.');
  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByRole('button', { name: 'Allow once' })).toBeEnabled();
  await shoot(prompt, 'approval-chords');
  for (const [name, page] of Object.entries({ main: sayso.page, settings })) {
    await page.setViewportSize({ width: 423, height: 720 });
    await shoot(page, `tiled-${name}`);
  }
});

test('a check that is slow, and then ends', async ({ launch }) => {
  const recognizerCommand = 'sh -c "sleep 14; echo hello" {audio}';
  const sayso = await launch({
    settings: {
      engine: 'pipeline',
      answerer: 'commands',
      recognizer: 'command',
      recognizerCommand,
    },
  });
  const settings = await sayso.openSettings('System');
  await settings.getByRole('button', { name: 'Check this computer' }).click();
  const row = settings.getByRole('listitem').filter({ hasText: /^recognizer/ });
  await expect(row).toContainText('It is slow');
  await row.scrollIntoViewIfNeeded();
  await shoot(settings, 'doctor-slow');
  await expect(row).not.toContainText('It is slow');
  await shoot(settings, 'doctor-slow-ended');
});
