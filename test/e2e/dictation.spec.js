import { filesHolding, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { copyToClipboard, readClipboard } from '../support/other-apps.js';
import { sentence } from '../support/speech.js';
import { watchTray } from '../support/windows.js';

const DICTATE = 'ctrl+alt+d';
/** Of 16-bit samples at 16 kHz. */
const BYTES_PER_SECOND = 32_000;

test('dictated words reach an editor and a terminal, and none are lost to a missing recognizer', async ({
  launch,
  serve,
  person,
  otherApps,
}) => {
  const heard = ['Kept for later.', 'Grüße from git hub.', 'echo spoken > out.txt'];
  let isDown = false;
  const service = await serve(() => (isDown ? { status: 500 } : { body: { text: heard.shift() } }));
  const sayso = await launch({
    settings: { dictationHotkey: 'Control+Alt+D', dictationWords: 'GitHub', recognizer: 'model' },
    env: { OPENAI_BASE_URL: `${service.origin}/v1` },
  });
  const tray = await watchTray(sayso.app);
  const editor = await otherApps.editor('Before. ');
  await editor.press('End');
  const speak = async (words) => {
    await expect(await sayso.overlay()).toContainText('Dictating');
    await person.say(sentence(words));
  };

  person.press(DICTATE);
  await speak('kept for later');
  person.release(DICTATE);
  await expect(sayso.alert).toContainText('There is no speech model yet');
  expect(service.requests).toEqual([]);
  await sayso.alert.getByRole('button', { name: 'Send dictation to 127.0.0.1' }).click();
  await expect.poll(readClipboard).toBe('Kept for later.');

  await copyToClipboard('mine');
  await editor.toFront();
  person.press(DICTATE);
  await speak('greetings from git hub');
  person.release(DICTATE);
  expect(await editor.save()).toBe('Before. Grüße from GitHub.');
  await expect.poll(readClipboard).toBe('mine');

  const terminal = await otherApps.terminal();
  await saysoCommand(['toggle', '--dictate'], { profile: sayso.profile });
  await speak('echo spoken');
  await saysoCommand(['toggle', '--dictate'], { profile: sayso.profile });
  await expect.poll(() => heard).toEqual([]);
  await expect.poll(tray.toolTip).toBe('Sayso: Ready');
  expect(terminal.has('out.txt')).toBe(false);
  expect(await terminal.enter('out.txt')).toBe('spoken\n');

  await tray.click('Copy Last Dictation');
  await expect.poll(readClipboard).toBe('echo spoken > out.txt');

  isDown = true;
  person.press(DICTATE);
  await speak('second try');
  person.release(DICTATE);
  await expect(sayso.alert).toContainText('500');
  isDown = false;
  heard.push('Second try.');
  await tray.click('Try Dictation Again');
  await expect.poll(readClipboard).toBe('Second try.');
  for (const { url, bytes } of service.requests) {
    expect(url.pathname).toBe('/v1/audio/transcriptions');
    expect(bytes.length).toBeGreaterThan(BYTES_PER_SECOND / 2);
  }
  expect(filesHolding(sayso.profile, 'Kept for later')).toEqual([]);
});
