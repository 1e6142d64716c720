import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { NO_TOKENS } from '../../../../../src/shared/conversation/usage';
import { Rig } from '../../../../support/conversation-rig.js';

let rig;
let deliver;

beforeEach(async () => {
  vi.useFakeTimers();
  rig = new Rig();
  rig.engine.connect();
  await rig.wait(1000);
  ({ deliver } = rig.calls[0]);
});
afterEach(() => vi.useRealTimers());

async function deliverCalls(...items) {
  const whole = items.map((item) => ({ type: 'function_call', status: 'completed', ...item }));
  deliver({ type: 'response.created', response: { id: 'resp' } });
  for (const item of whole) {
    deliver({ type: 'response.output_item.added', item: { ...item, call_id: undefined } });
    deliver({ type: 'response.output_item.done', item });
  }
  deliver({ type: 'response.done', response: { status: 'completed', output: whole } });
  await rig.wait(100);
}

it('runs each call that has no id once, and answers it under an id that the session knows', async () => {
  await deliverCalls(
    { id: 'a', name: 'first', arguments: '{}' },
    { id: 'b', name: 'second', arguments: '{}', call_id: '' },
  );
  expect(rig.toolRuns.map(({ name }) => name)).toEqual(['first', 'second']);
  rig.finishTool(0);
  rig.finishTool(1);
  await rig.wait(1000);
  const ids = (type) => rig.items(type).map(({ call_id: id }) => id);
  expect(new Set(ids('function_call')).size).toBe(2);
  expect(ids('function_call_output')).toEqual(ids('function_call'));
  expect([rig.errors, rig.count('response.create')]).toEqual([[], 1]);
});

it('gives one card to a call whose id comes late', async () => {
  await deliverCalls({ id: 'a', name: 'late', arguments: '{}', call_id: 'call_1' });
  rig.finishTool(0);
  await rig.wait(100);
  expect(rig.transcript.entries.filter(({ kind }) => kind === 'tool')).toHaveLength(1);
  expect(rig.items('function_call_output')).toMatchObject([{ call_id: 'call_1' }]);
});

it.each([
  [{ type: 'duration', seconds: 3 }, NO_TOKENS],
  [
    { type: 'tokens', input_tokens: 32, output_tokens: 5, input_token_details: { text_tokens: 2 } },
    { ...NO_TOKENS, audioIn: 30, textIn: 2, textOut: 5 },
  ],
])('counts a transcript of %j under the transcription model', async (usage, tokens) => {
  const type = 'conversation.item.input_audio_transcription.completed';
  deliver({ type, item_id: 'a', transcript: 'Hello', usage });
  await rig.wait(100);
  expect(rig.usages).toEqual([{ model: 'gpt-transcribe', tokens, seconds: 3 }]);
});
