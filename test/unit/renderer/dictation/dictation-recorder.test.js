import { beforeEach, expect, test, vi } from 'vitest';
import {
  DictationRecorder,
  WORTH_KEEPING_MS,
} from '../../../../src/renderer/dictation/dictation-recorder';
import { MAX_TURN_MS } from '../../../../src/shared/limits';
import { Signal } from '../../../../src/shared/signal';

beforeEach(() => {
  vi.useFakeTimers();
  return () => vi.useRealTimers();
});

function start(options) {
  const rig = { commands: [], reports: new Signal(), ...options };
  rig.port = { dictate: vi.fn(async () => rig.problem), warmDictation: vi.fn() };
  rig.microphone = {
    ...{ open: vi.fn(), close: vi.fn(), closeAfter: vi.fn() },
    ...{ changed: new Signal(), failed: new Signal(), opened: Promise.resolve(), name: 'Headset' },
  };
  const command = ({ type }) => rig.commands.push(type);
  rig.recorder = new DictationRecorder({
    ...rig,
    makeCapture: () => ({ command, reports: rig.reports }),
    latches: () => rig.latches,
    warmMs: () => 0,
    isFull: () => rig.isFull,
  });
  rig.state = () => rig.recorder.store.getState();
  rig.speak = (level = 0.1) => {
    rig.reports.emit({ type: 'level', level });
    vi.advanceTimersByTime(1000);
  };
  rig.drain = () => {
    rig.reports.emit({ type: 'audio', samples: new Float32Array(1) });
    rig.reports.emit({ type: 'drained' });
    return vi.advanceTimersByTimeAsync(0);
  };
  return rig;
}

test.each([
  ['a hold', {}, ['down'], ['up']],
  ['two presses, in toggle mode', { latches: true }, ['down', 'up'], ['down', 'up']],
  ['two toggles', {}, ['toggle'], ['toggle']],
])('%s is one dictation', async (_name, options, begin, end) => {
  const rig = start({ ...options, problem: { title: 'On the clipboard' } });
  for (const key of begin) rig.recorder.key(key);
  expect(rig.state().phase).toBe('opening');
  rig.speak();
  expect(rig.state().phase).toBe('listening');
  for (const key of end) rig.recorder.key(key);
  expect(rig.state().phase).toBe('writing');
  await rig.drain();

  expect(rig.commands).toEqual(['route', 'record', 'finish', 'acknowledge']);
  expect(rig.port.dictate.mock.calls).toMatchObject([[{ types: true }]]);
  expect(rig.state()).toMatchObject({ phase: 'idle', notice: rig.problem });
  expect(rig.microphone.closeAfter).toHaveBeenCalled();
});

test('Escape throws away what is being said', () => {
  const rig = start();
  rig.recorder.key('down');
  rig.speak();
  for (const key of ['escape', 'up']) rig.recorder.key(key);
  expect(rig.commands).toEqual(['route', 'record', 'discard']);
  expect(rig.state().phase).toBe('idle');
});

test('Escape keeps a long dictation, unheard, and the next one is typed', async () => {
  const rig = start();
  rig.port.keepDictation = vi.fn(async () => ({ title: 'Cancelled' }));
  rig.recorder.key('toggle');
  vi.advanceTimersByTime(WORTH_KEEPING_MS);
  rig.recorder.key('escape');
  await rig.drain();
  expect(rig.port.dictate).not.toHaveBeenCalled();
  expect(rig.state()).toMatchObject({ phase: 'idle', notice: { title: 'Cancelled' } });

  rig.recorder.key('down');
  rig.speak();
  rig.recorder.key('up');
  await rig.drain();
  expect(rig.port.dictate.mock.calls).toMatchObject([[{ types: true }]]);
  expect(rig.port.keepDictation).toHaveBeenCalledOnce();
});

test('a lock closes the microphone, and keeps the words from being typed', async () => {
  const rig = start();
  rig.recorder.key('down');
  rig.speak();
  rig.recorder.key('away');
  await rig.drain();
  expect(rig.microphone.close).toHaveBeenCalled();
  expect(rig.port.dictate.mock.calls).toMatchObject([[{ types: false }]]);
});

test.each([
  ['the time limit', () => vi.advanceTimersByTime(MAX_TURN_MS)],
  ['a microphone that fails', ({ microphone }) => microphone.failed.emit({ title: 'Gone' })],
])('%s ends it, and what was said is typed', async (_name, end) => {
  const rig = start();
  rig.recorder.key('toggle');
  rig.speak();
  const quiet = rig.recorder.quiet();
  end(rig);
  await Promise.all([quiet, rig.drain()]);
  expect(rig.port.dictate.mock.calls).toMatchObject([[{ types: true }]]);
});

test('a dead microphone is named, and a tap is passed over', () => {
  const rig = start();
  for (const key of ['down', 'up']) rig.recorder.key(key);
  rig.reports.emit({ type: 'silent' });
  expect(rig.state().notice).toBeUndefined();

  rig.recorder.key('down');
  rig.speak(0);
  rig.recorder.key('up');
  rig.reports.emit({ type: 'silent' });
  expect(rig.state().notice.advice).toContain('“Headset” gave only silence');
});

test('when no more can be kept, it refuses before a word is said', () => {
  const rig = start({ isFull: true });
  rig.recorder.key('down');
  expect(rig.microphone.open).not.toHaveBeenCalled();
  expect(rig.state().notice.title).toContain('Too much');
});
