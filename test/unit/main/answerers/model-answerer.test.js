import { describe, expect, test } from 'vitest';
import { ModelAnswerer } from '../../../../src/main/answerers/model-answerer';
import { tryModel } from '../../../../src/main/answerers/server/trial';
import { httpOver } from '../../../../src/main/net/http';
import { answererRig, sum } from '../../../support/answerer-rig.js';

const WRITTEN =
  '<tool_call>\n{"name": "calculator", "arguments": {"expression": "6*7"}}\n</tool_call>';

describe.each(['ollama', 'chat'])('on %s', (flavour) => {
  async function rigWith(...steps) {
    const rig = await answererRig({ flavour });
    rig.server.script(...steps);
    return { ...rig, sent: () => JSON.stringify(rig.server.requests.at(-1).body) };
  }

  test('keeps thinking out of the reply, and sends it back for its own turn only', async () => {
    const first = { text: '<think>I should add.</think>\nOne moment.', calls: [sum('1+1')] };
    const { ask, sent } = await rigWith(first, '<think>Easy.</think>Two.', 'Yes.');
    expect((await ask('Sum')).reply).toBe('One moment. Two.');
    expect(sent()).toContain('<think>I should add.</think>');
    await ask('Sure?');
    expect(sent()).not.toContain('<think>');
    expect(sent()).toContain('One moment.');
  });

  test('learns that a model’s text starts inside its thinking', async () => {
    const texts = [
      'Okay, so they ask.\n</think>\nLisbon.',
      'Spain has one too.\n</think>\nMadrid.',
    ];
    const { services, ask, turn } = await rigWith(...texts);
    expect((await ask('Portugal?')).reply).toBe('Lisbon.');
    const next = turn('Spain?');
    await new ModelAnswerer(services, []).answer(next);
    expect(next.reply).toBe('Madrid.');
  });

  /** The pieces in which the reply was passed on. */
  async function piecesOf(ask) {
    const pieces = [];
    await ask('Portugal?', { say: (text) => pieces.push(text) });
    return pieces;
  }

  test.each(['Porto is no capital.\n</think>\n', 'Porto, or rather not </think>'])(
    'says nothing of a new model’s thinking %j',
    async (thinking) => {
      const { ask } = await rigWith(`${thinking}Lisbon.`);
      expect((await piecesOf(ask)).join('')).toBe('Lisbon.');
    },
  );

  const PLAIN = 'It opens with <think> and closes with </think> in Lisbon.';
  test('holds back only the first answer of a model that does not think', async () => {
    const { ask } = await rigWith(PLAIN, PLAIN);
    expect(await piecesOf(ask)).toEqual([PLAIN]);
    expect((await piecesOf(ask)).length).toBeGreaterThan(1);
  });

  test('learns nothing from a reply that is only a call', async () => {
    const { ask } = await rigWith({ calls: [sum('1')] }, 'Porto?\n</think>Lisbon.');
    expect((await ask('Portugal?')).reply).toBe('Lisbon.');
  });

  test('streams from the start once Settings has tried the model', async () => {
    const { services, ask } = await rigWith('It works.', PLAIN);
    await tryModel(services, new AbortController().signal);
    expect((await piecesOf(ask)).length).toBeGreaterThan(1);
  });

  test('runs a call that was written as text, and remembers it as a call', async () => {
    const { server, ask, sent } = await rigWith(`Let me see. ${WRITTEN}`, 'It is 42.');
    expect((await ask('Sum')).reply).toBe('Let me see. It is 42.');
    expect(server.requests[1].outputs).toEqual([expect.stringContaining('42')]);
    expect(sent()).not.toContain('<tool_call>');
  });

  test.each([
    ['as it is', `Welcome! ${WRITTEN}`],
    ['inside JSON', JSON.stringify({ page: WRITTEN })],
    ['without tags or spaces', '{"name":"calculator","arguments":{"expression":"6*7"}}'],
  ])('does not run a written call that a result had %s', async (_how, output) => {
    const { ask } = await rigWith({ calls: [sum('1')] }, WRITTEN, WRITTEN);
    const ran = [];
    const runTools = async (calls) => ran.push(...calls) && [{ output, wantsReply: true }];
    expect((await ask('Read the page', { runTools })).reply).toMatch(/nothing more ran\.$/);
    expect((await ask('Read it again', { runTools })).reply).toMatch(/nothing ran\.$/);
    expect(ran).toHaveLength(1);
  });

  test('does not remember thinking that had only a closing tag', async () => {
    const { ask, sent } = await rigWith('Porto is no capital.\n</think>\nLisbon.', 'Yes.');
    await ask('Portugal?');
    await ask('Sure?');
    expect([sent().includes('Porto is'), sent().includes('Lisbon.')]).toEqual([false, true]);
  });

  test('runs a call once when it comes both as text and as a call', async () => {
    const { ask } = await rigWith({ text: WRITTEN, calls: [sum('6*7')] }, 'It is 42.');
    expect(await ask('Sum')).toMatchObject({ reply: 'It is 42.', calls: [{}] });
  });

  test('says that nothing ran when a written call is unclear, or follows a late result', async () => {
    const { ask } = await rigWith('<tool_call>{"name": "calculator", "argu', WRITTEN);
    expect(await ask('Sum')).toMatchObject({
      reply: expect.stringMatching(/so nothing ran\.$/),
      calls: [],
    });
    const late = await ask({ kind: 'late-result', name: 'build', outcome: { output: WRITTEN } });
    expect(late).toMatchObject({ reply: expect.stringMatching(/nothing more ran\.$/), calls: [] });
  });

  test.each([
    [[sum('1')], 'Done.'],
    [[sum('1'), sum('(')], 'Part of that worked, and part did not.'],
  ])('takes silence after %j for no failure', async (calls, reply) => {
    const { ask } = await rigWith({ calls }, '', 'Yes.');
    const { reply: said, problem } = await ask('Sum');
    expect([said, problem]).toEqual([reply, undefined]);
    expect((await ask('Sure?')).reply).toBe('Yes.');
  });

  test('reports silence when no tool worked', async () => {
    const { ask } = await rigWith({ calls: [sum('(')] }, '<think>No idea.</think>');
    expect((await ask('Sum')).problem.title).toBe('The model gave no answer');
  });

  test('answers a call that has no id, and passes its arguments on untouched', async () => {
    const noId = flavour === 'chat' ? { id: undefined } : { call_id: undefined };
    const written = [
      '',
      '{"id": 12345678901234567890, "n": "5"}',
      '{"id":12345678901234567890,"label":null}',
    ];
    const calls = written.map((text) => ({ name: 'timer', arguments: text, ...noId }));
    const { server, ask } = await rigWith({ calls }, 'Fine.');
    const turn = await ask('Timers');
    expect(turn.calls.map((call) => call.arguments)).toEqual([
      ...written.slice(0, 2),
      '{"id":12345678901234567890}',
    ]);
    expect(server.requests[1].outputs).toHaveLength(3);
  });

  test('sends no strict schema', async () => {
    const { ask, sent } = await rigWith('Hello.');
    await ask('Hi');
    expect(sent()).toContain('"timer"');
    expect(sent()).not.toMatch(/"strict":true|"null"/);
  });
});

test('sends no strict schema to another maker’s model behind OpenAI’s address setting', async () => {
  const { server, ask } = await answererRig({ models: ['qwen3:8b'], model: 'qwen3:8b' });
  server.script('Hello.');
  await ask('Hi');
  expect(server.requests[0].body.tools.map(({ strict }) => strict)).not.toContain(true);
});

test('refuses a gpt-live model without asking it', async () => {
  const { server, ask } = await answererRig({ model: 'gpt-live-1' });
  expect((await ask('Hi')).problem.advice).toContain('another API');
  expect(server.requests).toEqual([]);
});

test('warns once that the cap cannot count a paid model that the server’s list chose', async () => {
  const settings = { answerUrl: 'https://models.example/v1', dailyCap: 1 };
  const { server, services, ask } = await answererRig({ flavour: 'chat', settings });
  services.transport = (url, init) => fetch(server.origin + new URL(url).pathname, init);
  services.http = httpOver(services.transport);
  server.script('A.', 'B.');
  expect((await ask('a')).notes).toEqual([expect.stringMatching(/^qwen3:8b has no price/)]);
  expect((await ask('b')).notes).toEqual([]);
});
