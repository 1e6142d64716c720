import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { USAGE } from '../support/realtime/response.js';
import { KEY } from '../support/realtime/stand-in.js';
import { sentence } from '../support/speech.js';
import { isOnScreen, watchTray } from '../support/windows.js';

const inMainWindow = ({ app }, method, ...args) =>
  app.evaluate(
    ({ BrowserWindow }, [name, values]) => {
      const main = BrowserWindow.getAllWindows().find(({ title }) => title === 'Sayso');
      return main[name](...values);
    },
    [method, args],
  );

test('with its window closed it still answers, shows the pill and the tray, and comes back', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  const tray = await watchTray(sayso.app);
  await person.switchApp();
  await inMainWindow(sayso, 'close');
  await expect.poll(() => isOnScreen('Sayso')).toBe(false);

  await service.script(
    { calls: [{ name: 'clipboard_manager', arguments: { action: 'read' } }] },
    { say: 'All right, I will leave it where it is.' },
  );
  person.press();
  const pill = await sayso.overlay();
  await expect(pill).toContainText('Listening');
  await expect(pill.getByRole('meter')).toBeVisible();
  await expect.poll(() => isOnScreen('Sayso Overlay')).toBe(true);
  await expect.poll(tray.toolTip).toBe('Sayso: Listening');
  const listening = await tray.picture();
  await person.say(sentence('read it'));
  person.release();

  await expect(pill).toContainText(/Needs your approval.*Clipboard/);
  await (await sayso.windowAt('#approvals')).getByRole('button', { name: 'Deny' }).click();
  await expect(pill).toContainText('leave it where it is.');
  await expect.poll(() => isOnScreen('Sayso Overlay')).toBe(false);
  expect(person.frontWindow).toBe('Event Tester');
  expect(await tray.picture()).not.toBe(listening);

  await sayso.set({ overlay: false });
  await tray.click('Start Talking');
  await expect.poll(tray.toolTip).toBe('Sayso: Listening');
  expect(isOnScreen('Sayso Overlay')).toBe(false);
  await tray.click('Cancel');
  await expect(sayso.status).toHaveText('Ready');

  const second = await saysoCommand([], { profile: sayso.profile, display: true });
  expect(second.stderr).toContain('already running');
  await expect.poll(() => isOnScreen('Sayso')).toBe(true);
});

test('it remembers its place, and starts at login with no window', async ({ launch }) => {
  const first = await launch();
  await inMainWindow(first, 'setSize', 800, 600);
  await expect.poll(() => inMainWindow(first, 'getSize')).toEqual([800, 600]);
  const settings = await first.openSettings('System');
  await settings.getByLabel('Start at login').click();
  const entry = path.join(process.env.XDG_CONFIG_HOME, 'autostart', 'app.sayso.Sayso.desktop');
  await expect(settings.getByLabel('Start at login')).toBeChecked();
  expect(readFileSync(entry, 'utf8')).toContain(`"--user-data-dir=${first.profile}" "--hidden"`);
  expect(spawnSync('desktop-file-validate', [entry]).status).toBe(0);
  await first.app.close();

  const again = await launch({ profile: first.profile, flags: ['--hidden'] });
  expect(isOnScreen('Sayso')).toBe(false);
  expect(await inMainWindow(again, 'getSize')).toEqual([800, 600]);
  await again.set({ startAtLogin: false });
  expect(existsSync(entry)).toBe(false);
});

test('press, release and toggle work the talk key from the command line', async ({
  launch,
  service,
  person,
}) => {
  expect(await saysoCommand(['press'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('not running'),
  });
  const sayso = await launch();
  for (const [index, words] of [
    ['press', 'release'],
    ['toggle', 'toggle'],
  ].entries()) {
    await saysoCommand([words[0]], sayso);
    await expect(sayso.status).toHaveText('Listening');
    await person.say(sentence('hello'));
    await saysoCommand([words[1]], sayso);
    await expect.poll(() => service.turns.length).toBe(index + 1);
  }
});

test('tokens are shown by turn, conversation and day, until the cap stops the next call', async ({
  launch,
  service,
}) => {
  const sayso = await launch();
  const { page } = sayso;
  await service.script({ say: 'One.', usage: USAGE }, { say: 'Two.', usage: USAGE });
  await sayso.type('Hello');
  await expect(page.getByRole('log')).toContainText('1,300 tokens · about $0.025');

  const settings = await sayso.openSettings('Cost');
  await settings.getByLabel('Audio out, gpt-realtime-2.1', { exact: true }).fill('1000');
  await settings.getByLabel('Daily cap').fill('0.5');
  await settings.keyboard.press('Enter');
  await page.getByRole('button', { name: 'New conversation' }).click();
  await expect(sayso.lines).toHaveCount(0);
  await sayso.type('Again');
  await expect(page.getByRole('definition')).toHaveText([
    '1,300 tokens · about $0.26',
    '2,600 tokens · about $0.52',
  ]);
  await expect(page.getByText('Connected')).toBeHidden();
  await sayso.type('And again');
  await expect(sayso.alert).toContainText('spending cap has been reached');
  expect(service.calls).toHaveLength(2);

  await settings.getByRole('tab', { name: 'System' }).click();
  await settings.getByRole('button', { name: 'Copy diagnostics' }).click();
  await expect(settings.getByRole('button', { name: 'Copied' })).toBeVisible();
  const report = await sayso.app.evaluate(({ clipboard }) => clipboard.readText());
  expect(report).toMatch(/Electron \d+[^]*apiKey \(environment\)[^]*spending cap/);
  for (const hidden of [KEY, 'Hello', 'Again']) expect(report).not.toContain(hidden);
});
