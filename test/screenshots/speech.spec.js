import { expect, test } from '../support/fixtures.js';
import { shoot } from '../support/shoot.js';

test('speech settings', async ({ launch, serve }) => {
  const mirror = await serve(({ headers }) =>
    headers.range ? new Promise(() => {}) : { body: Buffer.alloc(12e6) },
  );
  const sayso = await launch({
    env: { HF_ENDPOINT: mirror.origin },
    settings: { engine: 'pipeline', answerer: 'commands' },
  });
  const page = await sayso.openSettings('Assistant');
  const button = (name) => page.getByRole('button', { name, exact: true });
  await expect(page.getByText('Using pocketsphinx')).toBeVisible();
  await shoot(page, 'speech');

  await button('Download').click();
  await expect(button('Try again')).toBeVisible();
  await shoot(page, 'speech-download-stopped');
  await button('Try again').click();
  await expect(button('Pause')).toBeVisible();
  await shoot(page, 'speech-downloading');

  await page.getByLabel('Hear with').selectOption('whisper.cpp');
  await page.getByLabel('Try the voice').fill('Сегодня солнечно.');
  await button('Speak').click();
  await expect(page.getByRole('alert')).toHaveCount(2);
  await shoot(page, 'speech-problems');

  await button('Dismiss').click();
  await page.getByLabel('Hear with').selectOption('A server');
  await page.getByLabel('Speak with').selectOption('A server');
  await page.getByLabel('Transcription address').fill('http://localhost:8000/v1');
  await page.keyboard.press('Enter');
  await expect(page.getByLabel('Transcription key')).toBeVisible();
  await shoot(page, 'speech-servers');
});
