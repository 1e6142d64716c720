import { afterEach, expect, it, vi } from 'vitest';
import { z } from 'zod';
import { ToolRegistry } from '../../../../src/main/tools/registry';
import { ToolRunner } from '../../../../src/main/tools/runner';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

function runnerFor(run, fields) {
  const tool = { name: 'tool', schema: z.object({ count: z.number().optional() }), run, ...fields };
  const runner = new ToolRunner(
    new ToolRegistry(
      () => [tool],
      () => DEFAULT_SETTINGS,
    ),
    { redact: String },
  );
  return {
    runner,
    call: (args = '{}', name = 'tool') => runner.run({ id: 'id', name, arguments: args }),
  };
}

afterEach(() => vi.useRealTimers());

it.each([
  ['{}', 'other', 'The tools are: tool.'],
  ['{"count": ', 'tool', 'not valid JSON'],
  ['{"count": "three"}', 'tool', 'count: Invalid input: expected number'],
  ['[]', 'tool', 'expected object'],
])('does not run with %j for %s', async (args, name, error) => {
  const run = vi.fn();
  const { status, output } = await runnerFor(run).call(args, name);
  expect([status, JSON.parse(output)]).toEqual([
    'failed',
    { error: expect.stringContaining(error) },
  ]);
  expect(run).not.toHaveBeenCalled();
});

it('does not run a tool that lacks a setting', async () => {
  const run = vi.fn();
  expect((await runnerFor(run, { needs: ['searxngUrl'] }).call()).error).toContain('not set up');
  expect(run).not.toHaveBeenCalled();
});

it('turns a throw, and a result that JSON cannot hold, into one error', async () => {
  const throws = () => {
    throw new Error('boom');
  };
  expect(await runnerFor(throws).call()).toMatchObject({
    status: 'failed',
    output: '{"error":"boom"}',
  });
  expect(await runnerFor(() => 1n).call()).toMatchObject({ status: 'failed' });
});

it('aborts at 30 s, even when the tool pays no attention', async () => {
  vi.useFakeTimers();
  let signal;
  const outcome = runnerFor(
    (_args, context) => new Promise(() => (signal = context.signal)),
  ).call();
  await vi.advanceTimersByTimeAsync(29_999);
  expect(signal.aborted).toBe(false);
  await vi.advanceTimersByTimeAsync(1);
  expect(signal.aborted).toBe(true);
  expect((await outcome).error).toContain('30 s');
});

it('reports a cancelled call as cancelled', async () => {
  const { runner, call } = runnerFor(() => new Promise(() => {}));
  const outcome = call();
  runner.cancel('id');
  expect((await outcome).status).toBe('cancelled');
});

it('cuts a large result for the model by bytes, between characters, and keeps it whole for the panel', async () => {
  const text = '😀'.repeat(5000);
  const { output, result, truncated } = await runnerFor(() => ({ text })).call();
  expect(Buffer.byteLength(output)).toBeLessThanOrEqual(16_384);
  expect(output).toMatch(/😀\n\[Cut here/u);
  expect([result, truncated]).toEqual([{ text }, true]);
});
