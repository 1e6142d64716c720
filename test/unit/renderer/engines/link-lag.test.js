import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { LinkLag } from '../../../../src/renderer/engines/realtime/link-lag';

const POLL_MS = 55;
const USUAL_MS = 30;
let inbound;
let lags;
let link;
const receiver = { getStats: vi.fn() };

/** Moves the receiver's totals on as Chromium does, one poll at a time. */
async function pass(polls, { heldMs = USUAL_MS, filledMs = 0 } = {}) {
  for (let poll = 0; poll < polls; poll++) {
    const played = (POLL_MS - filledMs) * 48;
    inbound.jitterBufferEmittedCount += played;
    inbound.jitterBufferDelay += (played * heldMs) / 1000;
    inbound.concealedSamples += filledMs * 48;
    await vi.advanceTimersByTimeAsync(POLL_MS);
  }
}
const nothingComes = (polls) => pass(polls, { filledMs: POLL_MS });

function startTurn() {
  link.stop();
  lags = [];
  link.watch(receiver);
}

beforeEach(() => {
  vi.useFakeTimers();
  inbound = {
    type: 'inbound-rtp',
    jitterBufferEmittedCount: 0,
    jitterBufferDelay: 0,
    concealedSamples: 0,
  };
  receiver.getStats.mockReset().mockImplementation(
    async () =>
      new Map([
        ['codec', { type: 'codec' }],
        ['audio', { ...inbound }],
      ]),
  );
  link = new LinkLag((ms) => lags.push(ms));
  startTurn();
});
afterEach(() => vi.useRealTimers());

it('grows through a stall, and stays there until the turn is over', async () => {
  await pass(12);
  await nothingComes(3);
  expect(lags).toEqual([30, 85, 140, 195]);
  for (const heldMs of [25, 80, 195, 120, 30]) await pass(1, { heldMs });
  expect(lags).toEqual([30, 85, 140, 195]);
  startTurn();
  await pass(2);
  expect(lags).toEqual([30]);
});

it('follows ordinary unevenness up and down', async () => {
  for (const heldMs of [30, 70, 40]) await pass(12, { heldMs });
  expect(lags).toEqual([30, 70, 40]);
});

it('counts a gap at the start of the first turn once the sound has come back', async () => {
  await pass(1);
  await nothingComes(5);
  await pass(6);
  expect(lags.at(-1)).toBe(305);
});

it('knows of a stall from before the turn by what is still held back', async () => {
  await pass(1, { heldMs: 300 });
  expect(lags).toEqual([300]);
});

it('sees a stall at the very start of a later turn', async () => {
  await pass(12);
  startTurn();
  await nothingComes(2);
  expect(lags).toEqual([55, 110]);
});

it('does not add up lost packets', async () => {
  await pass(12);
  await pass(40, { filledMs: 10 });
  expect(lags).toEqual([30, 40]);
});

it('takes no stall from a server that stops sending when its reply is interrupted', async () => {
  await pass(4);
  await nothingComes(20);
  expect(lags).toEqual([30, 0]);
});

it('takes none from a server that sends a packet now and then through a silence', async () => {
  for (let packet = 0; packet < 5; packet++) {
    await pass(1, { filledMs: 35 });
    await nothingComes(7);
  }
  expect(Math.max(...lags)).toBe(30);
});

it('gives up on a gap of more than 2 s, and does not wait for the next', async () => {
  await pass(12);
  await nothingComes(40);
  expect([Math.max(...lags), lags.at(-1)]).toEqual([2000, 0]);
  startTurn();
  await nothingComes(10);
  expect(lags).toEqual([]);
});

it('keeps its figure when the same statistics come twice, or none', async () => {
  await pass(1, { heldMs: 300 });
  await vi.advanceTimersByTimeAsync(POLL_MS);
  receiver.getStats.mockResolvedValueOnce(new Map()).mockRejectedValueOnce(new Error('closed'));
  await pass(4, { heldMs: 300 });
  expect(lags).toEqual([300]);
});

it('asks once per poll however often it is told to watch, and not at all once stopped', async () => {
  link.watch(receiver);
  await pass(2);
  expect(receiver.getStats).toHaveBeenCalledTimes(3);

  let answer;
  receiver.getStats.mockReturnValueOnce(new Promise((resolve) => (answer = resolve)));
  await pass(1, { heldMs: 300 });
  link.stop();
  answer(new Map([['audio', inbound]]));
  await pass(5);
  expect(lags).toEqual([30, 0]);
  expect(receiver.getStats).toHaveBeenCalledTimes(4);
});
