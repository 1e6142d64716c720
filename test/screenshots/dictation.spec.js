import { expect, test } from '../support/fixtures.js';
import { shoot } from '../support/shoot.js';
import { sentence } from '../support/speech.js';

test('dictation in Settings, in the overlay, and when it fails', async ({ launch, person }) => {
  const sayso = await launch({ settings: { recognizer: 'model' } });
  const settings = await sayso.openSettings('Hotkey');
  const recorder = settings.getByRole('group', { name: 'Dictation key' });
  await recorder.getByRole('button', { name: 'Choose a key' }).click();
  await expect(recorder).toContainText('Press the new hotkey');
  person.tap('F9');
  await expect(recorder.getByRole('button', { name: 'Turn off' })).toBeVisible();
  await settings.getByLabel('Names and jargon').scrollIntoViewIfNeeded();
  await shoot(settings, 'dictation-settings');

  await person.switchApp();
  person.press('F9');
  const pill = await sayso.overlay();
  await expect(pill).toContainText('Dictating');
  await person.say(sentence('dear all'));
  await shoot(pill.page(), 'dictation-overlay');
  person.release('F9');
  await expect(sayso.alert).toContainText('no speech model');
  await shoot(pill.page(), 'dictation-overlay-failed');
  await shoot(sayso.page, 'dictation-failed');

  person.press('F9');
  await expect(pill).toContainText('Dictating');
  // A shorter one is dropped without a word.
  await person.say(sentence('one two three four five six seven eight '.repeat(5).trim()));
  person.tap('Escape');
  person.release('F9');
  await expect(sayso.alert).toContainText('was cancelled');
  await shoot(pill.page(), 'dictation-overlay-cancelled');
  await shoot(sayso.page, 'dictation-cancelled');
});
