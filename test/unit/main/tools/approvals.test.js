import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const PAGE = { url: 'https://example.com/a' };

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

it('shows the exact arguments, and does not count the wait against the timeout', async () => {
  const rig = toolboxRig({ tools: { open_url: { timeoutSeconds: 1 } } }, { answer: null });
  const outcome = rig.call('open_url', { ...PAGE, unknown: 'dropped' });
  await vi.advanceTimersByTimeAsync(50_000);
  const [{ id, ...shown }] = rig.approvals.pending;
  expect(shown).toEqual({
    name: 'open_url',
    intent: 'open a page in your browser',
    target: 'example.com',
    arguments: JSON.stringify(PAGE, null, 2),
  });
  expect(rig.opened).toEqual([]);

  rig.approvals.answer(id, 'once');
  expect((await outcome).status).toBe('done');
  expect(rig.opened).toEqual([PAGE.url]);
});

it.each([
  ['denied', 'denied this call', (rig, id) => rig.approvals.answer(id, 'deny')],
  ['denied', 'did not answer', () => vi.advanceTimersByTimeAsync(60_000)],
  ['cancelled', 'cancelled', (rig, id) => rig.toolbox.runner.cancel(id)],
  ['failed', 'turned off', (rig) => rig.store.update({ tools: { open_url: { policy: 'off' } } })],
])('ends as %s and tells the model "%s", whatever is clicked later', async (status, told, act) => {
  const rig = toolboxRig({}, { answer: null });
  const outcome = rig.call('open_url', PAGE, { id: 'id' });
  await act(rig, 'id');
  rig.approvals.answer('id', 'once');
  expect(await outcome).toMatchObject({ status, output: expect.stringContaining(told) });
  expect([rig.opened, rig.approvals.pending]).toEqual([[], []]);
});

it.each([
  ['once', 2],
  ['always', 1],
])('after "%s" has asked %i times for two calls', async (answer, times) => {
  const rig = toolboxRig({}, { answer });
  await rig.call('open_url', PAGE);
  await rig.call('open_url', PAGE);
  expect([rig.asked.length, rig.opened.length]).toEqual([times, 2]);
});

it('lets the user’s policy beat the default, both ways', async () => {
  const rig = toolboxRig({
    tools: { current_datetime: { policy: 'ask' }, timer: { policy: 'off' } },
  });
  await rig.call('current_datetime');
  expect(rig.asked).toHaveLength(1);
  expect(await rig.run('timer', { action: 'list' })).toContain('turned off');
  expect(rig.toolbox.registry.list().find(({ name }) => name === 'timer').enabled).toBe(false);
});
