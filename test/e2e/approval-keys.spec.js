import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from '../support/fixtures.js';
import { webhook } from '../support/settings-entries.js';
import { isOnScreen } from '../support/windows.js';

/** The chords count once a call has been shown for 0.6 s, and 1.2 s after the last answer. */
const ARMING_MS = 1300;

test('no typing answers an approval, even on its buttons, and the chords do from another app', async ({
  launch,
  service,
  person,
  serve,
}) => {
  const home = await serve(() => ({}));
  const sayso = await launch({ settings: { webhooks: [webhook('lights', home.origin)] } });
  const call = (room) => ({
    name: 'webhook_call',
    arguments: { endpoint_key: 'lights', payload: { room } },
  });
  await service.script({ calls: [call('hall'), call('attic')] }, { say: 'Done.' });
  await sayso.type('Lights on.');
  const prompt = await sayso.windowAt('#approvals');
  await expect(prompt.getByText('1 more')).toBeVisible();
  await expect(prompt.locator('dd')).toHaveText(['CtrlAltShiftEnter', 'CtrlAltShiftBackspace']);

  for (const name of ['Allow once', 'Always', 'Deny']) {
    const button = sayso.cards.getByRole('button', { name }).first();
    await expect(button).toBeEnabled();
    for (const key of ['Space', 'Enter']) await button.press(key);
  }
  await person.switchApp();
  await expect.poll(() => isOnScreen('Sayso asks')).toBe(true);
  person.tap('Tab Return y');
  await expect.poll(() => person.otherAppKeys).toEqual(['Tab', 'Return', 'y']);
  await expect(prompt.getByText('1 more')).toBeVisible();

  await sleep(ARMING_MS);
  person.tap('ctrl+alt+shift+BackSpace');
  await expect(prompt.getByRole('table')).toContainText('attic');
  await sleep(ARMING_MS);
  person.tap('ctrl+alt+shift+Return');
  await expect(sayso.lines.last()).toHaveText('Done.');
  expect(home.requests).toMatchObject([{ body: '{"room":"attic"}' }]);
});
