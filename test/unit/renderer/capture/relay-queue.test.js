import { beforeEach, expect, it } from 'vitest';
import { RelayQueue } from '../../../../src/renderer/capture/relay-queue';

const WORD = 0.25;
const ROOM = 0.0078125;
let queue;
let sent;
let results;

/** Runs `ms` of audio through the queue, in 10 ms blocks of one level. */
function run(ms, level = 0) {
  for (let time = 0; time < ms; time += 10) {
    const block = Float32Array.of(level);
    queue.push(block);
    const result = queue.pull(block);
    sent.push(block[0]);
    if (result) results.push({ result, at: sent.length * 10 });
  }
}

const msOf = (level) => sent.filter((other) => other === level).length * 10;

beforeEach(() => {
  queue = new RelayQueue(10);
  [sent, results] = [[], []];
  queue.command('record');
});

it('sends nothing before the link is up, and then every word, with the pauses shortened', () => {
  for (let word = 0; word < 3; word++) {
    run(600);
    run(300, WORD);
  }
  queue.command('finish');
  run(1000);
  expect([msOf(WORD), results]).toEqual([0, []]);

  sent = [];
  queue.command('flow');
  run(3000);
  expect(msOf(WORD)).toBe(900);
  // The words, 50 ms before the first, two pauses of 130 ms, and the guard.
  expect(results).toEqual([{ result: 'drained', at: 900 + 50 + 260 + 80 }]);
});

it('leaves pauses alone while it is not behind', () => {
  queue.command('flow');
  run(200, WORD);
  run(700);
  run(200, WORD);
  expect(sent.lastIndexOf(0) - sent.indexOf(0) + 1).toBe(70);
});

it('takes in the end of a word that arrives after the release, then sends quiet before it reports', () => {
  queue.command('flow');
  run(300, WORD);
  queue.command('finish');
  run(50, WORD);
  run(500);
  expect(msOf(WORD)).toBe(350);
  expect(results).toEqual([{ result: 'drained', at: 350 + 80 }]);
});

it('makes a speaker who had already finished wait for nothing', () => {
  queue.command('flow');
  run(300, WORD);
  run(300);
  queue.command('finish');
  run(500, 0.5);
  expect(results).toEqual([{ result: 'drained', at: 610 }]);
  expect(msOf(0.5)).toBe(0);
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
])('judges %s', (_name, parts, expected) => {
  queue.command('flow');
  for (const [ms, level] of parts) run(ms, level);
  queue.command('finish');
  run(500, parts.at(-1)[1] === WORD ? ROOM : parts.at(-1)[1]);
  expect(results).toMatchObject([{ result: expected }]);
});

it.each([
  [['rewind', 'flow'], 600],
  [['acknowledge', 'rewind', 'flow'], 300],
  [['discard', 'rewind', 'flow'], 300],
])('after %j has sent a 300 ms turn for %i ms in all', (commands, total) => {
  queue.command('flow');
  run(300, WORD);
  queue.command('finish');
  run(500);
  for (const command of commands) queue.command(command);
  run(1000);
  expect(msOf(WORD)).toBe(total);
});
