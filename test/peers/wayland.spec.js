// Sayso on real compositors, beside a native Wayland app that is being typed into.
import { chmodSync, existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { planLaunch } from '../../scripts/setup/electron-launch.js';
import { Compositor, startKwin, startSway } from '../support/compositors.js';
import { expect, test } from '../support/fixtures.js';
import { webhook } from '../support/settings-entries.js';
import { sentence } from '../support/speech.js';
import { brokenWords } from '../support/word-match.js';
import { PLASMA_6 } from './install-wayland.js';

const ALLOW = 'ctrl+alt+shift+Return';
const DESKTOPS = {
  sway: { start: startSway, talkKey: 'F9' },
  'Plasma 5': { start: startKwin, talkKey: 'ctrl+shift+space', hasPortal: true },
  'Plasma 6': {
    start: (desktop) => startKwin(desktop, PLASMA_6),
    talkKey: 'ctrl+shift+space',
    hasPortal: true,
  },
};

for (const [name, { start, talkKey, hasPortal }] of Object.entries(DESKTOPS)) {
  test.describe(name, () => {
    test.skip(name === 'Plasma 6' && !existsSync(PLASMA_6), 'Installing Plasma 6 needs root.');
    test.describe.configure({ timeout: 300_000 });
    let desktop;
    test.beforeEach(() => start((desktop = new Compositor())));
    test.afterEach(async () => {
      writeFileSync(test.info().outputPath('compositor.log'), desktop.log);
      await desktop.stop();
    });

    /** With the flags that the launcher would choose. */
    async function open(launch, args = []) {
      const { env, profile } = desktop;
      const [, ...flags] = planLaunch('', args, { platform: 'linux', env }).args;
      const sayso = await launch({ env, profile, flags });
      // sway's bindings run as another user when the tests run as root.
      const socket = path.join(profile, 'control.sock');
      await expect.poll(() => existsSync(socket)).toBe(true);
      chmodSync(socket, 0o666);
      return sayso;
    }

    async function askForApproval(sayso, service, home) {
      await sayso.set({ webhooks: [webhook('lights', home.origin)] });
      const call = { name: 'webhook_call', arguments: { endpoint_key: 'lights', payload: {} } };
      await service.script({ calls: [call], thinkMs: 3000 }, { say: 'Done.' });
      await sayso.type('Lights on.');
      const other = await desktop.openOtherApp();
      const prompt = await sayso.windowAt('#approvals');
      await expect(prompt.getByRole('button', { name: 'Allow once' })).toBeEnabled();
      await expect.poll(() => isShown(sayso, '#approvals')).toBe(true);
      return { other, prompt };
    }

    test('holding works from another app on two launches, as the window says, and swallows no typing', async ({
      launch,
      service,
      person,
    }) => {
      for (const count of [1, 2]) {
        const sayso = await open(launch);
        const welcome = sayso.page.locator('.welcome');
        if (hasPortal) {
          await expect(welcome).toContainText(/Hold CtrlShiftSpace.*works from any app/);
          await expect(sayso.alert).toHaveCount(0);
        } else {
          await expect(sayso.alert).toContainText('bind a key to “sayso press”');
          await expect(welcome).not.toContainText('any app');
        }

        const other = await desktop.openOtherApp();
        person.press(talkKey);
        await expect(sayso.status).toHaveText('Listening');
        await expect.poll(() => isShown(sayso, 'about:blank')).toBe(true);
        await expect(sayso.alert).toHaveCount(0);
        await person.say(sentence('hello are you there'));
        await service.script({ say: 'Yes.', holdMs: 4000 });
        expect(service.turns).toHaveLength(count - 1);
        person.release(talkKey);
        await expect.poll(() => service.turns.length).toBe(count);

        person.tap('a b c');
        await expect.poll(() => other.typed).toBe('abc');
        await expect(sayso.lines.last()).toHaveText('Yes.');
        await sayso.page.evaluate(() => window.sayso.newConversation());
        await sayso.app.close();
      }
      // Each one opens System Settings.
      expect(desktop.log.match(/BindShortcuts called/g)?.length ?? 0).toBeLessThan(2);
    });

    test('the prompt leaves typing to the app in front, and the chord that it names answers', async ({
      launch,
      service,
      person,
      serve,
    }) => {
      const home = await serve(() => ({}));
      const sayso = await open(launch);
      const { other, prompt } = await askForApproval(sayso, service, home);
      await expect(prompt.locator('dd').first()).toHaveText(/^CtrlAltShift(Enter|Return)$/);
      await expect(prompt.getByText('sayso allow')).toHaveCount(hasPortal ? 0 : 1);

      person.tap('a Tab Tab space Tab Return y');
      await expect.poll(() => other.typed).toBe('ay');
      expect(home.requests).toEqual([]);
      await answerBy(() => person.tap(ALLOW), home);
    });

    test('Settings does not promise that dictation is typed', async ({ launch }) => {
      const settings = await (await open(launch)).openSettings('Hotkey');
      await expect(settings.getByText('With a second key')).toContainText('goes to the clipboard');
    });

    test('a click on the prompt answers it', async ({ launch, service, serve }) => {
      const home = await serve(() => ({}));
      const sayso = await open(launch);
      const { prompt } = await askForApproval(sayso, service, home);
      const { x, y } = await prompt
        .getByRole('button', { name: 'Allow once' })
        .evaluate((button) => {
          const { left, top } = button.getBoundingClientRect();
          return { x: window.screenX + left + 20, y: window.screenY + top + 10 };
        });
      desktop.click(x, y);
      await expect.poll(() => home.requests.length).toBe(1);
    });

    test('without XWayland there is no overlay, and typing into the focused prompt answers nothing', async ({
      launch,
      service,
      person,
      serve,
    }) => {
      const home = await serve(() => ({}));
      const sayso = await open(launch, ['--ozone-platform=wayland']);
      await sayso.app.evaluate(({ app }) => {
        globalThis.keysInPrompt = [];
        app.on('web-contents-created', (_event, contents) =>
          contents.on('before-input-event', (_input, { key }) => globalThis.keysInPrompt.push(key)),
        );
      });
      const { other } = await askForApproval(sayso, service, home);
      expect(sayso.app.windows().map((page) => page.url())).not.toContain('about:blank');
      await expect.poll(() => other.hasFocus).toBe(false);

      person.tap('Tab Tab space Tab Return Tab space Escape y');
      await expect.poll(() => sayso.app.evaluate(() => globalThis.keysInPrompt)).toContain('y');
      const { approvals } = await sayso.page.evaluate(() => window.sayso.getState());
      expect([approvals.length, home.requests]).toEqual([1, []]);
      await answerBy(() => person.tap(ALLOW), home);
    });

    if (name !== 'sway') return;
    test('a hold whose release sway lost is sent by the next tap, and quick taps do not stick', async ({
      launch,
      service,
      person,
    }) => {
      const sayso = await open(launch);
      const other = await desktop.openOtherApp();
      person.press(talkKey);
      await expect(sayso.status).toHaveText('Listening');
      const speech = sentence('hello are you there');
      await person.say(speech);
      person.tap('a');
      person.release(talkKey);
      person.tap('b');
      await expect.poll(() => other.typed).toBe('ab');
      person.tap(talkKey);
      await expect.poll(() => service.turns.length).toBe(1);
      expect(brokenWords(speech, service.turns[0].audio)).toEqual([]);

      await sayso.page.evaluate(() => {
        window.keys = [];
        window.sayso.onTalkKey(({ key }) => window.keys.push(key));
      });
      for (let tap = 0; tap < 10; tap++) {
        person.tap(talkKey);
        const heard = () => sayso.page.evaluate(() => window.keys.join(' '));
        await expect.poll(heard).toMatch(/down up$/);
        await sayso.page.evaluate(() => (window.keys.length = 0));
      }
    });
  });
}

function isShown({ app }, address) {
  return app.evaluate(
    ({ BrowserWindow }, part) =>
      BrowserWindow.getAllWindows().some(
        (window) =>
          (window.webContents.getURL() || 'about:blank').includes(part) && window.isVisible(),
      ),
    address,
  );
}

/** The chord counts only once the prompt has been on screen for a moment. */
async function answerBy(press, home) {
  await sleep(1000);
  press();
  await expect.poll(() => home.requests.length).toBe(1);
}
