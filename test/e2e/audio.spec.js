import { expect, test } from '../support/fixtures.js';
import { microphoneUsers, Recorder } from '../support/person.js';
import { plugHeadset, usersOf } from '../support/sound-devices.js';
import { sentence } from '../support/speech.js';
import { now } from '../support/time.js';
import { brokenWords } from '../support/word-match.js';

let unplug;
test.afterEach(() => unplug?.());

test('a chosen headset is used, survives unplugging in mid-turn, and is found again @listens', async ({
  launch,
  service,
  person,
}) => {
  unplug = plugHeadset();
  const headphones = new Recorder('headset_out.monitor');
  const sayso = await launch({ settings: { warmSeconds: 0 } });
  const settings = await sayso.openSettings('Audio');
  await settings.getByLabel('Microphone', { exact: true }).selectOption('Headset-microphone');
  await settings.getByLabel('Speakers').selectOption('Headset-speakers');
  await expect(settings.getByLabel('Speakers')).toHaveValue('Headset-speakers');

  const start = now();
  await settings.getByRole('button', { name: 'Play a test sound' }).click();
  await expect.poll(() => headphones.firstSoundAfter(start)).toBeTruthy();
  await headphones.quiet(start, 300);
  const typed = now();
  await service.script({ say: 'In your ear.' });
  await sayso.type('Hello');
  await expect.poll(() => headphones.firstSoundAfter(typed)).toBeTruthy();
  await expect(sayso.status).toHaveText('Ready');
  expect(person.ear.firstSoundAfter(start)).toBeUndefined();
  headphones.process.kill();

  const [before, after] = [sentence('with the headset'), sentence('without one')];
  await service.script({ say: 'From the speakers.' });
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  expect([usersOf('headset_in'), microphoneUsers()]).toEqual([1, 0]);
  await person.say(before);
  unplug();
  await expect.poll(microphoneUsers).toBe(1);
  await expect(sayso.status).toHaveText('Listening');
  await person.say(after);
  person.release();

  await expect.poll(() => service.turns.length).toBe(1);
  const words = [...before.words, ...after.words];
  expect(brokenWords({ words }, service.turns[0].audio)).toEqual([]);
  await expect.poll(() => person.ear.firstSoundAfter(start)).toBeTruthy();
  await expect.poll(microphoneUsers).toBe(0);

  unplug = plugHeadset();
  await sayso.set({ sounds: true });
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  expect(usersOf('headset_in')).toBe(1);
  await person.room.quiet(now(), 400);
  person.release();
  await expect(sayso.page.getByText('“Headset-microphone” gave only silence')).toBeVisible();
});

test('short sounds mark the start and the end of listening, when they are on', async ({
  launch,
  person,
}) => {
  const sayso = await launch({ settings: { sounds: true } });
  const pressed = person.press();
  await expect.poll(() => person.ear.firstSoundAfter(pressed)).toBeTruthy();
  await person.ear.quiet(pressed, 300);
  const released = person.release();
  await expect.poll(() => person.ear.firstSoundAfter(released)).toBeTruthy();
  await expect(sayso.status).toHaveText('Ready');
});
