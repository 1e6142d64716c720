import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { entrySchema } from '../../../../src/shared/conversation/entries';
import { Rig } from '../../../support/conversation-rig.js';
import { damaged, FUZZ } from '../../../support/damaged.js';
import { USAGE } from '../../../support/realtime/response.js';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** The events of a spoken turn with a tool call, and an error. */
async function samples() {
  const rig = new Rig();
  rig.replies.push({ say: 'Hm.', calls: [{ name: 'a' }], usage: USAGE });
  await rig.holdAndSay(1);
  await rig.wait(2000);
  vi.clearAllTimers();
  return [...rig.logged, { type: 'error', error: { code: 'x', message: 'y', event_id: 'z' } }];
}

it('survives any damaged events, keeps a transcript that can be saved, and answers in a new call', async () => {
  const events = fc.array(fc.oneof(damaged(await samples()), fc.jsonValue()), {
    size: 'max',
    maxLength: 25,
  });
  const property = fc.asyncProperty(events, async (run) => {
    const rig = new Rig();
    clearInterval(rig.audioClock);
    rig.conversation.type('Hello');
    await rig.wait(300);
    for (const event of run) rig.calls[0].deliver(event);
    await rig.wait(500);
    for (const entry of rig.transcript.entries) entrySchema.parse(entry);

    rig.calls[0].drop({ title: 'Dropped' });
    rig.conversation.cancel();
    await rig.wait(0);
    rig.conversation.type('Still there?');
    await rig.wait(2000);
    expect([rig.lines.at(-1), rig.status]).toEqual(['Okay.', 'ready']);
    vi.clearAllTimers();
  });
  await fc.assert(property, FUZZ);
});

it('gives up on a service that never answers, and keeps what was typed', async () => {
  const rig = new Rig();
  clearInterval(rig.audioClock);
  rig.connectMs = 3600_000;
  rig.conversation.type('Hello');
  await rig.wait(30_000);
  expect([rig.trouble.replyOwed, rig.status, rig.calls.length]).toEqual([true, 'ready', 1]);

  rig.connectMs = 100;
  rig.conversation.retry();
  await rig.wait(2000);
  expect(rig.lines).toEqual(['Hello', 'Okay.']);
});
