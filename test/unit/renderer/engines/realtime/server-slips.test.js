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

it('runs no call that a server makes in an announcement, and runs those of the next turn', async () => {
  rig.engine.say('Tea is ready.');
  await rig.wait(2000);
  await deliverCalls({ id: 'a', name: 'unasked', arguments: '{}', call_id: 'call_1' });
  expect(rig.toolRuns).toEqual([]);
  expect(rig.transcript.entries.at(-1).outcome.status).toBe('cancelled');
  expect(rig.items('function_call_output')).toMatchObject([{ call_id: 'call_1' }]);

  rig.conversation.type('Go.');
  await rig.wait(2000);
  await deliverCalls({ id: 'b', name: 'asked', arguments: '{}', call_id: 'call_2' });
  expect(rig.toolRuns.map(({ name }) => name)).toEqual(['asked']);
});

it.each([
  ['asks again', false, 2],
  ['does not ask again after Escape', true, 1],
])('%s when a request meets a response of the server’s own', async (_name, cancels, requests) => {
  rig.conversation.type('Go.');
  if (cancels) rig.conversation.cancel();
  deliver({ type: 'error', error: { code: 'conversation_already_has_active_response' } });
  await rig.wait(3000);
  expect(rig.count('response.create')).toBe(requests);
});

it.each([
  ['a long question', `${'word '.repeat(1000)}end`, []],
  ['a picture', 'What is this?', ['data:image/png;base64,AAAA']],
])('sends all of %s again after the link is lost', async (_name, text, pictures) => {
  rig.conversation.type(text, pictures);
  rig.calls[0].drop({ title: 'Lost' });
  rig.conversation.retry();
  await rig.wait(3000);
  const sent = rig.items('message').flatMap(({ content }) => content);
  expect(sent.map((part) => part.text ?? part.image_url)).toEqual(
    expect.arrayContaining([text, ...pictures]),
  );
  expect([rig.errors, rig.count('response.create')]).toEqual([[], 1]);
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
