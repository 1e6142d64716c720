import { describe, expect, test } from 'vitest';
import { askContextSize } from '../../../../../src/main/answerers/context/context-size';
import { modelServer } from '../../../../../src/main/answerers/server/model-server';
import { answererRig, refusal, sum } from '../../../../support/answerer-rig.js';

const LONG = 'Otters hold hands while they sleep, so that they do not drift apart. '.repeat(230);
const giving = (...outputs) => ({
  runTools: async () => outputs.map((output) => ({ output, wantsReply: true })),
});
/** At 3.5 characters a token, which is not how Sayso estimates. */
const tokensIn = ({ body }) => JSON.stringify(body).length / 3.5;
const ollamaWith = (size) => ({ body: { models: [{ name: 'qwen3:8b', context_length: size }] } });

describe.each(['ollama', 'chat'])('with 4,096 tokens on %s', (flavour) => {
  const rigWith = () => answererRig({ flavour, settings: { contextTokens: 4096 } });

  test('keeps the question and short results whole, and cuts the long ones', async () => {
    const { server, ask } = await rigWith();
    server.script({ calls: [sum('1'), sum('2'), sum('3')] }, 'They do.');
    const turn = await ask('Do otters hold hands?', giving(LONG, 'Short.', '水獺'.repeat(2700)));
    const last = server.requests[1];
    expect(tokensIn(last)).toBeLessThan(4096);
    expect(JSON.stringify(last.body)).toContain('Do otters hold hands?');
    expect(last.outputs).toEqual([
      expect.stringMatching(/^Otters hold.{500,}was cut/),
      'Short.',
      expect.stringMatching(/^水獺.{100,1500}was cut/),
    ]);
    expect(turn.notes).toEqual([
      expect.stringMatching(/4,096 tokens.*part of a tool’s result.*larger/),
    ]);
  });

  test('drops the oldest turns, and says so once', async () => {
    const { server, ask } = await rigWith();
    const notes = [];
    for (let n = 0; n < 8; n++) {
      server.script(LONG.slice(0, 2000));
      notes.push(...(await ask(`question ${n}`)).notes);
    }
    expect(Math.max(...server.requests.map(tokensIn))).toBeLessThan(4096);
    const sent = JSON.stringify(server.requests.at(-1).body);
    expect([0, 6, 7].map((n) => sent.includes(`question ${n}`))).toEqual([false, true, true]);
    expect(notes).toEqual([expect.stringContaining('the oldest turns')]);
  });

  test('offers the tools that fit, first those that the question names', async () => {
    const { server, ask } = await rigWith();
    const tool = (name) => ({
      name,
      description: LONG.slice(0, 400),
      parameters: { type: 'object' },
      enabled: true,
    });
    const tools = [...Array.from({ length: 80 }, (_, n) => tool(`t${n}`)), tool('dim_lights')];
    server.script('Fine.');
    const { notes } = await ask('Lights, please', { tools });
    expect(tokensIn(server.requests[0])).toBeLessThan(4096);
    expect(JSON.stringify(server.requests[0].body.tools)).toContain('dim_lights');
    expect(notes[0]).toMatch(/\d+ of the 81 tools/);
  });

  test('refuses a question that cannot fit, and answers the next', async () => {
    const { server, ask } = await rigWith();
    expect((await ask(LONG)).problem).toMatchObject({
      title: 'The request is too long for that model',
      advice: expect.stringContaining('larger context'),
    });
    server.script('Hello.');
    expect((await ask('Hi')).reply).toBe('Hello.');
    expect(server.requests).toHaveLength(1);
  });
});

test('asks Ollama for its size on each turn that needs it, and says how to raise it', async () => {
  const { server, ask } = await answererRig({ flavour: 'chat' });
  server.script('Hi.', { calls: [sum('1')] }, 'Yes.', { calls: [sum('1')] }, 'Yes.');
  server.routes['/api/ps'] = ollamaWith(4096);
  await ask('Hello');
  expect(server.paths).not.toContain('/api/ps');
  expect((await ask('Otters?', giving(LONG))).notes[0]).toContain('OLLAMA_CONTEXT_LENGTH');
  server.routes['/api/ps'] = ollamaWith(32_768);
  await ask('Again', giving(LONG));
  expect(server.requests.at(-1).outputs).toEqual([LONG, LONG]);
});

test.each([
  [{ status: 500, error: { message: 'no user query found in messages' } }, 'OLLAMA_CONTEXT_LENGTH'],
  [refusal('the request exceeds the available context size', { n_ctx: 4096 }), '4,096'],
  [refusal("This model's maximum context length is 4096 tokens."), '4,096'],
  [refusal('The prompt is too long'), 'part of a tool’s result'],
  [refusal('It exceeds the context size'), 'part of a tool’s result'],
])('shortens the request after %j, and runs no tool again', async (tooLong, words) => {
  const { server, ask, waits } = await answererRig({ flavour: 'chat' });
  server.script({ calls: [sum('1')] }, tooLong, 'They do.');
  const { reply, notes } = await ask('Otters?', giving(LONG));
  expect([reply, waits, notes]).toEqual(['They do.', [], [expect.stringContaining(words)]]);
  const { length } = server.requests[2].outputs[0];
  expect([length > 2000, length < LONG.length * 0.7]).toEqual([true, true]);
});

test.each([
  [{ '/api/ps': { body: { models: [] } } }, 4096],
  [{ '/v1/models': { body: { data: [{ id: 'qwen3:8b', owned_by: 'library' }] } } }, 4096],
  [{ '/props': { body: { default_generation_settings: { n_ctx: 2048 } } } }, 2048],
  [
    { '/api/v0/models': { body: { data: [{ id: 'qwen3:8b', loaded_context_length: 8000 }] } } },
    8000,
  ],
  [{ '/v1/models': { body: { data: [{ id: 'qwen3:8b', max_model_len: 9000 }] } } }, 9000],
  [{}, undefined],
])('finds the context size in %j', async (routes, tokens) => {
  const { server, services, turn } = await answererRig({ flavour: 'chat' });
  Object.assign(server.routes, routes);
  const size = await askContextSize(
    services.http,
    await modelServer(services),
    'qwen3:8b',
    turn('').signal,
  );
  expect(size?.tokens).toBe(tokens);
});

test('asks again a question that was too long, since the context may have been raised', async () => {
  const { server, ask, retry } = await answererRig({ flavour: 'chat' });
  server.script(refusal("This model's maximum context length is 4096 tokens."), 'They do.');
  expect((await ask(LONG)).problem.title).toMatch(/too long/);
  expect((await retry(LONG)).reply).toBe('They do.');
});

test('has Ollama load the model, which settles its size', async () => {
  const { server, ask } = await answererRig({ flavour: 'chat' });
  server.routes['/api/ps'] = () =>
    server.paths.includes('/api/generate') ? ollamaWith(32_768) : { body: { models: [] } };
  server.script('Yes.');
  expect(await ask(LONG)).toMatchObject({ reply: 'Yes.', notes: [] });
});
