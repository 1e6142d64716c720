import { expect, test } from '../support/fixtures.js';
import { microphoneUsers } from '../support/person.js';
import { hasSound, sentence } from '../support/speech.js';
import { now } from '../support/time.js';
import { brokenWords } from '../support/word-match.js';

const LONG_REPLY = { say: 'This reply goes on and on, and on some more, '.repeat(12) };

/** Holds the hotkey for as long as it takes to say `speech`. */
async function holdAndSay(person, sayso, speech) {
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(speech);
  person.release();
}

async function expectTurns(service, ...speeches) {
  await expect.poll(() => service.turns.length).toBe(speeches.length);
  for (const [index, speech] of speeches.entries()) {
    expect(brokenWords(speech, service.turns[index].audio)).toEqual([]);
  }
}

/** Events are ordered, so once a typed message is answered, nothing earlier is still on its way. */
async function settle(sayso, service) {
  await service.script({ say: 'Settled.' });
  await sayso.type('Anything else?');
  await expect(sayso.lines.last()).toHaveText('Settled.');
}

test('a question held on the hotkey in another app is answered aloud through a tool @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('what time is it in Tokyo');
  const answer = sentence('nearly noon on Friday');
  // The user's words arrive after the reply's, as they may from the real service.
  await service.transcribeAs({ text: 'What time is it in Tokyo?', delayMs: 1000 });
  await service.script(
    { calls: [{ name: 'current_datetime', arguments: { timezone: 'Asia/Tokyo' } }] },
    { say: 'Nearly noon on Friday.', audio: answer.audio },
  );
  const sayso = await launch();
  await person.switchApp();

  const start = now();
  await holdAndSay(person, sayso, question);

  await expectTurns(service, question);
  await expect(sayso.lines).toHaveText([
    'What time is it in Tokyo?',
    'Date and time',
    'Nearly noon on Friday.',
  ]);
  await expect(sayso.status).toHaveText('Ready');
  await expect.poll(() => brokenWords(answer, person.ear.since(start))).toEqual([]);
  const [{ output }] = service.items('function_call_output');
  expect(JSON.parse(output)).toMatchObject({
    timezone: 'Asia/Tokyo',
    iso: expect.stringMatching(/\+09:00$/),
  });
  // The key was held well into auto-repeat, and the app in front never saw it.
  expect(service.events('input_audio_buffer.commit')).toHaveLength(1);
  expect(person.frontWindow).toBe('Event Tester');
  expect(person.otherAppKeys).toContain('Control_L');
  expect(person.otherAppKeys).not.toContain('space');
});

test('words spoken and released before the call connects all arrive @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('please remember every single word');
  await service.configure({ connectMs: 6000 });
  const sayso = await launch();

  await holdAndSay(person, sayso, question);

  await expect(sayso.status).toHaveText('Connecting');
  await expectTurns(service, question);
});

test('a link that drops in the middle of a turn costs no words @listens', async ({
  launch,
  service,
  person,
}) => {
  const [first, second] = [sentence('before the drop'), sentence('and after')];
  const sayso = await launch();
  person.press();
  await expect(sayso.page.getByText('Connected')).toBeVisible();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(first);
  await service.drop();
  await person.say(second);
  person.release();

  await expectTurns(service, { words: [...first.words, ...second.words] });
  expect(service.calls).toHaveLength(2);
  await expect(sayso.alert).toHaveCount(0);
});

test('a tap, a silent hold and an escaped turn send nothing @listens', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch({ settings: { hotkey: 'F9' } });
  await person.switchApp();

  person.tap('F9');
  await expect(sayso.page.getByText('Connected')).toBeVisible();
  await expect(sayso.status).toHaveText('Ready');

  person.press('F9');
  await expect(sayso.status).toHaveText('Listening');
  await person.room.quiet(now(), 600);
  person.release('F9');
  await expect(sayso.page.getByText('No speech was heard')).toBeVisible();

  person.press('F9');
  await expect(sayso.status).toHaveText('Listening');
  await person.say(sentence('never mind'));
  person.tap('Escape');
  await expect(sayso.status).toHaveText('Ready');
  person.release('F9');

  await settle(sayso, service);
  expect(service.events('input_audio_buffer.commit')).toEqual([]);
  expect(service.events('response.create')).toHaveLength(1);
});

test('with the key up no sound leaves, and the microphone is let go within 30 s', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  expect(microphoneUsers()).toBe(0);
  await holdAndSay(person, sayso, sentence('hello'));
  await expect(sayso.lines).toHaveCount(2);
  await service.takeAudio();

  expect(microphoneUsers()).toBe(1);
  await person.say(sentence('this is private'));
  await expect.poll(microphoneUsers, { timeout: 28_000 }).toBe(0);

  const arrived = await service.takeAudio();
  expect(arrived.length).toBeGreaterThan(0);
  expect(hasSound(arrived)).toBe(false);
});

test('a press silences a reply without waiting for the service, and the next one is heard @listens', async ({
  launch,
  service,
  person,
}) => {
  const answer = sentence('second answer');
  await service.script({ ...LONG_REPLY, holdMs: 30_000 }, { say: 'Second.', audio: answer.audio });
  const sayso = await launch();
  await sayso.type('Go on for a while.');
  await expect.poll(() => person.ear.firstSoundAfter(0)).toBeTruthy();
  await expect(sayso.status).toHaveText('Speaking');

  await service.configure({ eventLagMs: 2500 });
  await person.ear.quiet(person.press(), 600);
  expect(service.events('output_audio_buffer.clear')).toEqual([]);
  await service.configure({ eventLagMs: 0 });
  await expect.poll(() => service.events('output_audio_buffer.clear').length).toBe(1);
  expect(service.events('response.cancel')).toHaveLength(1);

  const start = now();
  await person.say(sentence('something else entirely'));
  person.release();
  await expect.poll(() => brokenWords(answer, person.ear.since(start))).toEqual([]);
  await expect(sayso.lines.nth(1)).toContainText('Cut short');
});

test('Escape in the window stops a reply', async ({ launch, service, person }) => {
  await service.script(LONG_REPLY);
  const sayso = await launch();
  await sayso.type('Go on for a while.');
  await expect.poll(() => person.ear.firstSoundAfter(0)).toBeTruthy();

  await person.ear.quiet(person.tap('Escape'), 600);

  await expect(sayso.status).toHaveText('Ready');
  await expect.poll(() => service.events('output_audio_buffer.clear').length).toBe(1);
});

test('Escape cancels a hold while Sayso’s own window has the focus @listens', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(sentence('never mind'));
  person.tap('Escape');
  await expect(sayso.status).toHaveText('Ready');
  person.release();

  await settle(sayso, service);
  expect(service.turns).toEqual([]);
});

test('in toggle mode one press starts and the next sends @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('toggle works too');
  const sayso = await launch({ settings: { talkMode: 'toggle' } });
  person.tap();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(question);
  expect(service.turns).toEqual([]);
  person.tap();
  await expectTurns(service, question);
});

test('where there is no key-up the hotkey toggles, and says why @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('no release here');
  const sayso = await launch({
    env: { XDG_SESSION_TYPE: 'wayland', ELECTRON_OZONE_PLATFORM_HINT: 'x11' },
  });
  await expect(sayso.alert).toContainText('no GlobalShortcuts portal is answering');
  person.tap();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(question);
  person.tap();
  await expectTurns(service, question);
});

test('hands-free shows speech starting and stopping, and answers each turn once @listens', async ({
  launch,
  service,
  person,
}) => {
  await service.script({ say: 'One.', thinkMs: 1500 }, { say: 'Two.' });
  const sayso = await launch({ settings: { talkMode: 'hands-free' } });
  expect(microphoneUsers()).toBe(0);
  person.tap();
  await expect(sayso.status).toHaveText('Listening');

  const question = sentence('look no hands at all today');
  await person.startSaying(question);
  await expect(sayso.status).toHaveText('Hearing you');
  await expect(sayso.status).toHaveText('Thinking');
  await expect(sayso.lines.last()).toHaveText('One.');
  await expect(sayso.status).toHaveText('Listening');
  await expectTurns(service, question);

  await person.say(sentence('and once again'));
  await expect(sayso.lines).toHaveText(['(speech)', 'One.', '(speech)', 'Two.']);
  expect(service.events('response.create')).toHaveLength(2);
  person.tap();
  await expect(sayso.status).toHaveText('Ready');
});

test('the on-screen button talks while it is held, and the meter moves @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('spoken with the mouse button down');
  const sayso = await launch();
  await sayso.page.getByRole('button', { name: 'Hold to talk' }).hover();
  await sayso.page.mouse.down();
  await expect(sayso.status).toHaveText('Listening');
  const meter = sayso.page.getByRole('meter');
  await expect(meter).toHaveAttribute('aria-valuenow', '0');

  const said = person.say(question);
  await expect(meter).not.toHaveAttribute('aria-valuenow', '0');
  await said;
  await sayso.page.mouse.move(10, 300);
  await sayso.page.mouse.up();

  await expectTurns(service, question);
});

test('the event log shows both directions and can be filtered', async ({ launch, service }) => {
  const sayso = await launch();
  await settle(sayso, service);
  const { page } = sayso;
  await page.getByRole('tab', { name: 'Events' }).click();
  const types = page.locator('.event-list code');

  const times = page.getByRole('region', { name: 'Time by turn' }).getByRole('group');
  await expect(times).toHaveText([/^First sound after \d.*Connecting\d.*Model\d/]);
  await expect(types.first()).toHaveText('session.created');
  await page.getByLabel('Kind of event').selectOption('Sent');
  await expect(types).toHaveText(['conversation.item.create', 'response.create']);
  await page.getByLabel('Filter events').fill('ANYTHING else');
  await types.click();
  await expect(page.locator('.event-list pre')).toContainText('"text": "Anything else?"');
});
