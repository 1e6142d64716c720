import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand, startWithNeither } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { KEY } from '../support/realtime/stand-in.js';
import { fromWav, recognize, recordSentence } from '../support/speech.js';
import { now } from '../support/time.js';

const NO_KEY = { OPENAI_API_KEY: '', OPENAI_BASE_URL: '' };
const QUESTION = 'what is twelve times twelve';
const multiply = { calls: [{ name: 'calculator', arguments: { expression: '12 * 12' } }] };

/** Holds the hotkey, says the question, and gives what a recognizer makes of the speakers. */
async function askAloud(sayso, person) {
  const question = recordSentence(QUESTION, path.join(sayso.profile, 'question.wav'));
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(question);
  const asked = person.release();
  await expect(sayso.status).toHaveText('Speaking', { timeout: 30_000 });
  await expect(sayso.status).toHaveText('Ready');
  await person.ear.quiet(now(), 200);
  return recognize(person.ear.since(asked), path.join(sayso.profile, 'answer.wav'));
}

test('with no key, a spoken question is recognised, worked out and answered aloud @listens', async ({
  launch,
  person,
  service,
}) => {
  const sayso = await launch({ env: NO_KEY });
  const { page } = sayso;
  await startWithNeither(page);
  await expect(
    page.getByRole('button', { name: 'Built-in commands On this computer' }),
  ).toBeVisible();
  await person.switchApp();

  expect(await askAloud(sayso, person)).toContain('hundred forty four');
  await expect(sayso.lines).toHaveText([new RegExp(QUESTION, 'i'), 'Calculator', /144/]);
  await expect(sayso.cards).toContainText('144');

  await sayso.type('Write me a poem about autumn.');
  await expect(sayso.lines.last()).toContainText(/model/);
  await expect(sayso.cards).toHaveCount(1);
  expect(service.requests).toEqual([]);

  await sayso.app.close();
  const again = await launch({ profile: sayso.profile, env: NO_KEY });
  await again.page.getByRole('tab', { name: 'History' }).click();
  await expect(again.page.getByRole('button', { name: QUESTION })).toBeVisible();
});

test('the same turn runs through a Responses server that was chosen in Settings @listens', async ({
  launch,
  person,
  responses,
}) => {
  const sayso = await launch({ env: NO_KEY, settings: { withoutKey: true } });
  const settings = await sayso.openSettings('Assistant');
  await settings.getByLabel('Answers come from').selectOption('Another address');
  await settings.getByLabel('Server address').fill(responses.origin);
  await settings.keyboard.press('Enter');
  await expect(settings.getByRole('alert')).toContainText('refused the API key');
  await settings.getByLabel('Its key').fill(KEY);
  await settings.keyboard.press('Enter');
  await expect(settings.getByText(/The server lists \d/)).toBeVisible();

  responses.script(multiply, 'The answer is **one hundred forty four**.');
  expect(await askAloud(sayso, person)).toMatch(/answer is one hundred forty four$/);
  // A model is given what pocketsphinx heard unsteered, which is seldom every word.
  await expect(sayso.lines).toHaveText([/twelve|times/i, 'Calculator', /forty four/]);
  expect(JSON.parse(responses.requests[1].outputs[0])).toMatchObject({ result: '144' });
  await expect(sayso.page.getByRole('log').getByText(/\d tokens/)).toBeVisible();

  responses.script(
    { calls: [{ name: 'clipboard_manager', arguments: { action: 'read' } }] },
    'Fine.',
  );
  await sayso.type('Read my clipboard.');
  await sayso.cards.getByRole('button', { name: 'Deny' }).click();
  await expect(sayso.lines.last()).toHaveText('Fine.');
  expect(responses.requests[3].outputs.at(-1)).toMatch(/denied|declined|did not/i);
});

test('ask answers text, lines and a recording with no display and no key', async () => {
  const profile = newProfile();
  const [recording, spoken] = ['in.wav', 'out.wav'].map((name) => path.join(profile, name));
  const ask = (args, input) => saysoCommand(['ask', ...args], { profile, input });

  const lines = await ask(['-', '--json'], 'what is 12 times 12\r\n\nwho won the cup\n');
  expect(lines.stdout.trim().split('\n').map(JSON.parse)).toEqual([
    {
      heard: 'what is 12 times 12',
      reply: expect.stringContaining('144'),
      calls: [
        {
          name: 'calculator',
          arguments: { expression: expect.any(String) },
          status: 'done',
          output: expect.stringContaining('144'),
        },
      ],
    },
    { heard: '', reply: '', calls: [] },
    { heard: 'who won the cup', reply: expect.stringContaining('model'), calls: [] },
  ]);

  recordSentence(QUESTION, recording);
  const heard = await ask(['--audio', recording, '--speak', spoken]);
  expect(heard).toMatchObject({ code: 0, stdout: expect.stringContaining('144') });
  expect(recognize(fromWav(readFileSync(spoken)), recording)).toContain('hundred forty four');

  writeFileSync(recording, Buffer.from('OggS'.padEnd(64, '\0')));
  expect(await ask(['--audio', recording])).toMatchObject({
    code: 1,
    stdout: '',
    stderr: expect.stringContaining('Ogg'),
  });
});

test('ask uses the Responses loop when there is a key, and says when it is refused', async ({
  responses,
}) => {
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: responses.baseUrl };
  responses.script(multiply, 'A gross.');
  const { stdout } = await saysoCommand(['ask', QUESTION, '--json', '--model', 'gpt-6-sol'], {
    env,
  });
  expect(JSON.parse(stdout)).toMatchObject({ reply: 'A gross.', calls: [{ status: 'done' }] });
  expect(responses.requests[0].body.model).toBe('gpt-6-sol');

  const refused = await saysoCommand(['ask', 'Hi'], {
    env: { ...env, OPENAI_API_KEY: 'sk-wrong-key' },
  });
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('refused the API key'),
  });
  expect(refused.stderr).not.toContain('sk-wrong-key');
});
