import { expect, test } from 'vitest';
import { answererRig, KEY, refusal, sum } from '../../../../support/answerer-rig.js';

const down = { status: 503, body: '<html>Bad gateway</html>' };
const busy = (headers) => ({ status: 429, error: { code: 'rate_limit_exceeded' }, headers });

test.each([
  [{ 'retry-after': '3' }, 3000],
  [{ 'retry-after': '3', 'retry-after-ms': '2500' }, 2500],
  [{ 'retry-after': 'Mon, 01 Jan 2024 00:00:07 GMT', date: 'Mon, 01 Jan 2024 00:00:00 GMT' }, 7000],
  [{ 'retry-after': 'soon' }, 500],
])('waits as long as %j says', async (headers, waitMs) => {
  const { server, ask, waits } = await answererRig();
  server.script(busy(headers), 'Hello.');
  expect((await ask('Hi')).reply).toBe('Hello.');
  expect(waits).toEqual([waitMs]);
});

test('reports a long Retry-After at once', async () => {
  const { server, ask, waits } = await answererRig();
  server.script(busy({ 'retry-after': '90' }));
  expect((await ask('Hi')).problem.advice).toBe('Try again in 90 seconds.');
  expect(waits).toEqual([]);
});

test('stops waiting when interrupted', async () => {
  const wait = async (_ms, signal) => (taken.interrupt(), signal.throwIfAborted());
  const { server, answerer, turn } = await answererRig({ clock: { wait } });
  server.script(down);
  const taken = turn('Hi');
  await answerer.answer(taken);
  expect(server.requests).toHaveLength(1);
});

test('runs a tool once, through broken streams, failures and a retry by the user', async () => {
  const { server, ask, retry, waits, told } = await answererRig();
  const calls = [sum('6 * 7')];
  server.script({ calls, after: { then: 'break' } }, { calls }, down, down, down, 'It is 42.');
  const failed = await ask('Sum');
  expect(failed).toMatchObject({
    problem: { title: 'The service is having trouble' },
    calls: [{}],
  });
  expect(waits).toEqual([500, 500, 2000]);
  expect(await retry('Sum')).toMatchObject({ reply: 'It is 42.', calls: [] });
  expect(told()).toEqual(['Sum']);
});

test.each([
  ['break', 'It is cold. Wear a coat.', 'It is cold. Wear a coat.'],
  ['end', 'Wear a coat.', 'It is cold. Wear a coat.'],
  ['end', 'a coat.', 'It is cold. Wear a coat.'],
  ['end', 'It is cold. Stay in.', 'It is cold. Wear Stay in.'],
  [{ type: 'error', code: 'server_error', message: 'Oops' }, 'a hat.', 'It is cold. Wear a hat.'],
  [{ type: 'response.failed', response: {} }, 'a hat.', 'It is cold. Wear a hat.'],
])('says no sentence twice after %j, when the model goes on "%s"', async (then, next, reply) => {
  const { server, ask, told } = await answererRig();
  server.script({ text: 'It is cold. Wear a coat.', after: { words: 4, then } }, next);
  expect((await ask('Weather?')).reply).toBe(reply);
  expect(told()[1]).toBe('It is cold. Wear');
});

test('gives up on a stalled stream, and a retry goes on from there', async () => {
  const { server, ask, retry } = await answererRig({ clock: { silenceMs: 100 } });
  const text = 'One. Two. Three.';
  server.script({ text, after: { words: 1, then: 'stall' } }, { text, as: 'json' });
  const failed = await ask('Count');
  expect(failed.reply).toBe('One.');
  expect(failed.problem.title).toMatch(/stopped answering/);
  expect((await retry('Count')).reply).toBe('Two. Three.');
});

test('gives up on a server that never starts', async () => {
  const { server, ask } = await answererRig({ clock: { startMs: 30 } });
  server.script(() => new Promise(() => {}));
  expect((await ask('Hi')).problem.title).toMatch(/stopped answering/);
});

test.each([
  [{ status: 401, error: { message: `Bad ${KEY}` } }, /refused the API key/],
  [{ status: 429, error: { code: 'insufficient_quota' } }, /out of credit/],
  [
    { status: 404, body: '404 page not found' },
    /^No Responses or Chat Completions API answers at 127/,
  ],
  [{ status: 200, body: '<html>Welcome</html>' }, /^No Responses or Chat/],
  [{ status: 200, body: { choices: [] } }, /^No Responses or Chat/],
  [{ status: 404, body: { error: 'model "x" not found' } }, /does not have that model/],
  [refusal('gemma does not support tools'), /cannot use tools/],
  [refusal('the request exceeds the available context size'), /too long/],
  [refusal(`Nope, ${KEY}`), /refused the request/],
  [{ reasoning: true }, /gave no answer/],
  [{ status: 200, body: `: ${'x'.repeat(6e6)}` }, /is too long/],
])('explains failure %# and does not retry it', async (step, title) => {
  const { server, ask } = await answererRig();
  server.script(step);
  const { problem } = await ask('Hi');
  expect(problem.title).toMatch(title);
  expect(problem.settingsPage ?? 'general').toBe('general');
  expect(JSON.stringify(problem)).not.toMatch(new RegExp(`${KEY}|Realtime`));
  expect(server.requests).toHaveLength(1);
});

test.each(['', 'qwen3:8b'])(
  'says that a local server is not running (model "%s")',
  async (model) => {
    const { server, ask, waits } = await answererRig({ flavour: 'ollama', model });
    server.stop();
    expect((await ask('Hi')).problem.title).toMatch(/^No model server is running at 127/);
    expect(waits).toEqual([]);
  },
);

test('says that a server has no model, and finds one added later', async () => {
  const { server, ask, retry } = await answererRig({ flavour: 'ollama', models: [] });
  expect((await ask('Hi')).problem.title).toMatch(/has no chat model/);
  server.models.push('new');
  server.script('Hello.');
  expect((await retry('Hi')).reply).toBe('Hello.');
});

test('does without what a model refuses, and logs it', async () => {
  const { server, ask } = await answererRig({ settings: { reasoningEffort: 'high' } });
  server.script(
    refusal('Encrypted content is not supported with this model.', { param: 'include' }),
    refusal('Unsupported parameter.', { param: 'reasoning.effort' }),
    refusal('Too many enum values.', { code: 'invalid_function_parameters' }),
    { reasoning: true, text: 'A.' },
    'B.',
  );
  const { events } = await ask('a');
  expect(events.flatMap(({ without }) => without ?? [])).toEqual([
    'encryption',
    'effort',
    'strictness',
  ]);
  expect((await ask('b')).reply).toBe('B.');
  expect(JSON.stringify(server.requests.at(-1).body)).not.toMatch(/reasoning|"strict":true/);
});

test('forgets older turns when the model’s context is full', async () => {
  const { server, ask, told } = await answererRig();
  server.script('A.', refusal('Too long.', { code: 'context_length_exceeded' }), 'B.');
  await ask('a');
  expect((await ask('b')).reply).toBe('B.');
  expect(told()).toEqual(['b']);
});

test.each([
  "Item 'rs_1' of type 'reasoning' was provided without its required following item.",
  "Item 'fc_1' of type 'function_call' was provided without its required 'reasoning' item: 'rs_1'.",
  "Item with id 'rs_1' not found. Items are not persisted when `store` is set to false.",
])('drops the reasoning items and keeps the effort after "%s"', async (message) => {
  const { server, ask } = await answererRig({ settings: { reasoningEffort: 'high' } });
  server.script(
    { reasoning: true, calls: [sum('1')] },
    refusal(message, { param: 'input' }),
    'One.',
  );
  expect((await ask('Sum')).reply).toBe('One.');
  const { input, reasoning } = server.requests[2].body;
  expect(input.map(({ type }) => type)).not.toContain('reasoning');
  expect(reasoning).toEqual({ effort: 'high' });
});

test.each([
  [401, 'Missing scopes: api.responses.write.'],
  [403, 'Country, region, or territory not supported'],
])('keeps the reason of a %i, and does not blame the typing', async (status, message) => {
  const { server, ask } = await answererRig();
  server.script({ status, error: { message } });
  const { advice, detail } = (await ask('Hi')).problem;
  expect(detail).toContain(message);
  expect(advice).not.toContain('mistyped');
});
