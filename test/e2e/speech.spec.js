import path from 'node:path';
import { newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { now } from '../support/time.js';
import { toyModelFiles, writeFolder } from '../support/toy-model.js';

test('hears and speaks in its own processes, and outlives a damaged model', async ({
  launch,
  person,
  serve,
}) => {
  const mirror = await serve(({ headers }) =>
    headers.range ? new Promise(() => {}) : { body: Buffer.alloc(2e6) },
  );
  const profile = newProfile();
  const sayso = await launch({ profile, env: { HF_ENDPOINT: mirror.origin } });
  const page = await sayso.openSettings('Assistant');
  await page.getByText('Hearing for dictation, and without the live voice').click();
  await page.getByText('Speaking without the live voice').click();
  const status = page.getByRole('region', { name: 'Speech to text' }).getByRole('status').first();
  const echo = (text) =>
    page.evaluate(async (text) => {
      const { value: sound } = await window.sayso.synthesize({ id: 'say', text });
      const heard = await window.sayso.transcribe({ id: 'hear', sound });
      return heard.value ?? heard.problem.title;
    }, text);
  const useModel = async (name, files) => {
    await page
      .getByLabel('Your own model’s folder')
      .fill(writeFolder(path.join(profile, name), files));
    await page.keyboard.press('Enter');
    await expect
      .poll(() => page.evaluate(() => window.sayso.getState()))
      .toMatchObject({ settings: { recognizerFolder: path.join(profile, name) } });
  };

  await test.step('pocketsphinx is picked up, and understands the bundled voice', async () => {
    await expect(status).toHaveText('Using pocketsphinx');
    expect(await echo('What is the weather in Paris?')).toBe('what is the weather in paris');
  });

  await test.step('the voice can be tried', async () => {
    const start = now();
    await page.getByRole('button', { name: 'Speak' }).click();
    await expect.poll(() => person.ear.firstSoundAfter(start)).toBeDefined();
    await page.getByRole('button', { name: 'Stop' }).click();
  });

  await test.step('sherpa-onnx runs a good model after a damaged one', async () => {
    const files = toyModelFiles('good morning');
    await useModel('damaged', { ...files, 'encode.int8.onnx': 'not a model' });
    expect(await echo('Hello.')).toBe('The speech model could not be run');
    await useModel('good', files);
    expect(await echo('Hello.')).toBe('good morning');
    await expect(status).toHaveText('Using Moonshine model');
  });

  await test.step('a download that broke off is resumed, and can be paused', async () => {
    const download = page.getByRole('group', { name: 'Speech model' });
    expect(mirror.requests).toEqual([]);
    await download.getByRole('button', { name: 'Download' }).click();
    await download.getByRole('button', { name: 'Try again' }).click();
    await expect.poll(() => mirror.requests[1]?.headers.range).toBe('bytes=2000000-');
    await download.getByRole('button', { name: 'Pause' }).click();
    await expect(download).toContainText('Paused at 2 of 287 MB');
    await expect.poll(() => mirror.requests[1].aborted).toBe(true);
  });
});
