import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from '../support/fixtures.js';
import { longConversation } from '../support/long-conversation.js';

test('a conversation outlives a kill, and is found, continued, exported and deleted', async ({
  launch,
  service,
}) => {
  await service.script(
    { calls: [{ name: 'calculator', arguments: { expression: '6 * 7' } }] },
    { say: 'It is forty-two.' },
    { say: 'Eighty-four.' },
  );
  const before = await launch();
  await before.type('What is six times seven?');
  await expect(before.lines.last()).toHaveText('It is forty-two.');
  await expect(before.status).toHaveText('Ready');
  const killed = once(before.app.process(), 'exit');
  before.app.process().kill('SIGKILL');
  await killed;

  const sayso = await launch({ profile: before.profile });
  const { page } = sayso;
  await page.getByRole('tab', { name: 'History' }).click();
  await page.getByLabel('Search conversations').fill('FORTY');
  const row = page.getByRole('list', { name: 'Conversations' }).getByRole('listitem');
  await row.getByRole('button', { name: /six times seven.*forty-two/ }).click();
  await expect(sayso.lines).toHaveText([
    'What is six times seven?',
    'Calculator',
    'It is forty-two.',
  ]);

  await sayso.type('And twice that?');
  await expect(sayso.lines.last()).toHaveText('Eighty-four.');
  expect(service.items('message').at(-2).content[0].text).toMatch(/six times seven[^]*42/);

  const file = path.join(sayso.profile, 'export.md');
  await sayso.app.evaluate(({ dialog }, filePath) => {
    dialog.showSaveDialog = async () => ({ filePath });
  }, file);
  await expect(async () => {
    await row.getByRole('button', { name: 'Export as Markdown' }).click();
    expect(readFileSync(file, 'utf8')).toMatch(/six times seven[^]*6 \* 7[^]*Eighty-four/);
  }).toPass();

  await row.getByRole('button', { name: 'Delete' }).click();
  await row.getByRole('button', { name: 'Delete conversation' }).click();
  await expect(row).toHaveCount(0);
  await expect(sayso.lines).toHaveCount(0);

  const settings = await sayso.openSettings('Privacy');
  await settings.getByLabel('Save conversations').click();
  await expect(page.getByText('Saving is off.')).toBeVisible();
  await sayso.type('Off the record');
  await expect(sayso.lines.last()).toHaveText('Okay.');
  expect(await page.evaluate(() => window.sayso.countConversations(0))).toMatchObject({ value: 0 });
});

test('of 5,000 turns only those in view are drawn, and a search lands on its find', async ({
  launch,
}) => {
  const sayso = await launch();
  const { page } = sayso;
  const entries = JSON.stringify(longConversation(5000));
  await page.evaluate(
    (json) => window.sayso.saveEntries({ id: 'long', entries: JSON.parse(json) }),
    entries,
  );
  await page.getByRole('tab', { name: 'History' }).click();
  await page.getByRole('button', { name: 'Question 1.' }).click();
  await expect(page.getByRole('log').getByText('Question 5000.')).toBeInViewport();

  await page.getByRole('log').evaluate((log) => log.scrollTo(0, 0));
  await expect(page.getByRole('log').getByText('Question 1.')).toBeInViewport();

  await page.getByLabel('Search conversations').fill('2345.');
  await page.getByRole('button', { name: 'Question 2345.' }).click();
  await expect(page.getByRole('log').getByText('Question 2345.')).toBeInViewport();
  expect(await sayso.lines.count()).toBeLessThan(800);

  const settings = await sayso.openSettings('Privacy');
  await settings.getByRole('button', { name: 'Delete all…' }).click();
  await settings.getByRole('button', { name: 'Delete 1 conversation' }).click();
  await expect(settings.getByText('0 conversations saved')).toBeVisible();
  await expect(sayso.lines).toHaveCount(0);
});
