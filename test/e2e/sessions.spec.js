import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { newProfile, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { sentence } from '../support/speech.js';
import { brokenWords } from '../support/word-match.js';

const paths = (service) => service.requests.map(({ url }) => url.replace(service.origin, ''));
const refusal = (status, code) => ({
  refuse: { status, body: { error: { code, message: 'No.' } } },
});

async function chat(sayso) {
  await sayso.type('Hello.');
  await expect(sayso.lines.last()).toHaveText('Okay.');
}

test('Azure gets the session for a client secret, then a raw offer, and a hang-up on quit', async ({
  launch,
  service,
}) => {
  const sayso = await launch({
    settings: { provider: 'azure' },
    env: { OPENAI_BASE_URL: service.origin },
  });
  await chat(sayso);
  expect(await service.session()).toMatchObject({ audio: { output: { voice: 'marin' } } });
  await sayso.app.close();
  await expect
    .poll(() => paths(service))
    .toEqual([
      '/openai/v1/realtime/client_secrets',
      '/openai/v1/realtime/calls',
      '/openai/v1/realtime/calls/rtc_1/hangup',
    ]);
});

test('a self-hosted server needs no key, and gets the session as the first event', async ({
  launch,
  service,
}) => {
  const sayso = await launch({
    settings: { provider: 'self-hosted', baseUrl: `${service.origin}/local`, callsPath: '/webrtc' },
    env: { OPENAI_BASE_URL: '', OPENAI_API_KEY: '' },
  });
  await chat(sayso);
  expect(paths(service)).toEqual(['/local/webrtc?model=gpt-realtime-2.1']);
  expect(service.received[0].event.type).toBe('session.update');
  expect((await service.session()).audio.input.turn_detection).toBeNull();
});

test('the offer goes through the system proxy', async ({ launch, service }) => {
  await chat(
    await launch({
      env: { OPENAI_BASE_URL: 'http://realtime.test/v1', http_proxy: service.origin },
    }),
  );
  expect(service.requests[0].url).toBe('http://realtime.test/v1/realtime/calls');
});

test('settings reach the service, survive a restart, and a new voice keeps the conversation', async ({
  launch,
  service,
}) => {
  const sayso = await launch();
  await chat(sayso);
  const settings = await sayso.openSettings('Assistant');
  const enter = async (label, value) => {
    const field = settings.getByRole('tabpanel').getByLabel(label, { exact: true });
    await field.fill(value);
    await field.blur();
  };

  await enter('Instructions', 'Be brief.');
  await expect.poll(async () => (await service.session()).instructions).toBe('Be brief.');
  const pick = (label, option) => settings.getByLabel(label, { exact: true }).selectOption(option);
  await pick('Language', 'Another…');
  await enter('Language code', 'German');
  await expect(settings.getByRole('alert')).toContainText('two-letter code');
  await enter('Language code', 'DE');
  await pick('Model', 'gpt-realtime-2.1-mini');
  await pick('Write down what I say with', 'gpt-realtime-whisper');
  await pick('Voice', 'Cedar');
  const stored = () => JSON.parse(readFileSync(path.join(sayso.profile, 'settings.json')));
  await expect.poll(stored).toMatchObject({ version: 1, voice: 'cedar' });

  await sayso.type('And now?');
  await expect(sayso.lines).toHaveCount(4);
  const [earlier, latest] = service
    .items('message')
    .slice(1)
    .map(({ content }) => content[0].text);
  expect(earlier).toContain('User: "Hello."');
  expect(latest).toBe('And now?');

  await sayso.app.close();
  await chat(await launch({ profile: sayso.profile }));
  expect(service.calls).toHaveLength(3);
  for (const { session } of service.calls.slice(1)) {
    expect(session).toMatchObject({
      model: 'gpt-realtime-2.1-mini',
      instructions: expect.stringMatching(/^Be brief\.[^]*German/),
      audio: {
        input: { transcription: { model: 'gpt-realtime-whisper', language: 'de' } },
        output: { voice: 'cedar' },
      },
    });
  }
});

test('a new hotkey works at once, and a damaged settings file sends nothing until it is given up', async ({
  launch,
  service,
  person,
}) => {
  const profile = newProfile();
  writeFileSync(path.join(profile, 'settings.json'), '{\n  "voice": cedar\n}');
  const sayso = await launch({ profile });
  await expect(sayso.alert).toContainText('line 2, column 12');
  person.press();
  await person.say(sentence('this must stay here'));
  person.release();
  await expect(sayso.page.getByText('Sayso sends and saves nothing')).toBeVisible();
  expect(service.requests).toEqual([]);
  const refused = await saysoCommand(['ask', 'what is 2 plus 2'], { profile });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('line 2, column 12') });

  await sayso.page.getByRole('button', { name: 'Use the defaults' }).click();
  await expect(sayso.alert).toContainText('was kept as');
  const [kept] = /\/\S+damaged\S+json/.exec(await sayso.alert.textContent());
  expect(readFileSync(kept, 'utf8')).toContain('cedar');

  const recorder = (await sayso.openSettings('Hotkey')).getByRole('button', {
    name: /(Change|cancels)$/,
  });
  await recorder.click();
  await expect(recorder).toContainText('Press the new hotkey');
  person.tap('ctrl+alt+k');
  await expect(recorder.locator('kbd')).toHaveText(['Ctrl', 'Alt', 'K']);
  person.press('ctrl+alt+k');
  await expect(sayso.status).toHaveText('Listening');
  person.release('ctrl+alt+k');
  await expect(sayso.status).toHaveText('Ready');
});

test('no quota and a rate limit each say so, and a retry sends the words that were kept @listens', async ({
  launch,
  service,
  person,
}) => {
  const question = sentence('do not lose this');
  await service.configure(refusal(429, 'insufficient_quota'));
  const sayso = await launch();
  const retry = sayso.page.getByRole('button', { name: 'Try again' });
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(question);
  person.release();
  await expect(sayso.alert).toContainText(/out of credit.*billing page.*is kept/);

  await service.configure(refusal(429, 'rate_limit_exceeded'));
  await retry.click();
  await expect(sayso.alert).toContainText(/Too many requests.*Wait a moment/);

  await service.configure({ refuse: undefined });
  await retry.click();
  await expect(sayso.lines).toHaveText(['(speech)', 'Okay.']);
  expect(brokenWords(question, service.turns[0].audio)).toEqual([]);
  expect(service.events('response.create')).toHaveLength(1);
});

test('a bad key, a retired model and no network each say so', async ({ launch, serve }) => {
  const gone = await serve(() => ({}));
  gone.stop();
  const cases = [
    [{ OPENAI_API_KEY: 'sk-revoked' }, /key was refused.*make a new one.*Open Settings/],
    [
      { OPENAI_REALTIME_MODEL: 'gpt-4o-realtime-preview' },
      /not available.*Choose another.*Open Settings/,
    ],
    [
      { OPENAI_BASE_URL: `${gone.origin}/v1` },
      /cannot be reached.*connection and proxy.*Try again/,
    ],
  ];
  for (const [env, message] of cases) {
    const sayso = await launch({ env });
    await sayso.type('Hello.');
    await expect(sayso.alert).toContainText(message);
    await expect(sayso.lines).toHaveText(['Hello.Not sent']);
    await expect(sayso.page.locator('body')).not.toContainText('sk-');
    await sayso.app.close();
  }
});

test('a denied microphone says so, and typing still works', async ({ launch, person }) => {
  const sayso = await launch();
  // Linux has no privacy switch for the microphone, so the refusal is made where macOS's arrives.
  await sayso.app.evaluate(({ session }) =>
    session.defaultSession.setPermissionRequestHandler((_page, _what, answer) => answer(false)),
  );
  person.press();
  await expect(sayso.alert).toContainText(/may not use the microphone.*privacy settings/);
  await expect(sayso.status).toHaveText('Ready');
  person.release();
  await chat(sayso);
});

test('a missing microphone says so, and typing still works', async ({ launch, person }) => {
  const nowhere = path.join(process.env.XDG_RUNTIME_DIR, 'no-sound');
  const sayso = await launch({
    env: { PULSE_SERVER: `unix:${nowhere}`, ALSA_CONFIG_PATH: '/dev/null' },
  });
  person.press();
  await expect(sayso.alert).toContainText(/No microphone was found.*Plug one in/);
  await expect(sayso.status).toHaveText('Ready');
  person.release();
  await chat(sayso);
});
