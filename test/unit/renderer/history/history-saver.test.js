import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Transcript } from '../../../../src/renderer/conversation/transcript';
import { HistorySaver } from '../../../../src/renderer/history/history-saver';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function rig() {
  const world = { transcript: new Transcript(), works: true, saves: 0, stored: {} };
  world.transcript.open({ id: 'first', entries: [] });
  new HistorySaver(world.transcript, async ({ id, entries }) => {
    world.saves++;
    if (world.isGone) throw new Error('Main did not answer.');
    if (!world.works) return { ok: false, error: 'The disk is full.' };
    for (const entry of entries) (world.stored[id] ??= {})[entry.id] = entry.text;
    return { ok: true };
  });
  return world;
}

test('saves a finished entry at once, and a streaming one now and then', async () => {
  const world = rig();
  world.transcript.add({ kind: 'assistant', id: 'a', text: '' });
  for (let count = 0; count < 100; count++) {
    world.transcript.append('a', 'x');
    await vi.advanceTimersByTimeAsync(10);
  }
  expect(world.saves).toBeLessThan(5);
  expect(world.stored.first.a.length).toBeGreaterThan(40);

  world.transcript.update('assistant', 'a', { text: 'Whole.' });
  await vi.advanceTimersByTimeAsync(0);
  expect(world.stored).toEqual({ first: { a: 'Whole.' } });
});

test('keeps what could not be saved, even past a new conversation, until it can be', async () => {
  const world = rig();
  world.works = false;
  world.transcript.add({ kind: 'assistant', id: 'a', text: 'One' });
  await vi.advanceTimersByTimeAsync(100);
  world.transcript.open({ id: 'second', entries: [] });
  world.transcript.add({ kind: 'assistant', id: 'b', text: 'Two' });
  await vi.advanceTimersByTimeAsync(100);
  expect(world.stored).toEqual({});

  world.works = true;
  await vi.runAllTimersAsync();
  expect(world.stored).toEqual({ first: { a: 'One' }, second: { b: 'Two' } });
});

test('tries again when the request itself fails', async () => {
  const world = Object.assign(rig(), { isGone: true });
  world.transcript.add({ kind: 'assistant', id: 'a', text: 'One' });
  await vi.advanceTimersByTimeAsync(100);
  world.isGone = false;
  await vi.runAllTimersAsync();
  expect(world.stored).toEqual({ first: { a: 'One' } });
});
