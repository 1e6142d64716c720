import { startChatStandIn } from '../support/chat-stand-in.js';
import { expect, test } from '../support/fixtures.js';
import { shoot } from '../support/shoot.js';

const REPLY = `Two trains get you there **before ten**:

| Leaves | Arrives | Price |
|--|--|--:|
| 8:10 | 9:25 | £14.20 |
| 8:40 | 9:58 | £9.00 |

1. Book on [the timetable](https://example.com/trains).
2. Set an alarm, with \`sayso ask\`:
   - the night before
   - or right now

\`\`\`sh
sayso ask "Wake me at seven on weekdays, and remind me of the 8:10" --json
\`\`\``;

const resize = async (app, page, width, height) => {
  await (
    await app.browserWindow(page)
  ).evaluate((window, size) => window.setContentSize(...size), [width, height]);
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(width);
};

test('a local model, a reply in Markdown, and narrow windows', async ({ launch }) => {
  const server = await startChatStandIn({ models: ['gemma4', 'qwen3:8b'] });
  const sayso = await launch({ env: { OPENAI_API_KEY: '' } });
  const { app, page } = sayso;
  const press = (name) => page.getByRole('button', { name }).click();
  await page.getByRole('radio', { name: 'A model on this computer' }).check();
  await page.getByLabel('It runs in').selectOption('Another address');
  await page.getByLabel('Server address').fill(server.origin);
  await page.keyboard.press('Enter');
  await expect(page.getByText('The server lists 2.')).toBeVisible();
  await shoot(page, 'first-run-local');
  await press('Continue');
  server.script('It is a quarter past nine.');
  await press('What time is it?');
  await expect(sayso.lines).toHaveCount(2);
  await shoot(page, 'first-run-answer');
  await resize(app, page, 400, 720);
  await shoot(page, 'first-run-narrow');
  await resize(app, page, 1040, 720);
  await press('Done');

  await press('Mute the voice');
  server.script({ calls: [{ name: 'current_datetime' }] }, REPLY);
  await sayso.type('Which train should I take tomorrow?');
  await expect(sayso.lines.last()).toContainText('--json');
  await shoot(page, 'markdown');
  await press('Hide the panel');
  await shoot(page, 'panel-hidden');
  await resize(app, page, 400, 720);
  await shoot(page, 'narrow');
  await press('Show the panel');
  await shoot(page, 'narrow-panel');

  const settings = await sayso.openSettings('Assistant');
  await shoot(settings, 'settings-local');
  await resize(app, settings, 400, 720);
  for (const name of ['Assistant', 'Tools', 'Cost']) {
    await settings.getByRole('tab', { name }).click();
    await shoot(settings, `narrow-${name.toLowerCase()}`);
  }
  server.stop();
});
