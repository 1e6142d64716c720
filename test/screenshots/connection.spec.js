import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { shoot } from '../support/shoot.js';

test('an unreadable settings file, and a session behind a firewall', async ({
  launch,
  service,
}) => {
  const profile = newProfile({});
  writeFileSync(path.join(profile, 'settings.json'), '{"engine": "pipline"}');
  await service.configure({ blocksMedia: true });
  const sayso = await launch({ profile });
  await shoot(sayso.page, 'unreadable-settings');
  await sayso.page.getByRole('button', { name: 'Use the defaults' }).click();
  await sayso.type('Hello');
  await expect(sayso.page.getByText('Connected by WebSocket')).toBeVisible();
  await expect(sayso.status).toHaveText('Ready');
  await shoot(sayso.page, 'connected-by-socket');
  const settings = await sayso.openSettings('Assistant');
  await settings.getByLabel('Audio connection').scrollIntoViewIfNeeded();
  await shoot(settings, 'settings-audio-connection');
});
