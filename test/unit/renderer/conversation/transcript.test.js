import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { QUICK_CALL_MS, SHOW_AFTER_MS } from '../../../../src/renderer/conversation/show-later';
import { Transcript } from '../../../../src/renderer/conversation/transcript';

let transcript, drawn;

beforeEach(() => {
  vi.useFakeTimers();
  transcript = new Transcript();
  drawn = [];
  transcript.store.subscribe(({ entries }) =>
    drawn.push(entries.map(({ kind, outcome }) => outcome?.status ?? kind)),
  );
  transcript.add({ kind: 'tool', id: 'call', name: 'calculate', arguments: '{}' });
  transcript.add({ kind: 'usage', id: 'count', model: 'a-model', tokens: {} });
});
afterEach(() => vi.useRealTimers());

test('a quick call is drawn once, finished, although its tokens were counted meanwhile', () => {
  vi.advanceTimersByTime(QUICK_CALL_MS / 2);
  transcript.update('tool', 'call', { outcome: { status: 'done' } });
  vi.runAllTimers();
  expect(drawn).toEqual([['done', 'usage']]);
});

test('a slow call is drawn while it runs', () => {
  vi.advanceTimersByTime(QUICK_CALL_MS + SHOW_AFTER_MS);
  expect(drawn).toEqual([['tool', 'usage']]);
});
