// Timers, the forecast, web search and memory.
import { expect, test } from '../support/fixtures.js';
import { openMeteoReply } from '../support/open-meteo.js';
import { shoot } from '../support/shoot.js';
import { hostedSearchReply } from '../support/web-server.js';

test('timers and forecasts', async ({ launch }) => {
  const sayso = await launch({
    settings: { engine: 'pipeline', answerer: 'commands', homePlace: 'Oslo' },
  });
  const { app, page } = sayso;
  const results = [{ name: 'Oslo', country: 'Norway', latitude: 60, longitude: 11 }];
  await app.evaluate(({ protocol }, body) => protocol.handle('https', () => Response.json(body)), {
    results,
    ...openMeteoReply(new Date()),
  });
  const ask = async (...lines) => {
    for (const [text, reply] of lines) {
      await sayso.type(text);
      await expect(sayso.lines.last()).toContainText(reply);
    }
  };

  await ask(
    ['Remember that I take the 8:10', 'I’ll remember'],
    ['Set a tea timer for four minutes', 'set for'],
    ['Set an alarm every weekday at nine', 'Alarm set'],
    ['Set an egg timer for one second', /egg/i],
  );
  await expect(page.getByText('Time is up')).toBeVisible();
  await shoot(page, 'timers');
  await ask(['Will it rain tomorrow?', 'Tomorrow in']);
  await shoot(page, 'forecast-hours');
  await ask(['What is the weather this week?', 'next 7 days']);
  await shoot(page, 'forecast-days');
});

test('hosted search and memories', async ({ launch, serve }) => {
  const { origin } = await serve(hostedSearchReply);
  const sayso = await launch({ env: { OPENAI_BASE_URL: `${origin}/v1` } });
  await sayso.page.evaluate(() => window.sayso.saveMemory({ text: 'I take the 8:10' }));
  const tools = await sayso.openSettings('Tools');
  await tools.getByRole('button', { name: 'Web search' }).click();
  await tools.getByRole('button', { name: 'Test', exact: true }).click();
  await tools.getByLabel('query').fill('otters');
  await tools.keyboard.press('Enter');
  await tools.getByText('Searched by OpenAI').scrollIntoViewIfNeeded();
  await shoot(tools, 'hosted-search');
  await tools.getByRole('tab', { name: 'Privacy' }).click();
  await tools
    .getByLabel('Add a memory')
    .fill(
      'My sister Zoë is allergic to peanuts, and to most other nuts too, so check any recipe for them',
    );
  await tools.keyboard.press('Enter');
  await expect(tools.getByLabel('Memory 2')).toBeVisible();
  await shoot(tools, 'memories');
});
