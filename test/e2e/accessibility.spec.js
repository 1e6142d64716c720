import axe from 'axe-core';
import { expect, test } from '../support/fixtures.js';
import { USAGE } from '../support/realtime/response.js';
import { webhook } from '../support/settings-entries.js';

/** Serious and critical violations, in light and in dark. */
async function audit(page, where) {
  // Evaluated, since the content security policy refuses a script tag.
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    const { violations } = await page.evaluate((options) => window.axe.run(options), {
      preload: false,
      resultTypes: ['violations'],
      ...(colorScheme === 'dark' && { runOnly: ['color-contrast'] }),
    });
    const serious = violations
      .filter(({ impact }) => ['serious', 'critical'].includes(impact))
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, any }) => `${id}: ${html} ${any[0]?.message}`),
      );
    expect.soft(serious, `${where}, ${colorScheme}`).toEqual([]);
  }
}

test('no window has a serious accessibility violation', async ({ launch, service, person }) => {
  test.slow();
  const first = await launch({ env: { OPENAI_API_KEY: '' } });
  await audit(first.page, 'first run');
  await first.page.getByRole('radio', { name: 'Neither' }).check();
  await first.page.getByRole('button', { name: 'Continue' }).click();
  await first.page.getByRole('button', { name: 'Ask “What time is it?”' }).click();
  await expect(first.lines.last()).toHaveText(/\d:\d\d/);
  await audit(first.page, 'first answer');
  await first.page.getByRole('button', { name: 'Done' }).click();
  await audit(first.page, 'no key');
  await first.app.close();

  const sayso = await launch({
    settings: { webhooks: [webhook('lights', 'http://127.0.0.1:9/')] },
  });
  const { page } = sayso;
  const calls = [
    { name: 'calculator', arguments: { expression: '1 + 1' } },
    { name: 'display_color_palette', arguments: { theme: 'Sea', colors: ['#113355'] } },
    { name: 'no_such_tool' },
    { name: 'webhook_call', arguments: { endpoint_key: 'lights', method: 'POST' } },
  ];
  await service.script({ say: 'One moment.', calls, usage: USAGE });
  await person.switchApp();
  await sayso.type('Do it all.');
  await expect(page.getByRole('button', { name: 'Allow once' })).toBeEnabled();
  await audit(await sayso.windowAt('#approvals'), 'approval');
  await audit((await sayso.overlay()).page(), 'overlay');
  for (const name of ['Tools', 'History', 'Events']) {
    await page.getByRole('tab', { name }).click();
    await audit(page, name);
  }
  await page.keyboard.press('Escape');

  // From here on, by keyboard alone.
  const settings = await sayso.openSettings('Assistant');
  for (const title of await settings.getByRole('tab').allInnerTexts()) {
    await expect(settings.getByRole('heading', { level: 1 })).toHaveText(title.trim());
    await audit(settings, title);
    await settings.keyboard.press('ArrowDown');
  }
});
