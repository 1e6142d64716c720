import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { problem } from '../../../../src/shared/problems';
import { Rig, spoken } from '../../../support/conversation-rig.js';

const call = (name = 'tool') => ({ name });
// Minutes on the fake clock take seconds on a busy machine.
vi.setConfig({ testTimeout: 60_000 });

let rig;
let talk;

function start(settings) {
  rig = new Rig(settings);
  talk = rig.conversation;
}

/** Leaves an open call with nothing under way. */
async function warmUp() {
  rig.engine.connect();
  await rig.wait(1000);
}

beforeEach(() => {
  vi.useFakeTimers();
  start();
});

afterEach(() => {
  vi.clearAllTimers();
  vi.useRealTimers();
  expect(rig.errors).toEqual([]);
});

describe('holding the key', () => {
  it('goes through each state in turn', async () => {
    const seen = new Set();
    talk.store.subscribe(() => seen.add(rig.status));
    rig.connectMs = 1000;
    rig.replies.push({ calls: [call()] });
    await rig.holdAndSay(1);
    await rig.wait(2000);
    rig.finishTool(0);
    await rig.wait(2000);
    seen.delete('ready');
    expect([...seen]).toEqual([
      'opening',
      'listening',
      'connecting',
      'thinking',
      'tool',
      'speaking',
    ]);
    expect(rig.status).toBe('ready');
  });

  it('joins an afterthought to a turn that is still waiting for the link', async () => {
    rig.connectMs = 2000;
    await rig.holdAndSay(1);
    await rig.wait(300);
    await rig.holdAndSay(2);
    await rig.wait(4000);
    expect(rig.turns).toEqual([spoken(1, 2)]);
    expect(rig.count('response.create')).toBe(1);
  });

  it('keeps a waiting turn when a tap follows it', async () => {
    rig.connectMs = 2000;
    await rig.holdAndSay(1);
    talk.press();
    talk.release();
    await rig.wait(4000);
    expect(rig.turns).toEqual([spoken(1)]);
  });

  it.each([0, 40, 90, 110, 140, 170, 200, 260])(
    'loses nothing when the next press comes %i ms after the release',
    async (gap) => {
      await warmUp();
      await rig.holdAndSay(1);
      await rig.wait(gap);
      await rig.holdAndSay(2);
      await rig.wait(2000);
      expect(rig.turns.flat()).toEqual(spoken(1, 2));
      expect(rig.lines.at(-1)).toBe('Okay.');
      expect([rig.status, rig.muted]).toEqual(['ready', false]);
    },
  );

  it('ends a turn by itself after five minutes, and then lets go of the microphone', async () => {
    talk.press();
    await rig.say(1);
    await rig.wait(5 * 60_000);
    expect(rig.turns).toEqual([spoken(1)]);
    await rig.wait(30_000);
    expect(rig.microphoneOpen).toBe(false);
  });

  it('sends nothing and closes the microphone when the screen locks', async () => {
    talk.press();
    await rig.say(1);
    talk.key('away');
    expect(rig.microphoneOpen).toBe(false);
    await rig.wait(2000);
    expect([rig.turns, rig.status]).toEqual([[], 'ready']);
  });

  it('comes to rest when the service refuses the commit', async () => {
    await warmUp();
    const { session, deliver } = rig.calls[0];
    const receive = session.receive.bind(session);
    session.receive = (message) => {
      const { type, event_id } = JSON.parse(message);
      if (type.endsWith('commit')) deliver({ type: 'error', error: { event_id } });
      else receive(message);
    };
    await rig.holdAndSay(1);
    await rig.wait(2000);
    expect([rig.status, rig.muted, rig.trouble.problem.advice]).toEqual([
      'ready',
      true,
      'Say it again.',
    ]);
  });

  it('sends what was said when the microphone is unplugged mid-turn', async () => {
    talk.press();
    await rig.say(1);
    rig.microphone.close();
    rig.microphone.failed.emit(problem('microphone-missing'));
    await rig.wait(2000);
    expect(rig.turns).toEqual([spoken(1)]);
    expect(rig.trouble.problem.title).toMatch(/microphone/);
  });

  it('sends nothing when Escape comes while the turn waits for the link', async () => {
    rig.connectMs = 2000;
    await rig.holdAndSay(1);
    talk.type('and this');
    talk.key('escape');
    await rig.wait(4000);
    expect(rig.received).toEqual([]);
    expect(rig.transcript.entries).toMatchObject([{ state: 'unsent' }]);
  });
});

describe('the response gate', () => {
  it('asks for one reply when three calls finish out of order', async () => {
    rig.replies.push({ calls: [call(), call(), call()] });
    talk.type('Go.');
    await rig.wait(1000);
    for (const index of [2, 0, 1]) {
      expect(rig.count('response.create')).toBe(1);
      rig.finishTool(index);
      await rig.wait(30);
    }
    expect(rig.count('response.create')).toBe(2);
    expect(rig.toolRuns).toHaveLength(3);
  });

  it('waits for response.done when the output is ready before it', async () => {
    rig.replies.push({ calls: [call()], holdMs: 2000 });
    talk.type('Go.');
    await rig.wait(1000);
    rig.finishTool(0);
    await rig.wait(500);
    expect([rig.items('function_call_output').length, rig.count('response.create')]).toEqual([
      1, 1,
    ]);
    await rig.wait(2000);
    expect(rig.count('response.create')).toBe(2);
  });

  it('answers a result and a new question together when the result comes while the key is down', async () => {
    rig.replies.push({ calls: [call()] });
    talk.type('Go.');
    await rig.wait(1000);
    talk.press();
    rig.finishTool(0);
    await rig.say(1);
    expect(rig.count('response.create')).toBe(1);
    talk.release();
    await rig.wait(2000);
    expect(rig.count('response.create')).toBe(2);
  });

  it('makes the model answer after ten rounds of tools', async () => {
    rig.replies.push(...Array.from({ length: 20 }, () => ({ calls: [call()], say: 'Hm.' })));
    talk.type('Go.');
    for (let round = 0; round < 15; round++) {
      await rig.wait(1000);
      if (rig.toolRuns[round]) rig.finishTool(round);
    }
    expect(rig.toolRuns).toHaveLength(10);
    expect(rig.status).toBe('ready');
  });

  it('explains a failed response, and asks again only on a retry', async () => {
    rig.replies.push({ error: { type: 'insufficient_quota', code: 'insufficient_quota' } });
    talk.type('Go.');
    await rig.wait(5000);
    expect(rig.trouble).toMatchObject({
      problem: { title: expect.stringMatching(/credit/) },
      replyOwed: true,
    });
    expect(rig.count('response.create')).toBe(1);
    talk.retry();
    await rig.wait(1000);
    expect(rig.lines).toEqual(['Go.', 'Okay.']);
  });
});

describe('slow and grouped tools', () => {
  async function callTool(options, ...calls) {
    rig.toolOptions.tool = options;
    rig.replies.push({ calls: [call(), ...calls], holdMs: 500 });
    talk.type('Go.');
    await rig.wait(2000);
  }
  const lastMessage = () => rig.items('message').at(-1).content[0].text;

  it('talks on during a background call, and tells its result at the next quiet moment', async () => {
    await callTool({ reply: 'background' });
    expect([rig.lines.at(-1), rig.status]).toEqual(['Okay.', 'ready']);
    rig.replies.push({ say: 'Long.', playMs: 3000 });
    talk.press();
    rig.finishTool(0, 'forty-two');
    await rig.say(1);
    talk.release();
    await rig.wait(2000);
    expect([rig.status, lastMessage()]).toEqual(['speaking', 'Go.']);

    await rig.wait(3000);
    expect(lastMessage()).toContain('forty-two');
    expect(rig.received.at(-1)).toMatchObject({
      type: 'response.create',
      response: { tool_choice: 'none' },
    });
    expect(rig.items('function_call_output')).toHaveLength(1);
  });

  it('leaves a background call running on Escape, and stops it with the conversation', async () => {
    await callTool({ reply: 'background' });
    talk.cancel();
    await rig.wait(100);
    expect(rig.transcript.unfinishedTools).toHaveLength(1);
    talk.open({ id: 'new', entries: [] });
    rig.finishTool(0);
    await rig.wait(2000);
    expect([rig.calls.length, rig.lines]).toEqual([1, []]);
  });

  it.each([
    ['done', 1],
    ['failed', 2],
  ])('after a silent call that is %s has asked for %i replies', async (status, replies) => {
    await callTool({ reply: 'silent' });
    rig.toolRuns[0].end({ status, output: '' });
    await rig.wait(2000);
    expect([rig.items('function_call_output').length, rig.count('response.create')]).toEqual([
      1,
      replies,
    ]);
  });

  it('starts grouped calls together, once the response has ended', async () => {
    await callTool({ grouped: true }, call('other'), call());
    expect(rig.toolRuns.map(({ name, group }) => [name, group?.size])).toEqual([
      ['other', undefined],
      ['tool', 2],
      ['tool', 2],
    ]);
    expect(rig.toolRuns[1].group.id).toBe(rig.toolRuns[2].group.id);
  });

  it('makes a call to say announcements one after another, and does not redial when it fails', async () => {
    for (const text of ['One', 'Two']) talk.announce({ label: 'Timer', text });
    await rig.wait(3000);
    expect(rig.lines).toEqual(['One', 'Two', 'Okay.', 'Okay.']);
    rig.calls[0].drop();
    rig.connectFailure = problem('no-network');
    talk.announce({ label: 'Timer', text: 'Three' });
    await rig.wait(60_000);
    expect([rig.calls.length, rig.lines.at(-1)]).toEqual([2, 'Three']);
  });
});

describe('interrupting', () => {
  it.each([0, 20, 40, 70, 200])(
    'stays silent when a tap comes %i ms after the request',
    async (delay) => {
      await warmUp();
      rig.replies.push({ say: 'Long.', playMs: 60_000 });
      talk.type('Go.');
      await rig.wait(delay);
      talk.press();
      talk.release();
      expect(rig.muted).toBe(true);
      await rig.wait(500);
      expect([rig.status, rig.muted]).toEqual(['ready', true]);
      expect(rig.count('response.create')).toBe(1);
    },
  );

  it('does not start a call that was completed while Escape was on its way', async () => {
    await warmUp();
    rig.replies.push({ calls: [call()] });
    talk.type('Go.');
    await rig.wait(40);
    talk.cancel();
    await rig.wait(1000);
    expect(rig.toolRuns).toEqual([]);
    expect(rig.items('function_call_output')).toMatchObject([
      { output: expect.stringMatching(/interrupted/) },
    ]);
    expect(rig.count('response.create')).toBe(1);
  });

  it('answers a message typed over a reply once the old response has ended', async () => {
    rig.replies.push({ say: 'Long.', holdMs: 9000, playMs: 9000 });
    talk.type('One.');
    await rig.wait(1000);
    talk.type('Two.');
    await rig.wait(1000);
    expect(rig.lines).toEqual(['One.', 'Long.', 'Two.', 'Okay.']);
    expect(rig.transcript.entries[1].cutShort).toBe(true);
    expect(rig.muted).toBe(false);
  });
});

describe('a lost link', () => {
  it('sends a turn again when its commit was never acknowledged', async () => {
    await warmUp();
    await rig.holdAndSay(1);
    while (!talk.store.getState().turn.committed) await rig.wait(10);
    rig.calls[0].drop();
    await rig.wait(3000);
    expect(rig.turns).toEqual([spoken(1)]);
    expect(rig.lines).toEqual(['(speech)', 'Okay.']);
  });

  it('sends a turn again when a tap came while its commit was lost', async () => {
    await warmUp();
    rig.calls[0].session.receive = () => {};
    await rig.holdAndSay(1);
    await rig.wait(1000);
    talk.press();
    talk.release();
    await rig.wait(1000);
    rig.calls[0].drop();
    await rig.wait(3000);
    expect(rig.turns).toEqual([spoken(1)]);
    expect(rig.lines).toEqual(['(speech)', 'Okay.']);
  });

  it('asks to hear it again when the question has no transcript to pass on', async () => {
    start({ transcriptionModel: '' });
    rig.replies.push({ thinkMs: 9000 });
    await rig.holdAndSay(1);
    await rig.wait(2000);
    rig.calls[0].drop();
    expect(rig.trouble).toMatchObject({
      problem: { advice: expect.stringMatching(/say it again/) },
      replyOwed: false,
    });
  });

  it('is made again only once in a turn, after which the words wait for a retry', async () => {
    await warmUp();
    talk.press();
    for (const word of [1, 2]) {
      await rig.say(word);
      rig.calls.at(-1).drop();
    }
    talk.release();
    await rig.wait(60_000);
    expect(rig.calls).toHaveLength(2);
    talk.retry();
    await rig.wait(3000);
    expect(rig.turns).toEqual([spoken(1, 2)]);
    expect(rig.count('response.create')).toBe(1);
  });

  it('does not slip words that could not be sent into the next turn', async () => {
    rig.connectFailure = problem('no-network');
    await rig.holdAndSay(1);
    await rig.wait(1000);
    rig.connectFailure = undefined;
    await rig.holdAndSay(2);
    await rig.wait(2000);
    expect(rig.turns).toEqual([spoken(2)]);
  });

  it('never sends a late result under its old call_id, and tells the next call of it', async () => {
    rig.replies.push({ calls: [call()] });
    talk.type('Go.');
    await rig.wait(1000);
    rig.calls[0].drop();
    talk.retry();
    await rig.wait(1000);
    rig.finishTool(0, 'forty-two');
    await rig.wait(2000);
    expect(rig.items('function_call_output')).toEqual([]);
    const [record, request] = rig
      .items('message')
      .slice(-2)
      .map(({ content }) => content[0].text);
    expect(record).toContain('forty-two');
    expect(request).toContain('answer my last request');
    expect(rig.toolRuns).toHaveLength(1);
    expect(rig.lines.at(-1)).toBe('Okay.');
  });

  it('gives up on a service that goes quiet in mid-reply', async () => {
    rig.replies.push({ thinkMs: 3_600_000 });
    talk.type('Go.');
    await rig.wait(46_000);
    expect(rig.trouble).toMatchObject({
      problem: { title: 'The connection was lost' },
      replyOwed: true,
    });
    expect(rig.status).toBe('ready');
  });

  it('says nothing when it ends between turns, and is not made again until needed', async () => {
    await warmUp();
    rig.calls[0].drop();
    await rig.wait(60_000);
    expect([rig.trouble, rig.calls.length]).toEqual([undefined, 1]);
  });
});

describe('hands-free', () => {
  beforeEach(() => start({ talkMode: 'hands-free' }));

  it('keeps speech from before the link, and lets speech interrupt the reply', async () => {
    rig.replies.push({ say: 'Long.', playMs: 60_000 });
    talk.press();
    await rig.say(1);
    await rig.wait(2000);
    expect(rig.status).toBe('speaking');
    await rig.say(2);
    expect([rig.status, rig.muted]).toEqual(['hearing', true]);
    await rig.wait(2000);
    expect(rig.turns).toEqual([spoken(1), spoken(2)]);
    expect([rig.count('response.create'), rig.status, rig.muted]).toEqual([2, 'listening', false]);
  });

  it.each([0, 480, 510, 540])(
    'answers nothing when Escape comes %i ms after speech, and listens on',
    async (delay) => {
      talk.press();
      await rig.wait(1000);
      await rig.say(1);
      await rig.wait(delay);
      talk.key('escape');
      await rig.wait(2000);
      expect(rig.calls[0].session.items).toEqual([]);
      expect([rig.count('response.create'), rig.status]).toEqual([0, 'listening']);
    },
  );

  it('is not left hearing speech that a clear crossed with', async () => {
    talk.press();
    await rig.wait(1000);
    await rig.say(1, 60);
    talk.cancel();
    await rig.wait(2000);
    expect(rig.status).toBe('ready');
  });

  it('loses no words to a link that drops in mid-sentence, and repeats no earlier ones', async () => {
    talk.press();
    await rig.say(1);
    await rig.wait(2000);
    await rig.say(2);
    rig.calls[0].drop();
    await rig.say(3);
    await rig.wait(3000);
    expect([rig.turns, rig.trouble]).toEqual([[spoken(1), spoken(2, 3)], undefined]);
  });

  it('stops the reply and the listening on a press', async () => {
    rig.replies.push({ say: 'Long.', playMs: 60_000 });
    talk.press();
    await rig.say(1);
    await rig.wait(2000);
    talk.press();
    expect([rig.status, rig.muted]).toEqual(['ready', true]);
  });

  it('moves to a new call for a new voice, and listens on', async () => {
    talk.press();
    await rig.wait(1000);
    rig.change({ voice: 'cedar' });
    await rig.say(1);
    await rig.wait(2000);
    expect(rig.calls[1].session.config.audio.output.voice).toBe('cedar');
    expect([rig.turns, rig.status]).toEqual([[spoken(1)], 'listening']);
  });

  it('ignores an Escape meant for another app', async () => {
    talk.press();
    await rig.wait(1000);
    talk.key('escape');
    expect(rig.status).toBe('listening');
  });

  it('stops listening, and turns the service’s detection off, when the mode changes', async () => {
    talk.press();
    await rig.wait(1000);
    rig.change({ talkMode: 'hold' });
    await rig.say(1);
    await rig.wait(1000);
    expect(rig.calls[0].session.config.audio.input.turn_detection).toBeNull();
    expect([rig.turns, rig.status]).toEqual([[], 'ready']);
  });
});

it('takes on a new voice with the next turn, without cutting the reply under way', async () => {
  rig.replies.push({ say: 'Long.', playMs: 5000 });
  talk.type('One.');
  await rig.wait(1000);
  rig.change({ voice: 'cedar' });
  await rig.wait(100);
  expect(rig.status).toBe('speaking');
  await rig.holdAndSay(1);
  await rig.wait(2000);
  expect(rig.calls.map(({ session }) => session.config.audio.output.voice)).toEqual([
    'marin',
    'cedar',
  ]);
  expect(rig.turns).toEqual([spoken(1)]);
});

it('passes over unknown and malformed events', async () => {
  await warmUp();
  for (const event of [{ type: 'new.thing' }, { type: 'response.done' }, null, 7, []]) {
    rig.calls[0].deliver(event);
  }
  talk.type('Go.');
  await rig.wait(1000);
  expect([rig.lines, rig.trouble]).toEqual([['Go.', 'Okay.'], undefined]);
});
