import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { problem } from '../../../../src/shared/problems';
import { Rig, spoken } from '../../../support/conversation-rig.js';

let rig;
let talk;

function start(settings) {
  rig = new Rig(settings);
  talk = rig.conversation;
}
const transports = () => rig.calls.map(({ isSocket }) => (isSocket ? 'socket' : 'webrtc'));
const truncations = () => rig.received.filter(({ type }) => type === 'conversation.item.truncate');

beforeEach(() => {
  vi.useFakeTimers();
  start();
});
afterEach(() => {
  vi.clearAllTimers();
  vi.useRealTimers();
  expect(rig.errors).toEqual([]);
});

describe('when no media gets through', () => {
  beforeEach(() => void (rig.blocksMedia = true));

  it('the same turn is answered over the socket, with a note and no banner', async () => {
    await rig.holdAndSay(1);
    await rig.wait(5000);
    expect([rig.turns, rig.lines, rig.trouble]).toEqual([
      [spoken(1)],
      ['(speech)', 'Okay.'],
      undefined,
    ]);
    expect(talk.store.getState().activity.linkNote).toContain('WebSocket');
  });

  it('later sessions go straight to the socket, until half an hour has passed', async () => {
    clearInterval(rig.audioClock);
    for (const minutes of [15, 20, 0.1]) {
      talk.type('Hello');
      await rig.wait(minutes * 60_000);
    }
    expect(transports()).toEqual(['webrtc', 'socket', 'socket', 'webrtc', 'socket']);
  });

  it('a server with no socket is given all the time that WebRTC needs', async () => {
    rig.socketFailure = problem('wrong-address');
    await rig.holdAndSay(1);
    await rig.wait(3000);
    [rig.blocksMedia, rig.connectMs] = [false, 6000];
    await rig.wait(9000);
    expect([transports(), rig.turns]).toEqual([['webrtc', 'socket', 'webrtc'], [spoken(1)]]);
  });

  it('and the socket fails too, the words are kept for a retry', async () => {
    rig.socketFailure = problem('no-network');
    await rig.holdAndSay(1);
    await rig.wait(30_000);
    expect(rig.trouble.problem).toEqual(
      problem('no-audio-link', 'A WebSocket failed too: The service cannot be reached.'),
    );
    rig.socketFailure = undefined;
    talk.retry();
    await rig.wait(6000);
    expect(rig.turns).toEqual([spoken(1)]);
  });
});

describe('a stall in mid-word', () => {
  const stallInWord = (beforeMs, stallMs, afterMs) =>
    rig.say(1, async () => {
      await rig.wait(beforeMs);
      await rig.stall(stallMs);
      await rig.wait(afterMs);
    });
  const unbroken = (frames) => frames.slice(frames.indexOf(1), frames.lastIndexOf(1) + 1);

  it.each(['hold', 'hands-free'])(
    'in %s mode reaches the service as one whole word',
    async (talkMode) => {
      start({ talkMode });
      talk.press();
      await rig.wait(1000);
      await stallInWord(300, 400, 300);
      talk.release();
      await rig.wait(4000);
      expect(rig.frames.map(unbroken)).toEqual([Array(100).fill(1)]);
      expect([rig.lines, rig.trouble]).toEqual([['(speech)', 'Okay.'], undefined]);
    },
  );

  it('late in a long turn moves it to the socket, where it need not be sent in real time', async () => {
    talk.press();
    await stallInWord(14_000, 200, 800);
    talk.release();
    await rig.wait(500);
    expect([transports(), rig.frames.map(unbroken)]).toEqual([
      ['webrtc', 'socket'],
      [Array(1500).fill(1)],
    ]);
  });
});

describe('on the socket', () => {
  beforeEach(() => start({ transport: 'websocket' }));

  it('speaks for as long as the reply plays, though it all came at once', async () => {
    rig.replies.push({ say: 'Long.', playMs: 5000 });
    talk.type('Go.');
    await rig.wait(5000);
    expect(rig.status).toBe('speaking');
    await rig.wait(500);
    expect([rig.status, truncations()]).toEqual(['ready', []]);
  });

  it.each([
    [
      'still being written',
      9000,
      ['response.cancel', 'conversation.item.truncate', 'response.create'],
    ],
    ['all written', 0, ['conversation.item.truncate', 'response.create']],
  ])(
    'falls silent at once, and cuts a reply that is %s to what was heard',
    async (_name, holdMs, order) => {
      rig.replies.push({ say: 'Long.', playMs: 5000, holdMs });
      talk.type('One.');
      while (rig.status !== 'speaking') await rig.wait(1);
      await rig.wait(1500);
      rig.received.length = 0;
      talk.type('Two.');
      expect(rig.player.isPlaying).toBe(false);
      await rig.wait(2000);
      const types = rig.received.map(({ type }) => type).filter((type) => order.includes(type));
      expect([types, Math.round(truncations()[0].audio_end_ms / 10)]).toEqual([order, 150]);
      expect([rig.lines.at(-1), rig.transcript.entries[1].cutShort]).toEqual(['Okay.', true]);
    },
  );

  it('plays none of the audio that crosses with a cancel', async () => {
    rig.replies.push({ say: 'Long.', playMs: 5000, thinkMs: 100, holdMs: 1000 });
    talk.type('Go.');
    while (rig.count('response.create') === 0) await rig.wait(1);
    await rig.wait(90);
    talk.cancel();
    await rig.wait(1000);
    expect([rig.player.isPlaying, rig.status]).toEqual([false, 'ready']);
    expect(truncations()).toMatchObject([{ audio_end_ms: 0 }]);
  });

  it('is not left hearing speech that a lock crossed with', async () => {
    start({ transport: 'websocket', talkMode: 'hands-free' });
    rig.replies.push({ thinkMs: 2000 });
    talk.press();
    talk.type('One.');
    await rig.wait(1000);
    await rig.say(1, 70);
    talk.key('away');
    await rig.wait(3000);
    talk.type('Two.');
    await rig.wait(2000);
    expect([rig.lines.at(-1), rig.status]).toEqual(['Okay.', 'ready']);
  });

  it('ends a hands-free turn that listening stops in the middle of', async () => {
    start({ transport: 'websocket', talkMode: 'hands-free' });
    talk.press();
    await rig.wait(1000);
    await rig.say(1);
    talk.press();
    await rig.wait(2000);
    expect([rig.turns, rig.lines.at(-1), rig.status]).toEqual([[spoken(1)], 'Okay.', 'ready']);
  });
});

it.each(['webrtc', 'websocket'])(
  'over %s, hands-free speech that goes on after Escape is answered',
  async (transport) => {
    start({ transport, talkMode: 'hands-free' });
    talk.press();
    await rig.wait(1000);
    await rig.say(1);
    talk.key('escape');
    await rig.say(2);
    await rig.wait(2000);
    expect([rig.turns.flat().includes(2), rig.lines]).toEqual([true, ['(speech)', 'Okay.']]);
  },
);

it.each([
  { code: 'invalid_value', message: 'Audio content of 900ms is already shorter than 1200ms' },
  {
    code: 'unsupported_content_type',
    message: 'Only model output audio messages can be truncated',
  },
])(
  'a truncation error with $code raises no banner, and the request it crossed with stands',
  async (error) => {
    rig.engine.connect();
    await rig.wait(1000);
    rig.replies.push({ say: 'Okay.', thinkMs: 500 });
    talk.type('Go.');
    rig.calls[0].deliver({ type: 'error', error: { ...error, event_id: null } });
    await rig.wait(45);
    expect([rig.trouble, rig.status]).toEqual([undefined, 'thinking']);
  },
);
