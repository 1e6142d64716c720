import { beforeEach, expect, test, vi } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { INACTIVE } from '../../../../src/renderer/conversation/engine';
import { Transcript } from '../../../../src/renderer/conversation/transcript';
import {
  MAX_TIMED_TURNS,
  timeTurns,
  turnTimes,
} from '../../../../src/renderer/event-log/turn-times';

const [IDLE, SENDING] = [{ state: 'idle' }, { state: 'sending', committed: false }];
let transcript, store;

/** Stays like this for so long. */
function spend(ms, turn, activity) {
  store.setState({ turn, activity: { ...INACTIVE, ...activity } });
  vi.advanceTimersByTime(ms);
}

beforeEach(() => {
  vi.useFakeTimers();
  turnTimes.setState({ turns: [] });
  [transcript, store] = [new Transcript(), createStore(() => ({ turn: IDLE, activity: INACTIVE }))];
  timeTurns({ store, transcript });
  return () => vi.useRealTimers();
});

test('the wait from the release is divided among its stages, and speaking is none', () => {
  spend(5000, { state: 'recording' }, { link: 'connecting' });
  spend(100, SENDING, { link: 'connecting' });
  spend(20, SENDING);
  spend(30, IDLE, { thinking: true, recognizing: true });
  spend(400, IDLE, { thinking: true });
  transcript.add({ kind: 'assistant', id: 'a', text: '' });
  vi.advanceTimersByTime(50);
  spend(2000, IDLE, { speaking: true });
  spend(700, IDLE, { usingTool: true });
  spend(200, IDLE, { thinking: true });
  spend(2000, IDLE, { speaking: true });
  spend(9000, IDLE);

  const stages = {
    connecting: 100,
    sending: 20,
    recognizing: 30,
    model: 600,
    voice: 50,
    tools: 700,
  };
  expect(turnTimes.getState().turns).toMatchObject([{ stages, firstSoundMs: 600 }]);
});

test('a hold with no speech is no turn, a reply with no sound is one, and old ones go', () => {
  spend(30, SENDING);
  spend(10, IDLE);
  expect(turnTimes.getState().turns).toEqual([]);

  for (let turn = 1; turn <= MAX_TIMED_TURNS + 1; turn++) {
    spend(turn, IDLE, { thinking: true });
    spend(10, IDLE);
  }
  const { turns } = turnTimes.getState();
  expect(turns).toHaveLength(MAX_TIMED_TURNS);
  expect(turns[0]).toMatchObject({
    stages: { model: MAX_TIMED_TURNS + 1 },
    firstSoundMs: undefined,
  });
});
