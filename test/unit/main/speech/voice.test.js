import { expect, onTestFinished, test, vi } from 'vitest';
import { textForFlite } from '../../../../src/main/speech/flite-text';
import { MAX_SPOKEN_CHARS, SPEECH_IDLE_MS } from '../../../../src/shared/settings/speech';
import { problemOf, speechRig, tone } from '../../../support/speech-rig.js';

test.each([
  ['It is -3 °C, 10% rain.', 'It is minus 3 degrees Celsius, 10 percent rain.'],
  ['1°F at 5–7 km/h', '1 degree Fahrenheit at 5 to 7 kilometers per hour'],
  ['12 × 12 = 144', '12 times 12 equals 144'],
  ['€3.50, $1 or £2 million', '3.50 euros, 1 dollar or 2 million pounds'],
  ['Zürich, São Paulo, Łódź, Straße', 'Zurich, Sao Paulo, lodz, Strasse'],
  ['It’s max_size — really…', "It's max size, really..."],
  ['2π is about 6, on 2026-01-05', '2 pi is about 6, on 2026-01-05'],
  ['10⁶ or 10²³', '10 to the power of 6 or 10 to the power of 23'],
  ['10⁻³ or 5²', '10 to the power of minus 3 or 5 squared'],
  ['1⅛ or ⅓', '1 1 over 8 or one third'],
  ['The capital is Москва.', 'The capital is (Cyrillic text).'],
])('spells out %s', (text, spelled) => {
  expect(textForFlite(text)).toBe(spelled);
});

test.each([
  ['今日は晴れです。', 'Japanese'],
  ['Привет, мир', 'Cyrillic'],
  ['Καλημέρα κόσμε', 'Greek'],
])('says that it cannot speak %s', async (text, script) => {
  const { title } = await problemOf(speechRig().say(text));
  expect(title).toBe(`The bundled voice cannot speak ${script} text`);
});

test('speaks with no wait before the first word, in the chosen voice', async () => {
  const rig = speechRig();
  const { samples, rate } = await rig.say('--help is only text');
  expect(samples.length / rate).toBeGreaterThan(1);
  expect(samples.findIndex((sample) => Math.abs(sample) > 0.004) / rate).toBeLessThan(0.03);
  rig.values.bundledVoice = 'awb';
  expect((await rig.say('--help is only text')).samples.length).not.toBe(samples.length);
  expect(rig.started).toHaveLength(1);
});

test('gives no sound for no words, and refuses too many', async () => {
  const rig = speechRig();
  expect((await rig.say(' … ')).samples).toHaveLength(0);
  const { advice } = await problemOf(rig.say('a'.repeat(MAX_SPOKEN_CHARS + 1)));
  expect(advice).toContain('16,000');
  expect(rig.started).toEqual([]);
});

test('speaks a long text sentence by sentence, and joins the sound', async () => {
  const pieces = [];
  const rig = speechRig({}, { worker: () => ({ speak: (text) => pieces.push(text) && tone() }) });
  const text = 'This is one of many. '.repeat(70).trim();
  expect((await rig.say(text)).samples).toHaveLength(3 * tone().samples.length);
  expect(pieces.join(' ')).toBe(text);
  expect(pieces.every((piece) => piece.endsWith('.'))).toBe(true);
});

test('does not work through the sentences of a reply that was interrupted', async () => {
  const stop = new AbortController();
  const spoken = [];
  const speak = (text) => {
    spoken.push(text);
    stop.abort();
    return tone();
  };
  const rig = speechRig({}, { worker: () => ({ speak }) });
  await Promise.allSettled(['One.', 'Two.', 'Three.'].map((text) => rig.say(text, stop.signal)));
  await rig.say('Next.');
  expect(spoken).toEqual(['One.', 'Next.']);
});

test('stops the process when it has been idle, and starts another on need', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const rig = speechRig({}, { worker: () => ({ speak: () => tone() }) });
  for (const [idleMs, processes] of [
    [SPEECH_IDLE_MS - 1, 1],
    [SPEECH_IDLE_MS, 1],
    [0, 2],
  ]) {
    await rig.say('Hello.');
    expect(rig.started).toHaveLength(processes);
    vi.advanceTimersByTime(idleMs);
  }
});

test('gives up at once when cancelled, and replaces a process that hangs', async () => {
  const worker = () => ({ speak: () => new Promise(() => {}) });
  const rig = speechRig({}, { worker, timeoutMs: 20 });
  const stop = new AbortController();
  const cancelled = rig.say('Hello.', stop.signal);
  stop.abort(new Error('Interrupted.'));
  await expect(cancelled).rejects.toThrow('Interrupted.');
  for (const processes of [1, 2]) {
    expect((await problemOf(rig.say('Hello.'))).title).toBe('Speech took too long');
    expect(rig.started).toHaveLength(processes);
  }
});
