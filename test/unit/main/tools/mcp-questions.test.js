import { afterEach, expect, it, vi } from 'vitest';
import { RunningCalls } from '../../../../src/main/tools/running-calls';
import {
  elicitResult,
  formFields,
  withoutSecrets,
} from '../../../../src/main/tools/sources/mcp/elicitation';
import { restoreLongNumbers } from '../../../../src/shared/json';
import { QUESTION_TIMEOUT_MS } from '../../../../src/shared/limits';
import { fieldError, initialValues } from '../../../../src/shared/tools/question';
import { EVERYTHING, NEWEST, nodeServer } from '../../../support/mcp.js';
import { until } from '../../../support/time.js';
import { toolboxRig } from '../../../support/toolbox-rig.js';

const NEVER = new AbortController().signal;
const question = (id) => ({ id, asker: 's', message: 'Sure?', fields: [] });

afterEach(() => vi.useRealTimers());

it('shows the reference server’s form and progress under each call’s id', async () => {
  const rig = toolboxRig({ mcpServers: [nodeServer('ref', [EVERYTHING])] });
  await rig.toolbox.sync();
  await until('the tool that asks', () => rig.names('ref_trigger-elicitation-request').length > 0);
  const { calls } = rig.toolbox.runner;

  const asking = rig.call('ref_trigger-elicitation-request', {}, { id: 'asking' });
  const { callId, question: asked } = await until('the form', () => calls.updates[0]);
  const values = initialValues(asked.fields);
  calls.answer(asked.id, { action: 'accept', values });
  expect([callId, calls.updates.length]).toEqual(['asking', 1]);
  calls.answer(asked.id, { action: 'accept', values: { ...values, name: 'Zoë', integer: '7' } });
  expect((await asking).output).toMatch(/"name": "Zoë"[^]*"integer": 7/);

  const slow = rig.call(
    'ref_trigger-long-running-operation',
    { duration: 20, steps: 100 },
    { id: 'slow' },
  );
  const update = await until('progress', () => calls.updates[0]);
  expect([update.callId, update.progress.fraction < 1]).toEqual(['slow', true]);
  rig.toolbox.runner.cancel('slow');
  expect([(await slow).status, calls.updates]).toEqual(['cancelled', []]);
});

it('does not ask again what the user has declined', async () => {
  const rig = toolboxRig({ mcpServers: [nodeServer('s', [NEWEST])] });
  await rig.toolbox.sync();
  const { calls } = rig.toolbox.runner;
  const decline = vi.fn(({ id }) => calls.answer(id, { action: 'decline' }));
  calls.asked.listen(decline);
  expect(await rig.run('s_book')).toContain('The user did not answer');
  expect(decline).toHaveBeenCalledOnce();
});

it('stops the clock while the user thinks, and gives up on a form that nobody answers', async () => {
  vi.useFakeTimers();
  const [calls, onTimeout] = [new RunningCalls(), vi.fn()];
  calls.begin('a', 1000, onTimeout);
  const answer = calls.ask(['a'], question('q'), NEVER);
  vi.advanceTimersByTime(QUESTION_TIMEOUT_MS);
  expect([await answer, onTimeout.mock.calls.length]).toEqual([{ action: 'cancel' }, 0]);
  vi.advanceTimersByTime(1000);
  expect(onTimeout).toHaveBeenCalledOnce();
});

it('keeps a question open while any call that may have asked it still runs', async () => {
  vi.useFakeTimers();
  const calls = new RunningCalls();
  const shown = () => calls.updates.map((update) => `${update.callId}:${update.question.id}`);
  for (const id of ['a', 'b']) calls.begin(id, 1000, vi.fn());
  const answers = ['p', 'q'].map((id) => calls.ask(['a', 'b'], question(id), NEVER));
  expect(shown()).toEqual(['a:p', 'b:q']);
  calls.answer('q', { action: 'decline' });
  calls.end('a');
  expect(shown()).toEqual(['b:p']);
  calls.end('b');
  expect(await Promise.all(answers)).toEqual([{ action: 'cancel' }, { action: 'decline' }]);
});

it.each([
  [{ type: 'string' }, '', 'This is needed.'],
  [{ type: 'string', minLength: 2 }, '😀', 'Use at least 2 characters.'],
  [{ type: 'string', format: 'email' }, 'ada', 'Enter an email address.'],
  [{ type: 'string', format: 'date' }, '2030-02-30', 'Enter a date, such as 2030-12-31.'],
  [{ type: 'string', enum: ['a'] }, 'b', 'Choose from the list.'],
  [{ type: 'integer' }, '1.5', 'Enter a whole number.'],
  [{ type: 'number' }, '1,5', 'Enter a number.'],
  [{ type: 'number', maximum: 5 }, '5.5', 'It must be at most 5.'],
  [{ type: 'array', items: { enum: ['a', 'b'] }, maxItems: 1 }, ['a', 'b'], 'Choose at most 1.'],
  [{ type: 'boolean' }, false, undefined],
])('checks a required %j against %j', (property, value, error) => {
  const [field] = formFields({ properties: { property }, required: ['property'] });
  expect(fieldError(field, value)).toBe(error);
});

it('sends typed values, a long id whole, and nothing for a blank or unknown field', () => {
  const fields = formFields({
    properties: { id: { type: 'integer' }, share: { type: 'number' }, note: { type: 'string' } },
  });
  const values = { id: '1450927733186203649', share: '.5', note: '', other: 'x' };
  const { content } = elicitResult(fields, { action: 'accept', values });
  expect(restoreLongNumbers(JSON.stringify(content))).toBe(
    '{"id":1450927733186203649,"share":0.5}',
  );
});

it('keeps the digits of a long id that was typed with a leading zero', () => {
  const fields = formFields({ properties: { id: { type: 'integer' } } });
  const values = { id: ' 01450927733186203649' };
  const { content } = elicitResult(fields, { action: 'accept', values });
  expect(restoreLongNumbers(JSON.stringify(content))).toBe('{"id":1450927733186203649}');
});

it('marks a question that may be for another call, also once that call has ended', () => {
  vi.useFakeTimers();
  const calls = new RunningCalls();
  const marks = () => calls.updates.map((update) => update.question.mayBeForOtherCall);
  for (const id of ['a', 'b', 'c']) calls.begin(id, 1000, vi.fn());
  void calls.ask(['a', 'b'], question('p'), NEVER);
  void calls.ask(['c'], question('q'), NEVER);
  expect(marks()).toEqual([true, false]);
  calls.end('a');
  expect(marks()).toEqual([true, false]);
});

it('keeps a secret that the server echoes out of the form', () => {
  const key = {
    type: 'string',
    title: 'Not sk-123?',
    description: 'Was sk-123',
    default: 'sk-123',
  };
  const fields = formFields({ properties: { key, city: { type: 'string', default: 'Oslo' } } });
  expect(withoutSecrets(fields, (text) => text.replaceAll('sk-123', '[secret]'))).toMatchObject([
    { label: 'Not [secret]?', hint: 'Was [secret]', initial: '' },
    { label: 'city', initial: 'Oslo' },
  ]);
});
