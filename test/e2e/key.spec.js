import { spawn, spawnSync } from 'node:child_process';
import { filesHolding, newProfile, leaveFirstRun } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { microphoneUsers } from '../support/person.js';
import { startPrivateBus } from '../support/private-bus.js';
import { KEY } from '../support/realtime/stand-in.js';
import { sentence } from '../support/speech.js';

const NO_KEY = { OPENAI_API_KEY: '' };

const keychain = () =>
  spawnSync('secret-tool', ['search', '--all', 'service', 'Sayso'], { encoding: 'utf8' }).stdout;

async function enterKey(page, key) {
  await page.getByLabel('API key').fill(key);
  await page.getByRole('button', { name: 'Check and save' }).click();
}

test.beforeEach(() => spawnSync('secret-tool', ['clear', 'service', 'Sayso']));

test('first run checks the key, keeps it in the keychain alone, tries the microphone, and ends with an answer', async ({
  launch,
  service,
  person,
}) => {
  const { app, page, profile, alert, status, lines } = await launch({ env: NO_KEY });
  const start = page.getByRole('button', { name: 'Continue' });

  await enterKey(page, 'sk-mistyped');
  await expect(alert).toContainText('The API key was refused');
  await expect(start).toBeDisabled();
  expect(keychain()).toBe('');
  await enterKey(page, ` "${KEY}" `);
  await expect(page.getByText('Saved in your system’s keychain.')).toBeVisible();
  expect(keychain()).toContain(KEY);

  await start.click();
  await page.getByRole('button', { name: 'Test microphone' }).click();
  await expect.poll(microphoneUsers).toBe(1);
  await person.say(sentence('testing one two'));
  await expect(page.getByText('Sayso can hear you.')).toBeVisible();
  expect(service.calls).toEqual([]);

  await page.evaluate(() => window.sayso.updateSettings({ warmSeconds: 0 }));
  await service.script({ say: 'Nearly noon.' });
  person.press();
  await expect(status).toHaveText('Listening');
  await person.say(sentence('what time is it'));
  person.release();
  await expect(lines.last()).toHaveText('Nearly noon.');
  await expect(page.getByRole('img', { name: 'Done' })).toHaveCount(2);
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByRole('log', { name: 'Conversation' })).toContainText('Nearly noon.');
  await expect.poll(microphoneUsers).toBe(0);
  expect(JSON.stringify(await page.evaluate(() => window.sayso.getState()))).not.toContain(KEY);
  await app.close();
  expect(filesHolding(profile, KEY)).toEqual([]);

  const again = await launch({ profile, env: NO_KEY });
  await again.type('Hello.');
  await expect(again.lines.last()).toHaveText('Okay.');
  const other = await launch({ env: NO_KEY });
  await expect(other.page.getByText('Welcome to Sayso')).toBeVisible();

  await (await again.openSettings('Assistant')).getByRole('button', { name: 'Remove' }).click();
  await expect.poll(keychain).toBe('');
  await expect(again.page.getByRole('button', { name: /^Built-in commands/ })).toBeVisible();
  await again.set({ engine: 'realtime' });
  await again.type('Still there?');
  await expect(again.alert.filter({ hasText: 'There is no API key' })).toBeVisible();
});

test('with no keychain it says so, and holds the key in memory only', async ({ launch }) => {
  const env = {
    ...NO_KEY,
    DBUS_SESSION_BUS_ADDRESS: `unix:path=${process.env.XDG_RUNTIME_DIR}/no-bus`,
  };
  const sayso = await launch({ env });
  const { page, profile } = sayso;
  await expect(sayso.alert).toContainText('There is no usable keychain');

  await page.getByLabel('API key').fill(KEY);
  await page.getByRole('button', { name: 'Hold it in memory' }).click();
  await expect(page.getByText('Held in memory until Sayso quits.')).toBeVisible();
  await leaveFirstRun(page);
  await sayso.type('Hello.');
  await expect(sayso.lines.last()).toHaveText('Okay.');
  await sayso.app.close();

  expect(filesHolding(profile, KEY)).toEqual([]);
  await expect((await launch({ profile, env })).page.getByText('Welcome to Sayso')).toBeVisible();
});

test('the page has no Node, no network, no pop-ups and no unchecked way into main', async ({
  launch,
  serve,
}) => {
  const server = await serve(() => ({}));
  const { app, page } = await launch();
  const attempts = await page.evaluate(async (url) => {
    const outcome = (promise) =>
      promise.then(
        () => 'allowed',
        () => 'refused',
      );
    return {
      node: typeof require + typeof process,
      fetch: await outcome(fetch(url, { mode: 'no-cors' })),
      popUp: window.open(url),
      camera: await outcome(navigator.mediaDevices.getUserMedia({ video: true })),
      unknownSetting: await outcome(window.sayso.updateSettings({ apiKey: 'x' })),
      fileLink: await outcome(window.sayso.openLink('file:///nothing-here')),
      badOffer: (await window.sayso.sendOffer({ id: 'a', sdp: 'hello' })).problem.detail,
    };
  }, server.origin);

  expect(attempts).toEqual({
    node: 'undefinedundefined',
    fetch: 'refused',
    popUp: null,
    camera: 'refused',
    unknownSetting: 'refused',
    fileLink: 'refused',
    badOffer: 'The offer is not valid SDP.',
  });
  expect(server.requests).toEqual([]);
  expect(await app.evaluate(() => process.env.OPENAI_API_KEY)).toBeUndefined();
});

test('a locked keychain is named, and Sayso can be used without it', async ({ launch }) => {
  const bus = await startPrivateBus();
  const home = newProfile();
  const env = { ...NO_KEY, DBUS_SESSION_BUS_ADDRESS: bus.address };
  const own = { env: { ...process.env, ...env, XDG_DATA_HOME: home, XDG_RUNTIME_DIR: home } };
  const call = (...args) =>
    spawnSync(
      'dbus-send',
      ['--print-reply', '--dest=org.freedesktop.secrets', '/org/freedesktop/secrets', ...args],
      own,
    ).status;
  const keyring = spawn(
    'gnome-keyring-daemon',
    ['--foreground', '--components=secrets', '--unlock'],
    own,
  );
  keyring.stdin.end('test');
  try {
    await expect.poll(() => call('org.freedesktop.DBus.Peer.Ping')).toBe(0);
    const first = await launch({ env });
    await enterKey(first.page, KEY);
    await expect(first.page.getByText('Saved in your system’s keychain.')).toBeVisible();
    await first.app.close();
    expect(
      call(
        'org.freedesktop.Secret.Service.Lock',
        'array:objpath:/org/freedesktop/secrets/collection/login',
      ),
    ).toBe(0);

    // This bus has nothing to ask for the password with, which is as if the user had declined.
    const sayso = await launch({ env, profile: first.profile });
    await enterKey(sayso.page, KEY);
    await expect(sayso.alert.last()).toContainText(/no usable keychain.*Unlock it/);
    await sayso.page.getByRole('button', { name: 'Hold it in memory' }).click();
    await leaveFirstRun(sayso.page);
    await sayso.type('Hello.');
    await expect(sayso.lines.last()).toHaveText('Okay.');
    await sayso.app.close();
  } finally {
    keyring.kill();
    bus.stop();
  }
});
