import { describe, expect, test, vi } from 'vitest';
import { ModelAnswerer } from '../../../../../src/main/answerers/model-answerer';
import { StoredList } from '../../../../../src/main/settings/stored-list';
import { textParts } from '../../../../../src/shared/conversation/parts';
import { answererRig, refusal, sum } from '../../../../support/answerer-rig.js';

const chatRig = (settings, more) => answererRig({ flavour: 'chat', settings, ...more });
const sentBack = ({ requests }) =>
  requests.at(-1).body.messages.find(({ role }) => role === 'assistant');
const tried = ({ paths }) => paths.filter((path) => !path.endsWith('/models'));

describe('choosing the API', () => {
  test.each([
    { status: 404, body: '404 page not found' },
    { status: 405 },
    { status: 501 },
    { body: { error: 'Unexpected endpoint or method. (POST /v1/responses)' } },
    { status: 400, body: { error: { message: 'This model does not support the Responses API' } } },
    { body: 'data: {"choices":[]}\n\n' },
  ])('goes over to chat after %j, and remembers that in a new conversation', async (reply) => {
    const { server, services, ask, turn } = await chatRig();
    server.routes['/v1/responses'] = reply;
    server.script('One.', 'Two.');
    expect((await ask('a')).reply).toBe('One.');
    await new ModelAnswerer(services, []).answer(turn('b'));
    expect(tried(server)).toEqual(['/v1/responses', ...Array(2).fill('/v1/chat/completions')]);
  });

  test('goes back to Responses when chat is gone', async () => {
    const { server, services, ask } = await answererRig({ flavour: 'ollama' });
    const items = [{ address: server.baseUrl, model: 'qwen3:8b', api: 'chat' }];
    services.file('model-servers').write({ version: 1, items });
    server.script('Hello.');
    expect((await ask('Hi')).reply).toBe('Hello.');
    expect(services.file('model-servers').read().items).toMatchObject([{ api: 'responses' }]);
  });

  test('keeps to an API that was set by hand', async () => {
    const { server, services, ask } = await chatRig({ answerApi: 'responses' });
    expect((await ask('a')).problem.title).toMatch(/^No Responses API answers/);
    services.values.answerApi = 'chat';
    server.script('Hello.');
    expect((await ask('b')).reply).toBe('Hello.');
    expect(tried(server)).toEqual(['/v1/responses', '/v1/chat/completions']);
  });

  test('does not take an unknown model for a missing API', async () => {
    const { server, ask } = await chatRig();
    server.routes['/v1/responses'] = { status: 404, body: { error: 'model "x" not found' } };
    expect((await ask('a')).problem.title).toMatch(/does not have that model/);
    expect(server.requests).toEqual([]);
  });
});

test.each([
  ['with no index', (id, call) => ({ id, function: call })],
  ['all under one index', (id, call) => ({ id, index: 0, function: call })],
  ['with no id', (_id, call) => ({ index: 0, id: '', function: call })],
  ['all under one id', (_id, call) => ({ id: 'sameid123', function: call })],
])('tells calls apart that come %s', async (_how, fragment) => {
  const { server, ask } = await chatRig();
  const deltas = ['1+1', '2+2'].map((expression, index) => ({
    tool_calls: [fragment(`abcdefgh${index}`, sum(expression))],
  }));
  server.script({ deltas }, ({ outputs }) => outputs.map((each) => JSON.parse(each).result).join());
  expect((await ask('Sums')).reply).toBe('2,4');
});

test.each([
  [
    [{ reasoning_content: 'Let me ' }, { reasoning_content: 'add.' }],
    { reasoning_content: 'Let me add.' },
  ],
  [[{ reasoning: 'Add.' }], { reasoning: 'Add.' }],
  [
    [{ extra_content: { google: { thought_signature: 's' } } }],
    { extra_content: { google: { thought_signature: 's' } } },
  ],
  [
    [{ text: 'A' }, { text: 'dd.', signature: '' }, { signature: 's' }].map((piece) => ({
      reasoning_details: [{ type: 'reasoning.text', index: 0, ...piece }],
    })),
    { reasoning_details: [{ type: 'reasoning.text', index: 0, text: 'Add.', signature: 's' }] },
  ],
])('sends thinking back in the field that it came in: %j', async (deltas, fields) => {
  const { server, ask } = await chatRig();
  const signed = { extra_content: { google: { thought_signature: 'call' } } };
  server.script({ deltas, calls: [{ ...sum('1'), ...signed }] }, 'One.');
  expect((await ask('Sum')).reply).toBe('One.');
  expect(sentBack(server)).toMatchObject({ ...fields, content: '', tool_calls: [signed] });
});

test.each([
  ["'messages.2': property 'reasoning' is unsupported", (body) => !body.messages[2].reasoning],
  [{ detail: [{ loc: ['body', 'stream_options'] }] }, (body) => !body.stream_options],
  ['Cannot use tools with stream', (body) => !body.stream],
  ['System role not supported', (body) => /^You are Sayso.*Sum$/s.test(body.messages[0].content)],
  [
    'Function call is missing a thought_signature',
    (body) => body.messages[2].tool_calls[0].extra_content,
  ],
  [
    'The `reasoning_content` must be passed back',
    (body) => body.messages[2].reasoning_content === '',
  ],
])('adapts to the refusal %j, and keeps its effort', async (message, isAdapted) => {
  const { server, ask } = await chatRig({ reasoningEffort: 'low' });
  server.script({ deltas: [{ reasoning: 'Add.' }], calls: [sum('1')] }, refusal(message), 'One.');
  expect(await ask('Sum')).toMatchObject({ reply: 'One.', calls: [{}] });
  const [, before, after] = server.requests.map(({ body }) => body);
  expect([isAdapted(before), isAdapted(after)].map(Boolean)).toEqual([false, true]);
  expect(after.reasoning_effort).toBe('low');
});

test('keeps the roles in turn after another engine, a silent tool and a failure', async () => {
  const earlier = [
    { kind: 'assistant', text: 'Your tea is ready.' },
    { kind: 'user', state: 'done', parts: textParts('Weather?') },
    { kind: 'assistant', text: 'One moment.' },
    { kind: 'tool', name: 'the weather', arguments: '', outcome: { output: 'Rain' } },
  ];
  const { server, ask } = await chatRig({}, { earlier });
  server.script(refusal('No.'), 'Yes.');
  await ask('a');
  expect((await ask('b')).reply).toBe('Yes.');
  expect(server.requests[1].body.messages.at(-1).content).toBe('a\n\nb');
});

test('goes on after a stream that stops short, and runs no half-written call', async () => {
  const { server, ask } = await chatRig();
  const delta = { content: 'It is', tool_calls: [{ index: 0, function: sum('1') }] };
  // A model's first answer is held back whole, so none of it would have been said.
  server.script('Hello.');
  await ask('Hi');
  server.script({ status: 200, body: `data: ${JSON.stringify({ choices: [{ delta }] })}\n\n` });
  server.script('cold.', { calls: [sum('1')], finish: 'length' });
  expect(await ask('a')).toMatchObject({ reply: 'It is cold.', calls: [] });
  expect(await ask('b')).toMatchObject({ reply: expect.stringContaining('cut off'), calls: [] });
});

test('sends strict schemas where the service is OpenAI', async () => {
  const { server, services, ask } = await chatRig({ answerApi: 'chat' });
  Object.assign(services.values, { answerUrl: '', baseUrl: server.baseUrl });
  server.script('Hello.');
  await ask('Hi');
  expect(server.requests[0].body.tools[0].function.strict).toBe(true);
});

test.each([
  ['Lisbon lies on the', /reached its length limit.*not read aloud:\n\nLisbon lies on the$/],
  ['Okay, the user wants', /reached its length limit while it seemed to be thinking.*show\.$/],
])('says why the first answer %j, which was cut off, is not spoken', async (content, why) => {
  const { server, ask } = await chatRig();
  server.script({ deltas: [{ content }], finish: 'length' });
  const note = vi.fn();
  const { reply } = await ask('Where?', { note });
  expect(reply).toBe('The model’s answer was cut off before it was finished.');
  expect(note.mock.calls).toEqual([['Answer held back', expect.stringMatching(why)]]);
});

test('reads what it knows of OpenAI’s models once', async ({ onTestFinished }) => {
  const { server, services, ask } = await chatRig({ answerApi: 'chat' });
  Object.assign(services.values, { answerUrl: '', baseUrl: server.baseUrl });
  const read = vi.spyOn(StoredList.prototype, 'read');
  onTestFinished(() => read.mockRestore());
  server.script('One.', 'Two.');
  await ask('a');
  expect((await ask('b')).reply).toBe('Two.');
  expect(read).toHaveBeenCalledTimes(1);
});
