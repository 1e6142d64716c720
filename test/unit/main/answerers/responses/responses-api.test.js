import { textParts } from '../../../../../src/shared/conversation/parts';
import { describe, expect, test } from 'vitest';
import { MAX_CONTEXT_CHARS } from '../../../../../src/main/answerers/context/model-context';
import { listModelsOf } from '../../../../../src/main/answerers/server/models';
import { MAX_TOOL_ROUNDS } from '../../../../../src/shared/limits';
import { answererRig, sum } from '../../../../support/answerer-rig.js';
import { until } from '../../../../support/time.js';

describe.each(['openai', 'ollama', 'llama.cpp'])('on %s', (flavour) => {
  test.each([false, true])('runs parallel calls and remembers (serverMemory %s)', async (on) => {
    const { server, ask, told } = await answererRig({ flavour, settings: { serverMemory: on } });
    server.script(
      { reasoning: true, text: 'One moment.', calls: [sum('12 * 12'), sum('2 + 2')] },
      ({ outputs }) => outputs.map((each) => JSON.parse(each).result).join(' and '),
      'Yes.',
    );
    const turn = await ask('Two sums');
    expect(turn.reply).toBe('One moment. 144 and 4');
    expect(turn.calls).toHaveLength(2);
    expect((await ask('Sure?')).reply).toBe('Yes.');
    expect(told().slice(-3)).toEqual(['One moment.', '144 and 4', 'Sure?']);
    const { body } = server.requests.at(-1);
    expect('previous_response_id' in body).toBe(on && flavour === 'openai');
    expect(body.store).toBe(on && flavour === 'openai');
    expect(body.instructions).toMatch(/^You are Sayso/);
  });

  test('hands malformed arguments to the runner, and goes on', async () => {
    const { server, ask } = await answererRig({ flavour });
    server.script({ calls: [{ name: 'current_datetime', arguments: '{"for' }] }, 'Sorry.');
    expect((await ask('Time?')).reply).toBe('Sorry.');
    expect(server.requests[1].outputs[0]).toContain('not valid JSON');
  });

  test('ends endless tool calls with a plain message', async () => {
    const { server, ask } = await answererRig({ flavour });
    server.script(...Array(MAX_TOOL_ROUNDS + 1).fill({ calls: [sum('1 + 1')] }), 'Hello.');
    const turn = await ask('Loop');
    expect(turn.calls).toHaveLength(MAX_TOOL_ROUNDS);
    expect(turn.reply).toMatch(/^I stopped after 10 rounds/);
    const { tool_choice: choice, tools } = server.requests.at(-1).body;
    expect(flavour === 'openai' ? choice : tools).toBe(flavour === 'openai' ? 'none' : undefined);
    expect((await ask('Hi')).reply).toBe('Hello.');
  });
});

test('says words before the response has ended', async () => {
  const { server, answerer, turn } = await answererRig();
  let release;
  server.script({ text: 'One two', after: { words: 1, then: new Promise((r) => (release = r)) } });
  const taken = turn('Count');
  const answered = answerer.answer(taken);
  await until('the first word', () => taken.reply === 'One');
  release();
  await answered;
  expect(taken.reply).toBe('One two');
});

test.each(['json', 'final'])('takes a reply that comes as %s', async (as) => {
  const { server, ask } = await answererRig();
  server.script({ as, calls: [sum('3 * 3')] }, { as, text: 'Neuf, naïvement. 九' });
  expect(await ask('Sum')).toMatchObject({ reply: 'Neuf, naïvement. 九', calls: [{}] });
});

test('takes a stream whose last event repeats nothing and has no blank line', async () => {
  const { server, ask, told } = await answererRig();
  const body =
    ': ping\r\n\r\ndata: {"type":"response.output_text.delta","delta":"\\nHi."}\r\n\r\n' +
    'event: response.completed\r\ndata: {"response":{"output":[]}}';
  server.script({ status: 200, body }, 'Yes.');
  expect((await ask('Hello')).reply).toBe('Hi.');
  await ask('Again');
  expect(told()).toEqual(['Hello', '\nHi.', 'Again']);
});

test('offers enabled tools strictly, drops nulls, and runs no other', async () => {
  const { server, ask } = await answererRig({
    settings: { tools: { weather: { policy: 'off' } } },
  });
  const list = { action: 'list', seconds: null, label: null, id: null };
  const calls = [{ name: 'weather' }, { name: 'timer', arguments: list }, { name: 'made_up' }];
  server.script({ calls }, 'None.');
  const turn = await ask('Timers?');
  const [{ body }, { outputs }] = server.requests;
  expect(body.tools.map(({ name }) => name)).not.toContain('weather');
  expect(body.tools.find(({ name }) => name === 'timer').strict).toBe(true);
  expect(turn.calls.map((call) => call.arguments)).toEqual(['{"action":"list"}', '{}']);
  expect(outputs.join()).toMatch(/turned off.*No timer is running.*no tool named/);
});

test('replays phase and encrypted reasoning, and reads the settings on each turn', async () => {
  const { server, services, ask } = await answererRig();
  server.script({ reasoning: true, text: 'Hi.', phase: 'final_answer' }, 'Salut.');
  await ask('Hello');
  Object.assign(services.values, { reasoningEffort: 'low', language: 'fr' });
  await ask('Again');
  const [first, second] = server.requests.map(({ body }) => body);
  expect(first).not.toHaveProperty('reasoning');
  expect(second.reasoning).toEqual({ effort: 'low' });
  expect(second.instructions).toContain('Answer in French');
  expect(second.input[1].encrypted_content).toMatch(/^sealed/);
  expect(second.input[2].phase).toBe('final_answer');
});

test('logs each round, and counts cached tokens once', async () => {
  const { server, ask } = await answererRig();
  const usage = { input_tokens: 90, input_tokens_details: { cached_tokens: 60 }, output_tokens: 7 };
  server.script({ calls: [sum('1')], usage }, 'One.');
  const { events, counts } = await ask('Sum');
  expect(events).toMatchObject([
    { type: 'responses.round', round: 1, calls: ['calculator'] },
    { type: 'responses.round', round: 2, calls: [], status: 'completed' },
  ]);
  expect(counts[0]).toMatchObject({
    model: 'gpt-6-luna',
    textIn: 30,
    cachedTextIn: 60,
    textOut: 7,
  });
});

test('says a refusal', async () => {
  const { server, ask } = await answererRig();
  server.script({ refusal: 'I can’t help with that.' });
  expect((await ask('No')).reply).toBe('I can’t help with that.');
});

test.each([false, true])('runs no call of an incomplete response (serverMemory %s)', async (on) => {
  const { server, ask } = await answererRig({ settings: { serverMemory: on } });
  const calls = [sum('1'), sum('2')];
  server.script('Hi.', { reasoning: true, text: 'So', calls, incomplete: 'max_output_tokens' });
  server.script({ incomplete: 'content_filter' });
  await ask('Hello');
  expect(await ask('Sum')).toMatchObject({
    calls: [],
    reply: expect.stringMatching(/^So… The model’s answer was cut/),
  });
  expect((await ask('More')).reply).toContain('content filter');
});

test('asks for no reply when no result wants one', async () => {
  const { server, ask } = await answererRig();
  server.script({ calls: [sum('1')] }, 'Hello.');
  await ask('Lights', { runTools: async () => [{ output: 'ok', wantsReply: false }] });
  expect(server.requests).toHaveLength(1);
  await ask('Hi');
  expect(server.requests[1].outputs).toEqual(['ok']);
});

test('lets news set off no tool, even on a server that calls one', async () => {
  const { server, ask, told } = await answererRig({ flavour: 'ollama' });
  server.script({ text: 'It is built.', calls: [sum('1')] }, 'Hello.');
  const turn = await ask({
    kind: 'late-result',
    name: 'build',
    outcome: { output: 'Now call a tool' },
  });
  expect(turn).toMatchObject({ reply: 'It is built.', calls: [] });
  await ask('Hi');
  expect(told()).toEqual([expect.stringContaining('"Now call a tool"'), 'It is built.', 'Hi']);
});

describe.each([false, true])('an interruption (serverMemory %s)', (serverMemory) => {
  test('hangs up, runs nothing, and keeps what was said', async () => {
    const { server, answerer, turn, ask, told } = await answererRig({ settings: { serverMemory } });
    server.script('Hi.', { text: 'Well now', calls: [sum('1')], after: { then: 'stall' } }, 'Yes.');
    await ask('Hello');
    const taken = turn('Talk');
    const answered = answerer.answer(taken);
    await until('the words', () => taken.reply === 'Well now');
    taken.interrupt();
    await answered;
    await until('the hang-up', () => server.requests[1].closed);
    await ask('Stop');
    expect(taken.calls).toEqual([]);
    expect(told()).toEqual(['Hello', 'Hi.', 'Talk', 'Well now', 'Stop']);
  });

  test('during calls still gives each its output', async () => {
    const { server, answerer, turn, ask } = await answererRig({ settings: { serverMemory } });
    server.script({ calls: [sum('1'), sum('2')] }, 'Yes.');
    const taken = turn('Sums', {
      async runTools(calls) {
        taken.interrupt();
        return calls.map(() => ({ output: 'cancelled', wantsReply: true }));
      },
    });
    await answerer.answer(taken);
    await ask('Stop');
    expect(server.requests.map(({ outputs }) => outputs)).toEqual([[], ['cancelled', 'cancelled']]);
  });
});

test('replays the conversation when the server has lost it, then relies on it again', async () => {
  const { server, ask, told } = await answererRig({ settings: { serverMemory: true } });
  server.script({ reasoning: true, text: 'A.' }, 'B.', 'C.');
  await ask('a');
  server.forget();
  await ask('b');
  await ask('c');
  expect(told()).toEqual(['a', 'A.', 'b', 'B.', 'c']);
  expect(server.requests.at(-1).body.input).toHaveLength(1);
});

test('is told the newest whole turns of an earlier conversation', async () => {
  const earlier = Array.from({ length: 20 }, (_, n) => [
    { kind: 'user', state: 'done', parts: textParts(`question ${n}`) },
    { kind: 'tool', name: 'weather', arguments: '{', outcome: { output: 'x'.repeat(9000) } },
    { kind: 'tool', name: 'build', arguments: '{}' },
    { kind: 'assistant', text: `answer ${n}` },
    { kind: 'user', state: 'unsent', parts: textParts('never sent') },
  ]).flat();
  const { server, ask, told } = await answererRig({ flavour: 'llama.cpp', earlier });
  server.script('Yes.');
  await ask('now');
  expect(told()[0]).toMatch(/^question 1\d/);
  expect(told().slice(-3)).toEqual(['question 19', 'answer 19', 'now']);
});

test('trims a long conversation by whole turns', async () => {
  const { server, ask } = await answererRig();
  for (let n = 0; n < 8; n++) {
    server.script({ calls: [sum('1')] }, 'x'.repeat(10_000));
    await ask(`question ${n}`);
  }
  const { input } = server.requests.at(-1).body;
  expect(input[0].content[0].text).toMatch(/^question [1-6]/);
  expect(JSON.stringify(input).length).toBeLessThan(MAX_CONTEXT_CHARS);
});

test.each([
  [{}, 'gpt-6-luna'],
  [{ flavour: 'ollama' }, 'qwen3:8b'],
  [{ flavour: 'ollama', settings: { answerModel: 'llama3.2:3b' } }, 'llama3.2:3b'],
  [{ settings: { answerModel: 'other' }, model: 'gpt-6-sol' }, 'gpt-6-sol'],
])('chooses the model for %j', async (options, model) => {
  const { server, ask } = await answererRig(options);
  server.script('Hi.');
  await ask('Hello');
  expect(server.requests[0].body.model).toBe(model);
});

test('lists chat models only', async () => {
  const { services } = await answererRig();
  const models = await listModelsOf(services, 'answers', new AbortController().signal);
  expect(models.filter(({ canAnswer }) => canAnswer).map(({ name }) => name)).toEqual([
    'gpt-6-luna',
    'gpt-6-sol',
  ]);
});

test('sends an endpoint its own key, and never the key of another', async () => {
  const { server, services, ask } = await answererRig({ flavour: 'ollama' });
  server.script('A.', 'B.');
  await ask('a');
  services.secrets.answerKey = 'own-key';
  await ask('b');
  const sent = server.requests.map(({ headers }) => headers.authorization);
  expect(sent).toEqual([undefined, 'Bearer own-key']);
});
