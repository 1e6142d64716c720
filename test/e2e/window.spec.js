import { startChatStandIn } from '../support/chat-stand-in.js';
import { expect, test } from '../support/fixtures.js';
import { now } from '../support/time.js';

const stored = (page) => page.evaluate(async () => (await window.sayso.getState()).settings);

test('a muted reply is drawn, copied and heard again, in a window that resizes', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  const { app, page } = sayso;
  const button = (name) => page.getByRole('button', { name, exact: true });
  await sayso.type('Hello.');
  await expect(sayso.lines.last()).toHaveText('Okay.');
  await expect(sayso.status).toHaveText('Ready');

  await button('Mute the voice').click();
  await expect.poll(async () => (await service.session()).output_modalities).toEqual(['text']);
  const say = `Two trains leave soon.\n\n| At | To |\n|--|--|\n| 8:10 | Leeds |\n\n\`\`\`\n${'wide '.repeat(60)}\n\`\`\``;
  await service.script({ say });
  await sayso.type('Trains?');
  const reply = sayso.lines.last();
  await expect(reply.getByRole('cell')).toHaveText(['8:10', 'Leeds']);
  await expect(reply.locator('pre')).toContainText('wide');
  await expect(sayso.status).toHaveText('Ready');
  await reply.getByRole('button', { name: 'Copy reply' }).click();
  await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toBe(say);

  await person.ear.quiet(0, 300);
  const start = now();
  await reply.getByRole('button', { name: 'Hear again' }).click();
  await expect.poll(() => person.ear.firstSoundAfter(start)).toBeTruthy();
  await page.keyboard.press('Escape');
  await expect(reply.getByRole('button', { name: 'Hear again' })).toBeVisible();
  expect(service.calls).toHaveLength(1);

  const panel = page.getByRole('complementary');
  await page.getByRole('separator', { name: 'Panel size' }).press('ArrowLeft');
  await expect.poll(async () => (await stored(page)).panelPercent).toBeGreaterThan(38);
  const { width } = await panel.boundingBox();
  await button('Hide the panel').click();
  await expect(panel).toBeHidden();
  await expect.poll(() => stored(page)).toMatchObject({ showsPanel: false });
  await button('Show the panel').click();
  await expect
    .poll(async () => Math.abs((await panel.boundingBox()).width - width))
    .toBeLessThan(10);

  await (await app.browserWindow(page)).evaluate((window) => window.setContentSize(400, 600));
  await expect.poll(() => page.evaluate(() => innerWidth)).toBe(400);
  await expect(panel).toBeHidden();
  for (const name of [
    'Mute the voice',
    'Settings',
    'Show the panel',
    'Send message',
    'Copy code',
  ]) {
    await expect(button(name)).toBeInViewport({ ratio: 1 });
  }
  await button('Show the panel').click();
  await expect(page.getByRole('tab', { name: 'Events' })).toBeInViewport({ ratio: 1 });
});

test('a first run with a model on this computer ends with its answer', async ({ launch }) => {
  const server = await startChatStandIn({ models: ['gemma4', 'qwen3:8b'] });
  try {
    const { page, lines } = await launch({ env: { OPENAI_API_KEY: '' } });
    await page.getByRole('radio', { name: 'A model on this computer' }).check();
    await expect(page.getByRole('button', { name: 'Continue' })).toBeDisabled();
    await page.getByLabel('It runs in').selectOption('Another address');
    await page.getByLabel('Server address').fill(server.origin);
    await page.keyboard.press('Enter');
    await page.getByLabel('Model', { exact: true }).selectOption('qwen3:8b');
    await page.getByRole('button', { name: 'Continue' }).click();

    server.script('Nearly noon.');
    await page.getByRole('button', { name: 'Ask “What time is it?”' }).click();
    await expect(lines).toHaveText(['What time is it?', 'Nearly noon.']);
    await page.getByRole('button', { name: 'Done' }).click();
    await expect(page.getByRole('button', { name: 'qwen3:8b On this computer' })).toBeVisible();
    expect(await stored(page)).toMatchObject({ isFirstRunOpen: false });
    expect(server.faults).toEqual([]);
  } finally {
    server.stop();
  }
});
