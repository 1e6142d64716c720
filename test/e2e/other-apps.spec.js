import path from 'node:path';
import { filesHolding, saysoCommand } from '../support/app.js';
import { expect, test } from '../support/fixtures.js';
import { EVERYTHING, nodeServer } from '../support/mcp.js';
import { copyToClipboard, readClipboard } from '../support/other-apps.js';
import { dropFile, keepPicture, measurePicture, picturesIn } from '../support/pictures.js';
import { sentence } from '../support/speech.js';

const RUDE = 'Send me the report now.';
const POLITE = 'Could you send me the report, s’il vous plaît? 🙏\nありがとう';
const REST = '\n\nThe rest stays.\n';
const ERROR = "cc: error: undefined reference to `sayso_main'";
const call = (name, args = {}) => ({ calls: [{ name, arguments: args }] });

async function holdAndSay(person, sayso, words) {
  person.press();
  await expect(sayso.status).toHaveText('Listening');
  await person.say(sentence(words));
  person.release();
}

/** Waits for the prompt that says this, and allows it without moving the focus. */
async function allow(sayso, ...shown) {
  const prompt = sayso.cards.getByRole('group', { name: 'Approve' }).filter({ hasText: shown[0] });
  for (const text of shown) await expect(prompt).toContainText(text);
  await prompt.getByRole('button', { name: 'Allow once' }).click();
}

test('by key and voice on Realtime, a selection is rewritten, an error is looked at, and a terminal runs nothing', async ({
  launch,
  service,
  person,
  otherApps,
}) => {
  test.slow();
  const sayso = await launch();
  await sayso.page.emulateMedia({ colorScheme: 'light' });
  const outputs = () =>
    service.items('function_call_output').map(({ output }) => JSON.parse(output));
  const editor = await otherApps.editor(RUDE + REST);
  await copyToClipboard('Copied earlier');
  await editor.select(RUDE, 'shift+End');

  await service.script(call('read_selection'), call('type_text', { text: POLITE }), {
    say: 'Done.',
  });
  await holdAndSay(person, sayso, 'make this more polite');
  await allow(sayso, 'read the text that you selected', 'Mousepad');
  await allow(sayso, 'type this at your cursor', 'Mousepad', 'ありがとう');
  await expect(sayso.lines.last()).toHaveText('Done.');
  expect(await editor.save()).toBe(POLITE + REST);
  expect(outputs()[0]).toEqual({ app: 'Mousepad', text: RUDE });
  await expect(sayso.cards.locator('blockquote')).toHaveText([RUDE, POLITE]);
  await expect.poll(() => readClipboard()).toBe('Copied earlier');

  // The editor's selection is left over from here on.
  await editor.select(POLITE + REST, 'ctrl+a');
  const terminal = await otherApps.terminal(ERROR);
  const allowed = { policy: 'allow' };
  await sayso.set({ tools: { read_selection: allowed, type_text: allowed } });
  await service.script(
    call('read_selection'),
    call('look_at_screen'),
    call('type_text', { text: 'echo one > first\necho two > second\n' }),
    call('type_text', { text: 'echo grüß 🙏 > typed\n' }),
    { say: 'A function is missing.' },
  );
  await holdAndSay(person, sayso, 'what does this error mean');
  await allow(sayso, 'take a picture', 'The window of XTerm');
  await expect(sayso.lines.last()).toHaveText('A function is missing.');
  expect(outputs().slice(2)).toMatchObject([
    { error: expect.stringContaining('No text was selected in XTerm') },
    { target: 'window', app: 'XTerm' },
    { error: expect.stringMatching(/is a terminal.*on the clipboard/) },
    { app: 'XTerm', text: 'echo grüß 🙏 > typed' },
  ]);
  await expect.poll(() => readClipboard()).toBe('echo one > first\necho two > second\n');
  // A line that had already run would not take this ending.
  await terminal.press('minus', 'b', 'y', 'minus', 'h', 'a', 'n', 'd');
  expect(await terminal.enter('typed-by-hand')).toBe('grüß 🙏\n');
  expect(['first', 'second', 'typed'].filter(terminal.has)).toEqual([]);

  const [picture, ...others] = picturesIn(service.received);
  keepPicture(picture, test.info().outputPath('window'));
  expect(others).toEqual([]);
  const { navy, white } = await measurePicture(sayso.app, picture);
  expect([navy > 0.9, white > 0]).toEqual([true, true]);
  await expect(sayso.cards.locator('img')).toHaveAttribute('src', picture);

  // The history says that there was a picture, and no file has it.
  await sayso.app.close();
  expect(filesHolding(sayso.profile, picture.slice(200, 260))).toEqual([]);
  expect(
    filesHolding(sayso.profile, 'A picture was taken').map((file) => path.basename(file)),
  ).toContainEqual(expect.stringMatching(/^history\.db/));
});

test('a model server gets the screen without Sayso, an MCP picture and pasted ones, and text follows no moved focus', async ({
  launch,
  responses,
  person,
  otherApps,
}) => {
  test.slow();
  const settings = {
    engine: 'pipeline',
    mcpServers: [nodeServer('ref', [EVERYTHING])],
    recognizer: 'command',
    recognizerCommand: 'sh -c "echo what is on my screen" {audio}',
    tools: { look_at_screen: { policy: 'allow' }, 'ref_get-tiny-image': { policy: 'allow' } },
  };
  const sayso = await launch({ env: { OPENAI_BASE_URL: responses.baseUrl }, settings });
  const { app, page } = sayso;
  await page.emulateMedia({ colorScheme: 'light' });
  const lastPictures = () => picturesIn(responses.requests.at(-1).body);
  await expect
    .poll(() => page.evaluate(async () => (await window.sayso.getState()).sources.at(-1)?.state))
    .toBe('ready');
  const terminal = await otherApps.terminal(ERROR);

  const calls = [
    ...call('look_at_screen', { target: 'screen' }).calls,
    ...call('ref_get-tiny-image').calls,
  ];
  responses.script({ calls }, call('type_text', { text: 'make clean' }), 'It is on the clipboard.');
  await holdAndSay(person, sayso, 'what is on my screen');
  await expect(sayso.cards.getByRole('group', { name: 'Approve' })).toContainText('XTerm');
  expect(person.frontWindow).toBe(await terminal.title());
  const editor = await otherApps.editor('Untouched');
  await allow(sayso, 'type this at your cursor');
  await expect(sayso.lines.last()).toHaveText('It is on the clipboard.');
  await expect(sayso.cards.last()).toContainText('The focus has moved');
  expect([await readClipboard(), await editor.isChanged()]).toEqual(['make clean', false]);
  const [screen, logo] = lastPictures();

  await editor.select('Untouched', 'ctrl+a');
  responses.script(call('read_selection'), call('type_text', { text: POLITE }), 'Rewritten.');
  await holdAndSay(person, sayso, 'make this more polite');
  await allow(sayso, 'read the text that you selected');
  await allow(sayso, 'type this at your cursor');
  await expect(sayso.lines.last()).toHaveText('Rewritten.');
  expect(responses.requests.at(-1).outputs).toContain('{"app":"Mousepad","text":"Untouched"}');
  expect(await editor.save()).toBe(POLITE);
  await editor.close();

  keepPicture(screen, test.info().outputPath('screen'));
  const seen = await measurePicture(app, screen);
  // Sayso's white window covers over half of the display.
  expect(seen).toMatchObject({ width: 1440, height: 900 });
  expect([seen.navy > 0.1, seen.white < 0.05]).toEqual([true, true]);
  expect(await sayso.cards.locator('img').evaluateAll((all) => all.map(({ src }) => src))).toEqual([
    screen,
    logo,
  ]);

  const box = page.getByLabel('Message', { exact: true });
  const waiting = page.locator('footer').getByRole('img', { name: /picture/ });
  await app.evaluate(
    ({ clipboard, nativeImage }, url) => clipboard.writeImage(nativeImage.createFromDataURL(url)),
    screen,
  );
  await box.press('Control+V');
  await expect(waiting).toHaveCount(1);
  await dropFile(box, { name: 'notes.txt', text: 'No picture' });
  await expect(sayso.alert).toContainText('“notes.txt” is not a picture');
  await dropFile(box, { name: 'noise.png', width: 1200, height: 600 });
  await expect(waiting).toHaveCount(2);
  responses.script('Two pictures.');
  await sayso.type('What are these?');
  await expect(sayso.lines.last()).toHaveText('Two pictures.');
  await expect(waiting).toHaveCount(0);

  // The tools' pictures were for their turn alone.
  const [pasted, noise, ...more] = lastPictures();
  expect(more).toEqual([]);
  expect(await measurePicture(app, pasted)).toEqual(seen);
  const { width, height } = await measurePicture(app, noise);
  expect([noise.length < 240 * 1024, width < 1200]).toEqual([true, true]);
  expect(width / height).toBeCloseTo(2, 1);
});

test('the clipboard outlasts a command that types, and so does text that a command puts there', async ({
  otherApps,
}) => {
  test.slow();
  const type = (text) =>
    saysoCommand(['tools', 'run', 'type_text', JSON.stringify({ text }), '--yes'], {
      display: true,
    });
  const terminal = await otherApps.terminal();
  await copyToClipboard('Copied earlier 🙏');
  expect((await type('echo grüß > typed')).stdout).toContain('"app":"XTerm"');
  expect(await terminal.enter('typed')).toBe('grüß\n');
  await expect.poll(() => readClipboard()).toBe('Copied earlier 🙏');

  expect((await type('one\ntwo')).stdout).toContain('on the clipboard');
  await expect.poll(() => readClipboard()).toBe('one\ntwo');

  const write = JSON.stringify({ action: 'write', text: 'Kept' });
  await saysoCommand(['tools', 'run', 'clipboard_manager', write, '--yes'], { display: true });
  expect(await readClipboard()).toBe('Kept');
});
