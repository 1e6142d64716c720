import { afterEach, expect, it, vi } from 'vitest';
import { EarlyKeys } from '../../../../src/main/hotkey/early-keys';

afterEach(() => vi.useRealTimers());

it('keeps keys until the page is ready, with the times at which they moved', () => {
  const sent = [];
  const keys = new EarlyKeys((purpose, { key, at }) => sent.push(`${purpose} ${key} ${at}`));
  const send = (at, ...key) => (vi.setSystemTime(at), keys.send(...key));
  send(1, 'talk', 'escape');
  send(2, 'dictate', 'toggle');
  expect(keys.hasTalkPress).toBe(false);
  send(3, 'talk', 'down');
  expect([keys.hasTalkPress, sent]).toEqual([true, []]);

  keys.onPageReady();
  send(4, 'talk', 'up');
  expect(sent).toEqual(['talk escape 1', 'dictate toggle 2', 'talk down 3', 'talk up 4']);
  // A page that is loaded again after a crash must not open the microphone.
  expect(keys.hasTalkPress).toBe(false);
});
