import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { test as base, expect } from '../support/fixtures.js';
import { MockPortal } from '../support/mock-portal.js';
import { microphoneUsers } from '../support/person.js';
import { startPrivateBus, startScreenSaver } from '../support/private-bus.js';

/** X key codes, which are places on the keyboard whatever the layout. */
const KEY = { control: 37, alt: 64, rightControl: 105, q: 24, a: 38, c: 54 };
const chord = (...names) => names.map((name) => KEY[name]).join('+');
const xdotool = (...args) => execFileSync('xdotool', args.map(String));

/* eslint-disable no-empty-pattern -- Playwright reads a fixture's needs from that pattern. */
const test = base.extend({
  bus: async ({}, use) => {
    const bus = await startPrivateBus();
    await use(bus);
    bus.stop();
  },
  setLayout: async ({}, use) => {
    await use((layout) => execFileSync('setxkbmap', [layout]));
    execFileSync('setxkbmap', ['us']);
  },
});

/** Gives the function that takes what main has told the page since the last time. */
async function watchKeys({ page }) {
  await page.evaluate(() => {
    window.talkKeys = [];
    window.sayso.onTalkKey(({ key }) => window.talkKeys.push(key));
  });
  return () => page.evaluate(() => window.talkKeys.splice(0));
}

function hideWindow({ app }) {
  return app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
}

async function openRecorder(sayso) {
  const settings = await sayso.openSettings('Hotkey');
  const button = settings.getByRole('button', { name: /(Change|cancels)$/ });
  const record = async (press) => {
    await button.press('Enter');
    await expect(button).toContainText('Press the new hotkey');
    press();
    await expect(button).not.toContainText('Press the new hotkey');
  };
  return { settings, caps: button.locator('kbd'), record };
}

async function holdAndLetGo({ status }, press, letGo) {
  press();
  await expect(status).toHaveText('Listening');
  letGo();
  await expect(status).toHaveText('Ready');
}

test('the recorder takes a French key, a lone modifier and a mouse button, and refuses what it should @listens', async ({
  launch,
  person,
  setLayout,
}) => {
  setLayout('fr');
  const sayso = await launch();
  const takeKeys = await watchKeys(sayso);
  const stored = () => JSON.parse(readFileSync(path.join(sayso.profile, 'settings.json'))).hotkey;
  await hideWindow(sayso);
  const { settings, caps, record } = await openRecorder(sayso);
  const error = settings.getByRole('alert');

  await record(() => person.tap());
  await record(() => person.tap(chord('q')));
  await expect(error).toContainText('A is needed for typing');
  // The window manager changes desktop with this one.
  await record(() => person.tap('ctrl+alt+Left'));
  await expect(error).toContainText('Another app has Ctrl+Alt+←');
  await record(() => person.tap('Escape'));
  await expect(error).toBeHidden();
  await expect(caps).toHaveText(['Ctrl', 'Shift', 'Space']);

  await record(() => xdotool('click', 8));
  await expect(caps).toHaveText(['Back mouse button']);
  expect(await takeKeys()).toEqual([]);
  await holdAndLetGo(
    sayso,
    () => xdotool('mousedown', 8),
    () => xdotool('mouseup', 8),
  );

  const lone = chord('rightControl');
  await record(() => person.tap(lone));
  await expect(caps).toHaveText(['Right Ctrl']);
  await takeKeys();
  person.tap(chord('rightControl', 'c'));
  await holdAndLetGo(
    sayso,
    () => person.press(lone),
    () => person.release(lone),
  );
  expect(await takeKeys()).toEqual(['down', 'up']);

  const french = chord('control', 'alt', 'q');
  await record(() => person.tap(french));
  await expect(caps).toHaveText(['Ctrl', 'Alt', 'A']);
  expect(stored()).toBe('Control+Alt+Q');
  await person.switchApp();
  await holdAndLetGo(
    sayso,
    () => person.press(french),
    () => person.release(french),
  );
  // The other app gets the key that says Q, and never the one that says A.
  person.tap(chord('control', 'alt', 'a'));
  await expect.poll(() => person.otherAppKeys).toContain('q');
  expect(person.otherAppKeys).not.toContain('a');
  expect(await takeKeys()).toEqual(['down', 'up']);

  await settings.getByRole('button', { name: 'Reset to default' }).click();
  await expect(caps).toHaveText(['Ctrl', 'Shift', 'Space']);
});

test('a lock and a suspend close the microphone, and the key works afterwards', async ({
  bus,
  launch,
  person,
}) => {
  const setLocked = await startScreenSaver(bus);
  const sayso = await launch({ env: { DBUS_SESSION_BUS_ADDRESS: bus.address } });
  const power = (event) =>
    sayso.app.evaluate(({ powerMonitor }, name) => powerMonitor.emit(name), event);
  await hideWindow(sayso);

  // Nothing shows when the key has been armed again, so it is pressed until it answers.
  const hold = () =>
    expect(async () => {
      person.release();
      person.press();
      await expect(sayso.status).toHaveText('Listening', { timeout: 1000 });
      await expect.poll(microphoneUsers).toBe(1);
    }).toPass();

  for (const [leave, comeBack] of [
    [() => setLocked(true), () => setLocked(false)],
    [() => power('suspend'), () => power('resume')],
  ]) {
    await hold();
    await expect.poll(async () => (await leave(), microphoneUsers()), { intervals: [100] }).toBe(0);
    await expect(sayso.status).toHaveText('Ready');
    person.release();
    await comeBack();
  }
  await hold();
});

test('on Wayland the portal holds, survives a restart, and binds what the window records', async ({
  bus,
  launch,
  person,
}) => {
  let portal = await MockPortal.start(bus);
  const sayso = await launch({
    env: {
      DBUS_SESSION_BUS_ADDRESS: bus.address,
      XDG_SESSION_TYPE: 'wayland',
      ELECTRON_OZONE_PLATFORM_HINT: 'x11',
    },
  });
  await expect(sayso.page.locator('.hotkey-caps').first().locator('kbd')).toHaveText([
    'Meta',
    'F8',
  ]);
  await holdAndLetGo(
    sayso,
    () => portal.press(),
    () => portal.stop(),
  );
  await expect(sayso.alert).toContainText('press to start and again to send');

  portal = await MockPortal.start(bus);
  await expect(sayso.alert).toBeHidden();
  const { caps, record } = await openRecorder(sayso);
  portal.trigger = 'Alt+F7';
  await record(() => person.tap('alt+F7'));
  await expect.poll(() => portal.asked.at(-1)).toMatchObject({ preferred_trigger: 'ALT+F7' });
  await expect(sayso.page.locator('[data-support=hold]').first()).toBeVisible();
  await expect(caps).toHaveText(['Alt', 'F7']);
  await holdAndLetGo(
    sayso,
    () => portal.press(),
    () => portal.release(),
  );
});
