import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { ROOT } from '../../scripts/setup/process.js';
import { launchElectron, newProfile } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { microphoneUsers } from '../support/person.js';
import { KEY } from '../support/realtime/stand-in.js';
import { sentence } from '../support/speech.js';

test('a crashed page lets go of the microphone, and comes back with its conversation', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  await sayso.type('Remember the milk.');
  await expect(sayso.lines.last()).toHaveText('Okay.');
  person.press();
  await expect(sayso.status).toHaveText('Listening');

  // Playwright gives up on a page that has crashed, so from here it is read through main.
  const inMain = (source) =>
    sayso.app.evaluate(async ({ BrowserWindow }, script) => {
      const { webContents } = BrowserWindow.getAllWindows().find(({ title }) => title === 'Sayso');
      if (!script) return webContents.getOSProcessId();
      const gaveUp = new Promise((resolve) => setTimeout(resolve, 500, ''));
      return Promise.race([webContents.executeJavaScript(script), gaveUp]).catch(() => '');
    }, source);
  const text = () => inMain('document.body.innerText');
  process.kill(await inMain(), 'SIGKILL');
  await expect.poll(microphoneUsers).toBe(0);
  person.release();
  await expect.poll(text).toMatch(/Ready[^]*Remember the milk.[^]*Okay./);
  await expect.poll(() => service.requests.map(({ url }) => url).join()).toContain('hangup');

  await service.script({ say: 'Back again.' });
  person.press();
  await expect.poll(text).toContain('Listening');
  await person.say(sentence('hello'));
  person.release();
  await expect.poll(text).toContain('Back again.');
  expect(service.items('message').at(-1).content[0].text).toContain('Remember the milk.');
});

test('a hook that crashes in mid-turn sends what was said, and is started again', async ({
  launch,
  service,
  person,
}) => {
  const sayso = await launch();
  const hook = () =>
    sayso.app.evaluate(
      ({ app }) => app.getAppMetrics().find(({ name }) => name === 'Sayso hook')?.pid,
    );
  const first = await hook();
  for (const count of [1, 2]) {
    person.press();
    await expect(sayso.status).toHaveText('Listening');
    await person.say(sentence('hello'));
    if (count === 1) process.kill(first, 'SIGKILL');
    else person.release();
    await expect.poll(() => service.turns.length).toBe(count);
    person.release();
    await expect.poll(async () => ![first, undefined].includes(await hook())).toBe(true);
    // Not by the hint: a hook that is back before the release starts an empty turn, whose note replaces it.
    await expect
      .poll(() => sayso.page.evaluate(async () => (await window.sayso.getState()).hotkey.support))
      .toBe('hold');
    await sayso.page.keyboard.press('Escape');
    await expect(sayso.status).toHaveText('Ready');
  }
});

test('a kill in the middle of writing loses no setting and no turn that was saved', async ({
  launch,
}) => {
  const first = await launch();
  const acknowledged = { settings: 0, turns: 0 };
  await first.page.exposeFunction('acknowledge', (what, count) => (acknowledged[what] = count));
  await first.page.evaluate(() => {
    const forever = async (what, write) => {
      for (let count = 1; (await write(count)).ok; count++) void window.acknowledge(what, count);
    };
    const padding = 'x'.repeat(15_000);
    void forever('settings', (count) =>
      window.sayso.updateSettings({ instructions: `${count} ${padding}` }),
    );
    void forever('turns', (count) =>
      window.sayso.saveEntries({
        id: 'busy',
        entries: [{ kind: 'assistant', id: `${count}`, text: `Turn ${count}. ${padding}` }],
      }),
    );
  });
  await expect.poll(() => Math.min(...Object.values(acknowledged))).toBeGreaterThan(10);
  const killed = once(first.app.process(), 'exit');
  first.app.process().kill('SIGKILL');
  await killed;

  const { page, alert } = await launch({ profile: first.profile });
  const { settings } = await page.evaluate(() => window.sayso.getState());
  expect(parseInt(settings.instructions)).toBeGreaterThanOrEqual(acknowledged.settings);
  await page.evaluate(() => window.sayso.openConversation({ id: 'busy' }));
  const { entries } = await page.evaluate(() => window.sayso.currentConversation());
  expect(entries.length).toBeGreaterThanOrEqual(acknowledged.turns);
  expect(entries.map(({ id }) => Number(id))).toEqual(entries.map((_, index) => index + 1));
  await expect(alert).toHaveCount(0);
});

test('on a full disk it goes on talking, says what is not saved, and saves it later', async ({
  launch,
}) => {
  const profile = mkdtempSync(path.join(tmpdir(), 'small-disk-'));
  const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=24m', 'tmpfs', profile]);
  test.skip(mounted.status !== 0, 'Making a small disk needs root.');
  try {
    const sayso = await launch({ profile });
    await sayso.set({ voice: 'cedar' });
    await sayso.type('Before.');
    await expect(sayso.lines.last()).toHaveText('Okay.');
    const filler = path.join(profile, 'filler');
    expect(() => writeFileSync(filler, Buffer.alloc(32 * 2 ** 20))).toThrow('ENOSPC');

    expect(await sayso.set({ voice: 'ash' })).toEqual({
      ok: false,
      error: expect.stringMatching(/disk is full/),
    });
    expect(JSON.parse(readFileSync(path.join(profile, 'settings.json'))).voice).toBe('cedar');
    await sayso.type(`During. ${'word '.repeat(2000)}`);
    await expect(sayso.lines).toHaveCount(4);
    await expect(sayso.alert).toContainText(/not being saved.*disk is full/);

    rmSync(filler);
    await expect(sayso.alert).toHaveCount(0);
    const { entries } = await sayso.page.evaluate(() => window.sayso.currentConversation());
    expect(entries.map(({ parts, text = parts[0].text }) => text.slice(0, 7))).toEqual([
      'Before.',
      'Okay.',
      'During.',
      'Okay.',
    ]);
    await sayso.app.close();
  } finally {
    execFileSync('umount', ['--lazy', profile]);
    rmSync(profile, { recursive: true });
  }
});

test('a key that is held while Sayso starts is heard as soon as it can be', async ({
  service,
  person,
}) => {
  person.press();
  const env = { OPENAI_API_KEY: KEY, OPENAI_BASE_URL: `${service.origin}/v1` };
  const app = await launchElectron(ROOT, { profile: newProfile(), env });
  try {
    const page = await app.firstWindow();
    await expect(page.locator('.status-pill')).toHaveText('Listening');
    await person.say(sentence('hello'));
    person.release();
    await expect(page.getByRole('log')).toContainText('Okay.');
  } finally {
    await app.close();
  }
});
