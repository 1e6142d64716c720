import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { logEvent, useEventLog } from '../../../../../src/renderer/event-log/event-store';
import {
  MAX_EVENT_BYTES,
  MAX_PICTURE_CHARS,
  MAX_TYPED_CHARS,
} from '../../../../../src/shared/limits';
import { Rig } from '../../../../support/conversation-rig.js';
import { picturesIn } from '../../../../support/pictures.js';

const LARGEST = 'data:image/jpeg;base64,'.padEnd(MAX_PICTURE_CHARS, 'A');
const TAKEN = {
  status: 'done',
  result: 'Taken.',
  output: 'Taken.',
  truncated: false,
  durationMs: 1,
  pictures: [LARGEST],
};

let rig;
beforeEach(() => {
  vi.useFakeTimers();
  rig = new Rig();
});
afterEach(() => {
  vi.clearAllTimers();
  vi.useRealTimers();
  expect(rig.errors).toEqual([]);
});

async function askToLook() {
  rig.replies.push({ calls: [{ name: 'look' }] });
  rig.conversation.type('Look.');
  await rig.wait(2000);
}

it('sends a tool’s picture between its output and the request for a reply, and to no later session', async () => {
  await askToLook();
  const before = rig.received.length;
  rig.toolRuns[0].end(TAKEN);
  await rig.wait(2000);
  const kinds = rig.received
    .slice(before)
    .map(({ type, item }) => item?.content?.[0].type ?? item?.type ?? type);
  expect(kinds).toEqual(['function_call_output', 'input_text', 'input_image', 'response.create']);

  rig.calls[0].drop();
  rig.conversation.type('And now?');
  await rig.wait(2000);
  expect([rig.calls.length, picturesIn(rig.received).length]).toEqual([2, 1]);
});

it.each([
  ['the session that asked', false, 1],
  ['no other session', true, 0],
])('sends a background call’s picture to %s', async (_, drops, count) => {
  rig.toolOptions.look = { reply: 'background' };
  await askToLook();
  if (drops) rig.calls[0].drop();
  rig.toolRuns[0].end(TAKEN);
  await rig.wait(3000);
  expect(JSON.stringify(rig.items('message'))).toContain('has ended');
  expect(picturesIn(rig.received)).toHaveLength(count);
});

it('fits the longest message with the largest pictures on the data channel', async () => {
  rig.conversation.type('語'.repeat(MAX_TYPED_CHARS), [LARGEST, LARGEST]);
  await rig.wait(2000);
  expect(picturesIn(rig.received)).toHaveLength(2);
  for (const event of rig.received) {
    expect(Buffer.byteLength(JSON.stringify(event))).toBeLessThanOrEqual(MAX_EVENT_BYTES);
  }
  expect(rig.count('response.create')).toBe(1);
});

it.each([true, false])(
  'notes once that pictures were refused, and goes on (event named: %s)',
  async (isNamed) => {
    rig.conversation.type('What are these?', [LARGEST, LARGEST]);
    while (rig.count('response.create') === 0) await rig.wait(5);
    for (const { event_id } of rig.received.filter((event) => picturesIn(event).length > 0)) {
      const error = { message: 'Invalid value: input_image.', event_id: isNamed ? event_id : null };
      rig.calls[0].deliver({ type: 'error', error });
    }
    await rig.wait(3000);
    expect(rig.transcript.entries.filter(({ kind }) => kind === 'note')).toMatchObject([
      { label: 'Picture not seen' },
    ]);
    expect(rig.transcript.entries).toContainEqual(expect.objectContaining({ text: 'Okay.' }));
    expect(rig.conversation.store.getState().trouble).toBeUndefined();
    expect(JSON.stringify(rig.items('message').at(-1))).toContain('you cannot see');
  },
);

it('keeps pictures out of the event log', async () => {
  rig.conversation.type('', [LARGEST]);
  await rig.wait(2000);
  for (const event of rig.received) logEvent('sent', event);
  const logged = JSON.stringify(useEventLog.getState().events);
  expect(logged).toContain(`(a picture of ${MAX_PICTURE_CHARS} characters)`);
  expect(logged).not.toContain('base64');
});

it('begins a turn at a press and at a typed message, and not at a release or a reply', async () => {
  const began = vi.fn();
  rig.conversation.turnBegan.listen(began);
  await rig.holdAndSay(1);
  await rig.wait(3000);
  expect(began).toHaveBeenCalledTimes(1);
  rig.conversation.type('Hi');
  await rig.wait(3000);
  expect(began).toHaveBeenCalledTimes(2);
});

it('begins a turn at each stretch of speech in hands-free mode', async () => {
  rig = new Rig({ talkMode: 'hands-free' });
  rig.conversation.press();
  await rig.wait(1000);
  const began = vi.fn();
  rig.conversation.turnBegan.listen(began);
  for (const word of [1, 2]) {
    await rig.say(word);
    await rig.wait(4000);
  }
  expect(began).toHaveBeenCalledTimes(2);
});

it('keeps no picture that a refusal quotes', async () => {
  rig.conversation.type('What is this?', [LARGEST]);
  while (rig.count('response.create') === 0) await rig.wait(5);
  rig.calls[0].deliver({ type: 'error', error: { message: `Bad image_url '${LARGEST}'.` } });
  await rig.wait(3000);
  const { text } = rig.transcript.entries.find(({ kind }) => kind === 'note');
  expect(text).toMatch(/Bad image_url '\(a picture\)'\.$/);
});
