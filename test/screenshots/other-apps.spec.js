import { readFileSync } from 'node:fs';
import { expect, test } from '../support/fixtures.js';
import { dropFile, keepPicture, picturesIn } from '../support/pictures.js';
import { shoot } from '../support/shoot.js';

const RUDE = 'Send me the report now. I have asked twice.';
const POLITE = 'Could you send me the report when you have a moment?\nThank you!';
const call = (name, args = {}) => ({ calls: [{ name, arguments: args }] });

test('the tools for other apps, and pictures in the message box', async ({
  launch,
  service,
  otherApps,
}) => {
  const allow = { policy: 'allow' };
  const sayso = await launch({
    settings: { tools: { read_selection: allow, look_at_screen: allow } },
  });
  const { page } = sayso;
  const editor = await otherApps.editor(RUDE);
  await editor.select(RUDE, 'ctrl+a');
  await service.script(call('read_selection'), call('type_text', { text: POLITE }), {
    say: 'Done.',
  });
  await sayso.type('Make this more polite.');
  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByRole('button', { name: 'Allow once' })).toBeEnabled();
  await shoot(prompt, 'type-text-approval');
  await sayso.cards.getByRole('button', { name: 'Allow once' }).click();
  await expect(sayso.lines.last()).toHaveText('Done.');

  // A display that is full of small text is the hardest to fit.
  const full = await otherApps.editor(
    readFileSync('docs/security.md', 'utf8')
      .repeat(2)
      .replace(/\s+/g, ' ')
      .replace(/.{175}/g, '$&\n'),
  );
  await full.press('F11');
  await service.script(call('look_at_screen', { target: 'screen' }), {
    say: 'It is about privacy.',
  });
  await sayso.type('What is this about?');
  await expect(sayso.lines.last()).toHaveText('It is about privacy.');
  keepPicture(picturesIn(service.received)[0], 'test-results/screens/as-the-model-got-it');
  await full.close();
  await shoot(page, 'other-app-cards');
  await page.getByRole('button', { name: 'Enlarge picture' }).click();
  await shoot(page, 'picture-enlarged');
  await page.keyboard.press('Escape');

  const box = page.getByLabel('Message', { exact: true });
  await dropFile(box, { name: 'noise.png', width: 300, height: 160 });
  await service.script({ say: 'Noise.' });
  await sayso.type('And this?');
  await expect(sayso.lines.last()).toHaveText('Noise.');
  await dropFile(box, { name: 'noise.png', width: 100, height: 200 });
  await dropFile(box, { name: 'notes.txt', text: 'No picture' });
  await expect(page.getByRole('button', { name: 'Remove picture' })).toBeVisible();
  await shoot(page, 'pictures-in-the-message-box');
});

test('the tools that a Wayland desktop lacks', async ({ launch }) => {
  const sayso = await launch({
    env: { XDG_SESSION_TYPE: 'wayland' },
    flags: ['--ozone-platform=x11'],
  });
  const settings = await sayso.openSettings('Tools');
  await settings.getByRole('region', { name: 'Type text' }).scrollIntoViewIfNeeded();
  await shoot(settings, 'tools-on-wayland');
});
