// The screens of the history, the pipeline, costs and the overlay.
import { startWithNeither } from '../support/app.js';
import { startChatStandIn } from '../support/chat-stand-in.js';
import { expect, test } from '../support/fixtures.js';
import { longConversation } from '../support/long-conversation.js';
import { USAGE } from '../support/realtime/response.js';
import { shoot } from '../support/shoot.js';
import { sentence } from '../support/speech.js';

test('without a key', async ({ launch, responses }) => {
  const sayso = await launch({ env: { OPENAI_API_KEY: '', OPENAI_BASE_URL: '' } });
  const { page } = sayso;
  await startWithNeither(page);
  await shoot(page, 'commands-empty');
  for (const text of ['What is 15% of 80?', 'Set a timer', 'Ten minutes', 'Tell me a story']) {
    await sayso.type(text);
    await expect(sayso.status).toHaveText('Speaking');
  }
  await shoot(page, 'commands');
  await sayso.set({ recognizer: 'model' });
  await page.getByRole('button', { name: 'New conversation' }).click();
  await expect(page.getByText('set up speech')).toBeVisible();
  await shoot(page, 'commands-no-recognizer');

  const settings = await sayso.openSettings('Assistant');
  await shoot(settings, 'settings-commands');
  await sayso.set({ engine: 'pipeline', answerer: 'model', answerUrl: responses.baseUrl });
  await expect(settings.getByRole('alert')).toBeVisible();
  await shoot(settings, 'settings-model');
});

test('a model server', async ({ launch }) => {
  const server = await startChatStandIn({ models: ['qwen3:8b', 'gemma4'] });
  const sayso = await launch({
    settings: { engine: 'pipeline', answerUrl: server.origin, answerModel: 'gemma4' },
  });
  server.script({ text: 'The tide is high at', finish: 'length' });
  await sayso.type('When is high tide?');
  await expect(sayso.page.getByText('Answer held back')).toBeVisible();
  await shoot(sayso.page, 'held-back');

  const settings = await sayso.openSettings('Tools');
  await settings.getByRole('button', { name: 'Type text' }).click();
  await settings.getByLabel('Type several lines').scrollIntoViewIfNeeded();
  await shoot(settings, 'settings-type-text');
  await settings.getByLabel('Search settings').fill('reasoning');
  const list = settings.getByRole('button', { name: 'List the models' });
  await list.scrollIntoViewIfNeeded();
  await shoot(settings, 'models-unlisted');
  await list.click();
  await expect(settings.getByText('The server lists 2.')).toBeVisible();
  await shoot(settings, 'models-listed');
  server.stop();
});

test('history and cost', async ({ launch, service }) => {
  const sayso = await launch();
  const { page } = sayso;
  await page.getByRole('tab', { name: 'History' }).click();
  await shoot(page, 'history-empty');
  await page.evaluate(
    (entries) => window.sayso.saveEntries({ id: 'long', entries }),
    longConversation(30),
  );
  await service.script({ say: 'A question of taste, but most people say Lisbon.', usage: USAGE });
  await sayso.type('Which city should I see first on a week in Portugal, with two children?');
  await expect(page.getByRole('definition').last()).toContainText('1,300');
  await shoot(page, 'history');
  await page.getByLabel('Search conversations').fill('question 12');
  await page.getByRole('button', { name: /^Question 1\./ }).click();
  await page.getByRole('button', { name: 'Delete' }).last().click();
  await shoot(page, 'history-search');

  const settings = await sayso.openSettings('Privacy');
  await settings.getByRole('button', { name: 'Delete all' }).click();
  await shoot(settings, 'privacy-deleting');
  await settings.getByRole('tab', { name: 'Cost' }).click();
  await shoot(settings, 'cost-used');
});

test('overlay', async ({ launch, service, person }) => {
  const sayso = await launch();
  await person.switchApp();
  const say = 'High water is at a quarter past four this afternoon, and it will be a big one.';
  await service.script(
    { calls: [{ name: 'clipboard_manager', arguments: { action: 'read' } }] },
    { say },
  );
  person.press();
  const pill = await sayso.overlay();
  const take = async (text, name) => {
    await expect(pill).toContainText(text);
    await shoot(pill.page(), `overlay-${name}`);
  };
  await person.startSaying(sentence('when is high water this afternoon'));
  await take('Listening', 'listening');
  person.release();
  await take('approval', 'approval');
  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByRole('button', { name: 'Allow once' })).toBeEnabled();
  await prompt.getByRole('button', { name: 'Deny' }).click();
  await take('big one', 'speaking');
  await service.script({ error: { code: 'insufficient_quota' } });
  await sayso.type('And tomorrow?');
  await take('credit', 'trouble');
});
