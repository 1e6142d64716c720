import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { HookSupervisor } from '../../../../src/main/hotkey/hook-supervisor';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Gives the second at which each start happened, over an hour of hooks that live this long. */
async function startsOfHookThatLives(lifeMs) {
  const began = Date.now();
  const starts = [];
  const supervisor = new HookSupervisor(async (onCrash) => {
    starts.push(Math.floor((Date.now() - began) / 1000));
    const timer = setTimeout(onCrash, lifeMs);
    return () => clearTimeout(timer);
  });
  await supervisor.restart();
  await vi.advanceTimersByTimeAsync(3600_000);
  return { starts, supervisor };
}

it('backs off from a hook that dies after every start, then gives up and says why', async () => {
  const { starts, supervisor } = await startsOfHookThatLives(10);
  expect(starts).toEqual([0, 1, 6, 36]);
  expect(supervisor.current).toEqual({ state: 'unavailable', reason: 'The key hook crashed' });
});

it('restarts a hook at once each time, when it had run well in between', async () => {
  const { starts } = await startsOfHookThatLives(599_000);
  expect(starts).toEqual([0, 600, 1200, 1800, 2400, 3000, 3600]);
});
