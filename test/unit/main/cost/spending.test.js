import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Spending } from '../../../../src/main/cost/spending';
import { describeEstimate, estimate } from '../../../../src/shared/settings/cost';
import { memoryFile } from '../../../support/toolbox-rig.js';

const NONE = { textIn: 0, cachedTextIn: 0, textOut: 0, audioIn: 0, cachedAudioIn: 0, audioOut: 0 };
const usage = (tokens, model = 'gpt-realtime-2.1') => ({ model, tokens: { ...NONE, ...tokens } });
const spendingOn = (file, dailyCap = 0) =>
  new Spending(
    file,
    () => ({ prices: [], dailyCap }),
    () => new Date(),
  );

beforeEach(() => vi.useFakeTimers({ now: new Date(2026, 0, 31, 23, 0) }));
afterEach(() => vi.useRealTimers());

it('prices each kind of token, prefers the user’s price, and admits what it has none for', () => {
  const used = [usage({ audioIn: 10_000, cachedAudioIn: 100_000, audioOut: 10_000 })];
  expect(describeEstimate(estimate(used, []))).toBe('120,000 tokens · about $1.00');

  const own = [{ ...NONE, model: 'gpt-realtime-2.1', asOf: '2026-01-01', audioOut: 5 }];
  const mixed = [
    usage({ audioOut: 1000 }, 'gpt-realtime-2.1-2026-01-01'),
    usage({ textIn: 5 }, 'x'),
  ];
  expect(describeEstimate(estimate(mixed, own))).toBe('1,005 tokens · about $0.005, part unpriced');
  expect(describeEstimate(estimate(mixed.slice(1), own))).toBe('5 tokens');
});

it('adds up what the app and a command used, and holds the cap until midnight', () => {
  const file = memoryFile();
  const [app, command] = [spendingOn(file, 1), spendingOn(file)];
  app.add(usage({ audioOut: 10_000 }));
  expect(app.isOverCap).toBe(false);
  command.add(usage({ audioOut: 10_000 }));
  command.close();
  vi.runAllTimers();

  expect(app.days).toEqual([{ ...usage({ audioOut: 20_000 }), day: '2026-01-31' }]);
  expect(() => spendingOn(file, 1).check()).toThrow('cap has been reached');
  vi.advanceTimersByTime(3600_000);
  expect(app.isOverCap).toBe(false);
});

it('leaves a damaged file alone, says so, and still holds the cap', () => {
  const file = memoryFile({ version: 2, items: [] });
  const spending = spendingOn(file, 0.5);
  spending.add(usage({ audioOut: 10_000 }));
  vi.runAllTimers();
  expect([spending.isOverCap, file.read().version]).toEqual([true, 2]);
  expect(spending.error).toContain('newer Sayso');
});

it('holds the cap with transcription alone, beside counts that were stored without seconds', () => {
  const old = { ...usage({ textIn: 10 }), day: '2026-01-31' };
  const file = memoryFile({ version: 1, items: [old] });
  const spending = spendingOn(file, 0.009);
  const minute = { ...usage({ audioIn: 600 }, 'gpt-transcribe'), seconds: 60 };
  spending.add(minute);
  expect(spending.isOverCap).toBe(false);
  spending.add(minute);
  vi.runAllTimers();
  expect(spendingOn(file, 0.009).isOverCap).toBe(true);
  expect(file.read().items).toMatchObject([old, { seconds: 120 }]);
  expect(describeEstimate(estimate(spending.days, []))).toBe(
    '1,210 tokens · 2 min transcribed · about $0.009',
  );
});
