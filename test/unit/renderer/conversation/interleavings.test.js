// Random runs of keys, speech, server events and tool results, through both engines.
import fc from 'fast-check';
import { afterEach, expect, it, vi } from 'vitest';
import { isListening } from '../../../../src/renderer/conversation/conversation-state';
import { Rig } from '../../../support/conversation-rig.js';
import { PipelineRig } from '../../../support/pipeline-rig.js';

const OPTIONS = { seed: 20_261, numRuns: Number(process.env.SAYSO_PROPERTY_RUNS ?? 60) };
const MODES = ['hold', 'toggle', 'hands-free'];
/** Said only while Sayso is not listening, so it must never get anywhere. */
const ASIDE = 9;
const turnOf = (rig) => rig.conversation.store.getState().turn;
const listens = (rig) => isListening(turnOf(rig));

const USER = {
  press: (rig) => rig.conversation.press(),
  release: (rig) => rig.conversation.release(),
  hold: (rig) => rig.holdAndSay(1),
  speak: (rig) => listens(rig) && rig.say(2, 200),
  async speakAside(rig) {
    if (listens(rig)) return;
    // The moment after a release is part of the turn.
    await rig.wait(100);
    await rig.say(ASIDE, 200);
  },
  type: (rig) => rig.conversation.type('Text.'),
  escape: (rig) => rig.conversation.cancel(),
  stall: (rig) => rig.stall(150),
  sleep: (rig) => rig.conversation.key('away'),
  retry: (rig) =>
    (rig.trouble?.replyOwed || turnOf(rig).state === 'unsent') && rig.conversation.retry(),
  announce: (rig) => rig.conversation.announce({ label: 'Timer', text: 'Time is up.' }),
};

const REALTIME = {
  ...USER,
  drop: (rig) => rig.calls.at(-1)?.drop({ title: 'Dropped' }),
  goOffline: (rig) => (rig.connectFailure = rig.connectFailure ? undefined : { title: 'Offline' }),
  callTools: (rig) =>
    rig.replies.push({
      say: 'Hm.',
      calls: [{ name: 'a' }, { name: 'b' }],
      thinkMs: 50,
      holdMs: 50,
    }),
  cutOffCall: (rig) => rig.replies.push({ calls: [{ name: 'cut', cutOff: true }] }),
  failReply: (rig) => rig.replies.push({ error: { type: 'server_error' } }),
  nonsense: (rig) => rig.calls.at(-1)?.deliver({ type: 'response.done', response: 7 }),
  finishTools: (rig) => rig.toolRuns.forEach((_, index) => rig.finishTool(index)),
  changeVoice: (rig) => rig.change({ voice: rig.settings.voice === 'marin' ? 'cedar' : 'marin' }),
};

const PIPELINE = {
  ...USER,
  callTools: (rig) =>
    rig.answers.push(async (turn) => {
      turn.say('One moment. ');
      await turn.runTools([
        { name: 'a', arguments: '{}' },
        { name: 'b', arguments: '{}' },
      ]);
      turn.say('Done.');
    }),
  failReply: (rig) => rig.answers.push(() => Promise.reject(new Error('No.'))),
  failRecognition: (rig) => rig.recognizerProblems.push({ title: 'Deaf', advice: '' }),
  finishTools: (rig) => rig.finishTools(),
};

/** Plays each run, lets it come to rest with no help from Escape, and then checks it. */
function forAnyRun(actions, makeRig, check) {
  const step = fc.tuple(
    fc.constantFrom(...Object.keys(actions)),
    fc.constantFrom(0, 10, 30, 70, 250),
  );
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 30, size: 'max' }),
    async (steps) => {
      vi.useFakeTimers();
      vi.clearAllTimers();
      const rig = makeRig();
      for (const [name, waitMs] of steps) {
        await actions[name](rig);
        await rig.wait(waitMs);
        expect(rig.sounding ?? 0).toBeLessThan(2);
      }
      for (const script of [rig.replies, rig.answers, rig.recognizerProblems]) script?.splice(0);
      rig.connectFailure = undefined;
      rig.conversation.release();
      if (listens(rig)) rig.conversation.press();
      for (let second = 0; second < 4 || (second < 40 && rig.status !== 'ready'); second++) {
        actions.finishTools(rig);
        await rig.wait(1000);
      }
      expect(rig.status).toBe('ready');
      expect(rig.transcript.unfinishedTools).toEqual([]);

      rig.conversation.type('Still there?');
      await rig.wait(1500);
      expect(rig.lines.at(-1)).toBe('Okay.');
      check(rig);
    },
  );
  return fc.assert(property, OPTIONS);
}

afterEach(() => vi.useRealTimers());
vi.setConfig({ testTimeout: 600_000 });

it.each(['webrtc', 'websocket'].flatMap((transport) => MODES.map((mode) => [transport, mode])))(
  'over %s in %s mode, a session keeps to the protocol and comes back to rest',
  (transport, talkMode) =>
    forAnyRun(
      REALTIME,
      () => new Rig({ talkMode, transport }),
      (rig) => {
        // The session refuses a second active response, and an output for a call it did not make.
        expect([rig.errors, rig.muted]).toEqual([[], false]);
        expect([...rig.levelsSent]).not.toContain(ASIDE);

        const runs = rig.toolRuns.map(({ id }) => id);
        expect(runs).toEqual([...new Set(runs)]);
        expect(rig.toolRuns.map(({ name }) => name)).not.toContain('cut');
        const { completed, answered } = rig.calls.at(-1);
        expect(answered.toSorted()).toEqual(completed.toSorted());
        for (const call of rig.calls) expect(call.answered).toEqual([...new Set(call.answered)]);
      },
    ),
);

it.each(MODES)('in %s mode, the pipeline has one voice and comes back to rest', (talkMode) =>
  forAnyRun(
    PIPELINE,
    () => new PipelineRig({ talkMode }),
    (rig) => {
      expect(rig.lines.join(' ')).not.toContain(`${ASIDE}:`);
      expect(rig.spoken.at(-1)).toBe('Okay.');
    },
  ),
);
