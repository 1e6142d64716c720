import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { TurnCapture } from '../../../../src/renderer/capture/turn-capture';
import { BLOCK_SAMPLES } from '../../../../src/shared/speech/sound';

const WORD = 0.25;
const ROOM = 0.0078125;
/** A word that only the model can tell from the room. */
const SOFT = 0.0087890625;
/** As with the real model. */
const VERDICT_LAG_BLOCKS = 6;
let capture;
let sent;
let reports;
/** Stands in for the model, which knows the words by their levels. Undefined when it cannot load. */
let words;
let modelDelayMs;

const command = (type, fields) => capture.command({ type, at: Date.now(), ...fields });
const route = (intake, isReceiving = true) => command('route', { intake, isReceiving });
const blockOf = (level) => [new Float32Array(BLOCK_SAMPLES).fill(level), Date.now()];
const levelsIn = (samples) => [
  ...samples.filter((_, at) => at % BLOCK_SAMPLES === BLOCK_SAMPLES - 1),
];
const msOf = (level, levels = sent) => levels.filter((other) => other === level).length * 10;
const ofType = (...types) => reports.filter(({ type }) => types.includes(type));
const results = () => ofType('drained', 'silent').map(({ type, at }) => ({ type, at }));

/** Runs `ms` of audio through the capture, in 10 ms blocks of one level. */
async function run(ms, level = 0) {
  for (let time = 0; time < ms; time += 10) {
    await vi.advanceTimersByTimeAsync(10);
    capture.push(...blockOf(level));
    capture.tick();
  }
}

/** Gives the blocks that the microphone queued while the thread stood still. */
async function stall(ms, level) {
  const backlog = [];
  for (let time = 0; time < ms; time += 10) {
    await vi.advanceTimersByTimeAsync(10);
    backlog.push(blockOf(level));
  }
  return backlog;
}
const catchUp = (backlog) => backlog.forEach((block) => capture.push(...block));

beforeEach(() => {
  vi.useFakeTimers({ now: 0 });
  [sent, reports, words, modelDelayMs] = [[], [], [WORD, SOFT], 0];
  const heard = Array(VERDICT_LAG_BLOCKS).fill(0);
  capture = new TurnCapture({
    writeTrack: (samples) => sent.push(...levelsIn(samples)),
    report(report) {
      reports.push({ ...report, at: Date.now() });
      if (report.type !== 'disturbed') return;
      sent = [];
      queueMicrotask(() => command('resume'));
    },
    async detect(samples) {
      if (modelDelayMs) await new Promise((resolve) => setTimeout(resolve, modelDelayMs));
      heard.push(...levelsIn(samples));
      return (
        words &&
        heard.splice(0, heard.length - VERDICT_LAG_BLOCKS).map((level) => words.includes(level))
      );
    },
  });
});
afterEach(() => vi.useRealTimers());

it('keeps all that was said since a press that a slow launch reports late', async () => {
  await run(300, WORD);
  await run(20_000);
  command('record', { at: 0 });
  command('finish');
  route('track');
  await run(2000);
  expect(msOf(WORD)).toBe(300);
});

describe('on the track', () => {
  beforeEach(() => command('record'));

  it('sends nothing before the link is up, and then every word, with the pauses shortened', async () => {
    for (let word = 0; word < 3; word++) {
      await run(600);
      await run(300, WORD);
    }
    command('finish');
    await run(1000);
    expect([sent, results()]).toEqual([[], []]);

    const start = Date.now();
    route('track');
    await run(3000);
    expect(msOf(WORD)).toBe(900);
    // The words, 50 ms before the first, two pauses of 130 ms, and the guard. The first block goes at once.
    expect(results()).toEqual([{ type: 'drained', at: start + 900 + 50 + 260 + 90 - 10 }]);
  });

  it('never cuts a word that is as soft as the room when it shortens a pause', async () => {
    for (const level of [WORD, ROOM, SOFT, ROOM, WORD]) await run(400, level);
    command('finish');
    await run(200, ROOM);
    route('track');
    await run(3000);
    expect([msOf(WORD), msOf(SOFT)]).toEqual([800, 400]);
    expect(msOf(ROOM)).toBeLessThan(400);
  });

  it('never cuts a sound that the model missed, or has yet to judge', async () => {
    modelDelayMs = 3000;
    for (const level of [ROOM, 0.125, ROOM, SOFT]) await run(300, level);
    route('track');
    await run(1500, ROOM);
    expect([msOf(0.125), msOf(SOFT)]).toEqual([300, 300]);
  });

  it('leaves pauses alone while it is not behind', async () => {
    route('track');
    await run(200, WORD);
    await run(700);
    await run(200, WORD);
    expect(msOf(0, sent.slice(sent.indexOf(WORD), sent.lastIndexOf(WORD)))).toBe(700);
  });

  it('takes in the end of a word that arrives after the release, then sends quiet before it reports', async () => {
    route('track');
    await run(300, WORD);
    command('finish');
    await run(50, WORD);
    await run(500);
    expect(msOf(WORD)).toBe(350);
    expect(results()).toEqual([{ type: 'drained', at: 350 + 90 }]);
  });

  it.each([
    [40, 0],
    [340, 360],
  ])('with a receiver that lags by %i ms, reports %i ms later', async (ms, laterMs) => {
    const waits = [];
    route('track');
    for (const lag of [0, ms]) {
      command('record');
      command('lag', { ms: lag });
      await run(300, WORD);
      command('finish');
      const released = Date.now();
      await run(1000);
      waits.push(results().at(-1).at - released);
    }
    expect(waits[1] - waits[0]).toBe(laterMs);
  });

  it('does not wait to send a burst of quiet that came just before the release', async () => {
    modelDelayMs = 25;
    route('track');
    await run(300, WORD);
    await run(300);
    catchUp([blockOf(0), blockOf(0)]);
    command('finish');
    expect(results()).toEqual([{ type: 'drained', at: 600 }]);
  });

  it('makes a speaker who had already finished wait for nothing', async () => {
    route('track');
    await run(300, WORD);
    await run(300);
    command('finish');
    await run(500, 0.5);
    expect(results()).toEqual([{ type: 'drained', at: 600 }]);
    expect(msOf(0.5)).toBe(0);
  });

  it.each([
    [[], 600],
    [['acknowledge'], 300],
    [['discard'], 300],
  ])(
    'after %j and a lost link has sent a 300 ms turn for %i ms in all',
    async (commands, total) => {
      route('track');
      await run(300, WORD);
      command('finish');
      await run(500);
      for (const type of commands) command(type);
      route('track', false);
      route('track');
      await run(1000);
      expect(msOf(WORD)).toBe(total);
    },
  );
});

describe('a stall', () => {
  beforeEach(() => route('track'));

  it('inside a word has the turn cleared and sent again, with no hole', async () => {
    command('record');
    await run(200, WORD);
    catchUp(await stall(400, WORD));
    await run(200, WORD);
    command('finish');
    await run(3000);
    expect(ofType('disturbed', 'gap', 'drained')).toMatchObject([
      { type: 'disturbed', isCostly: false },
      { type: 'drained' },
    ]);
    expect(sent.slice(sent.indexOf(WORD), sent.lastIndexOf(WORD) + 1)).toEqual(
      Array(80).fill(WORD),
    );
  });

  it('in a pause costs no second sending, and the commit waits as much longer', async () => {
    command('record');
    await run(200, WORD);
    await run(200);
    catchUp(await stall(400, 0));
    await run(600);
    await run(200, WORD);
    const released = Date.now();
    command('finish');
    await run(2000);
    expect([ofType('disturbed'), msOf(WORD)]).toEqual([[], 400]);
    expect(results()[0].at - released).toBeGreaterThanOrEqual(80 + 390);
  });

  it('that hides the last word until after the release loses nothing', async () => {
    command('record');
    await run(200, WORD);
    await run(400);
    const backlog = await stall(300, WORD);
    command('finish');
    capture.tick();
    catchUp(backlog);
    await run(2000);
    expect([msOf(WORD), results().length]).toEqual([500, 1]);
  });

  it('that delays the press keeps what came after it, and nothing from before', async () => {
    await run(300, 0.5);
    const at = Date.now();
    await run(300, WORD);
    command('record', { at });
    command('finish');
    await run(1000);
    expect([msOf(0.5), msOf(WORD)]).toEqual([0, 300]);
  });

  it('of the page that delays the release keeps nothing from after it, and loses no next take', async () => {
    words.push(0.5);
    command('record');
    await run(300, WORD);
    const released = Date.now();
    await run(100);
    await run(300, 0.125);
    const pressed = Date.now();
    await run(300, 0.5);
    command('finish', { at: released });
    command('record', { at: pressed });
    command('finish');
    await run(2000);
    expect([msOf(WORD), msOf(0.125), msOf(0.5), results().length]).toEqual([300, 0, 300, 1]);
  });

  it('in a stream does not repeat a sentence whose acknowledgement it delayed', async () => {
    words.push(0.5);
    command('stream');
    await run(400, 0.5);
    await run(550);
    await run(100, WORD);
    catchUp(await stall(200, WORD));
    capture.tick();
    command('acknowledge');
    await run(2000);
    expect([ofType('disturbed').length, msOf(0.5), msOf(WORD)]).toEqual([1, 0, 300]);
  });

  it('of the microphone that lasts until the release is reported', async () => {
    command('record');
    await run(300, WORD);
    await stall(1000, WORD);
    command('finish');
    await stall(200, WORD);
    await run(3000);
    expect(ofType('gap', 'drained')).toMatchObject([{ type: 'gap' }, { type: 'drained' }]);
  });

  it('that keeps coming asks for a better way, and in the end owns up', async () => {
    command('record');
    for (let count = 0; count < 4; count++) {
      await run(600, WORD);
      catchUp(await stall(100, WORD));
    }
    await run(100, WORD);
    expect(ofType('disturbed', 'gap').map(({ isCostly, type }) => isCostly ?? type)).toEqual([
      false,
      false,
      true,
      'gap',
    ]);
  });

  it('that the microphone could not bridge is reported', async () => {
    command('record');
    await run(200, WORD);
    await stall(2000, WORD);
    await run(200, WORD);
    expect(ofType('gap')).toHaveLength(1);
  });
});

describe('whether anything was said', () => {
  async function judge(parts) {
    route('turns');
    command('record');
    for (const [ms, level] of parts) await run(ms, level);
    command('finish');
    await run(500, parts.at(-1)[1] === WORD ? ROOM : parts.at(-1)[1]);
    return results().map(({ type }) => type);
  }

  it.each([
    [
      'a loud noise',
      [
        [300, ROOM],
        [500, 0.5],
      ],
      'silent',
    ],
    [
      'a word as soft as the room',
      [
        [300, ROOM],
        [200, SOFT],
        [300, ROOM],
      ],
      'drained',
    ],
  ])('is the model’s to say of %s', async (_name, parts, expected) => {
    expect(await judge(parts)).toEqual([expected]);
  });

  it.each([
    ['silence', [[1000, 0]], 'silent'],
    [
      'a noisy room',
      [
        [100, 0],
        [1000, ROOM],
      ],
      'silent',
    ],
    [
      'the key’s clicks',
      [
        [30, WORD],
        [800, ROOM],
        [30, WORD],
      ],
      'silent',
    ],
    [
      'a soft voice in a quiet room',
      [
        [300, 0.0005],
        [200, 0.004],
        [100, 0.0005],
      ],
      'drained',
    ],
    [
      'a voice at -56 dBFS',
      [
        [300, 0.0002],
        [200, 0.0016],
        [100, 0.0002],
      ],
      'drained',
    ],
    [
      'a voice in a noisy room',
      [
        [300, ROOM],
        [200, 0.03],
        [300, ROOM],
      ],
      'drained',
    ],
    [
      'a voice barely over the room',
      [
        [300, 0.004],
        [200, 0.008],
        [300, 0.004],
      ],
      'drained',
    ],
    ['a voice with no pause at all', [[1000, 0.05]], 'drained'],
  ])('goes by level with no model, for %s', async (_name, parts, expected) => {
    words = undefined;
    expect(await judge(parts)).toEqual([expected]);
  });

  it('goes by level once a model that hangs has had its time', async () => {
    modelDelayMs = 3600_000;
    expect(
      await judge([
        [300, ROOM],
        [300, WORD],
      ]),
    ).toEqual([]);
    await run(4000, ROOM);
    expect(results()).toMatchObject([{ type: 'drained' }]);
  });
});

it('sends nothing of a stream that has ended to a later session', async () => {
  route('track');
  command('stream');
  await run(1000, WORD);
  command('finish');
  await run(500);
  route('none', false);
  sent = [];
  route('track');
  await run(1000);
  expect(msOf(WORD)).toBe(0);
});

it('leaves the model alone until the microphone has opened', () => {
  const detect = vi.fn(async () => []);
  const opening = new TurnCapture({ detect, report() {} });
  opening.command({ type: 'record', at: -1 });
  opening.tick();
  expect(detect).not.toHaveBeenCalled();
  for (let count = 0; count < 3; count++) opening.push(...blockOf(ROOM));
  expect(detect).toHaveBeenCalledOnce();
});

describe('in chunks', () => {
  it('sends the backlog at once, and reports with no guard', async () => {
    command('record');
    await run(3000, WORD);
    command('finish');
    await run(500);
    route('chunks');
    expect(msOf(WORD, levelsIn(ofType('audio')[0].samples))).toBe(3000);
    expect(results()).toEqual([{ type: 'drained', at: 3500 }]);
  });

  it('sends nothing of a hold with no speech in it', async () => {
    route('chunks');
    command('record');
    await run(2000, ROOM);
    command('finish');
    await run(200, ROOM);
    expect(ofType('audio', 'silent')).toMatchObject([{ type: 'silent' }]);
  });
});

describe('a quiet voice', () => {
  const FAINT = 0.00390625;

  it('is raised, and a click beside it is not clipped', async () => {
    words = [FAINT];
    route('turns');
    command('record');
    await run(10, 0.5);
    await run(300, FAINT);
    command('finish');
    await run(200);
    const levels = levelsIn(ofType('audio')[0].samples);
    expect(levels[15]).toBeCloseTo(0.08);
    expect(Math.max(...levels)).toBeLessThan(1);
  });

  it('is raised from its first sound in the next turn on the track', async () => {
    words = [FAINT];
    route('track');
    for (let turn = 0; turn < 2; turn++) {
      sent = [];
      command('record');
      await run(300, FAINT);
      command('finish');
      await run(500);
      command('acknowledge');
    }
    expect(sent.filter((level) => Math.abs(level - 0.08) < 0.001)).toHaveLength(30);
  });
});

it.each([
  ['the model', [WORD]],
  ['levels', undefined],
])(
  'by %s, a stream hears no speech in a room after a gap of zeros, and then finds a turn',
  async (_name, known) => {
    words = known;
    route('turns');
    command('stream');
    for (const [ms, level] of [
      [1000, ROOM],
      [300, 0],
      [3000, ROOM],
    ])
      await run(ms, level);
    expect(ofType('speech-started')).toEqual([]);
    await run(400, WORD);
    await run(1000, ROOM);
    expect(ofType('speech-ended').map(({ samples }) => msOf(WORD, levelsIn(samples)))).toEqual([
      400,
    ]);
  },
);
