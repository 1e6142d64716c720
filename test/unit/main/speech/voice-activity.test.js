// The real Silero model, on synthetic speech and, where they are at hand, on real voices.
import path from 'node:path';
import { expect, it } from 'vitest';
import { ROOT } from '../../../../scripts/setup/process.js';
import { voiceActivityWorker } from '../../../../src/main/speech/voice-activity/silero';
import { VoiceActivity } from '../../../../src/main/speech/voice-activity/voice-activity';
import { Resampler } from '../../../../src/shared/speech/resampler';
import { BLOCK_SAMPLES, CAPTURE_RATE } from '../../../../src/shared/speech/sound';
import { scratchFolder, servicesRig } from '../../../support/services-rig.js';
import { atLevel, join, RATE, roomNoise, silence, synthesize } from '../../../support/speech.js';
import { digitNames, DIGITS, hasDigits, spokenDigit } from '../../../support/spoken-digits.js';

const MODEL = path.join(ROOT, 'resources/models/silero-vad-v5.onnx');
if (!hasDigits) console.warn(`Skipped the real voices: there is no ${DIGITS}`);

function start(model = MODEL) {
  const { startWorker } = servicesRig({ workers: { 'voice-activity': voiceActivityWorker } });
  const activity = new VoiceActivity(startWorker, model);
  const hears = async (audio) => {
    const all = new Resampler(RATE, CAPTURE_RATE).push(
      Float32Array.from(audio, (sample) => sample / 32_768),
    );
    const samples = all.subarray(0, all.length - (all.length % BLOCK_SAMPLES));
    return (await activity.detect({ listener: 'test', samples, isStart: true }))?.includes(true);
  };
  return { activity, hears };
}

/** A hold that ends with the word, but for the capture's tail. */
const held = (audio) => join([silence(100), audio, silence(80)]);

it.each(['yes', 'no', 'stop'])(
  'finds the one word “%s” at -56 dBFS, also after a click',
  async (word) => {
    const audio = atLevel(synthesize(word), -56);
    const { hears } = start();
    expect(await hears(held(audio))).toBe(true);
    expect(await hears(held(join([roomNoise(10, -15, 'white'), silence(200), audio])))).toBe(true);
  },
);

it.skipIf(!hasDigits)('finds every one of the real one-word turns at -56 dBFS', async () => {
  const { hears } = start();
  const missed = [];
  for (const name of digitNames())
    if (!(await hears(held(spokenDigit(name, -56).audio)))) missed.push(name);
  expect([digitNames().length, missed]).toEqual([120, []]);
});

it.each(['white', 'pink', 'brown'])(
  'takes no room of %s noise for speech, loud or faint',
  async (colour) => {
    const { hears } = start();
    for (const db of [-32, -60]) expect(await hears(roomNoise(3000, db, colour))).toBe(false);
  },
);

it('gives no verdict and keeps the reason when the model cannot load', async () => {
  const { activity, hears } = start(path.join(scratchFolder(), 'missing.onnx'));
  expect(await hears(silence(100))).toBeUndefined();
  expect(activity.error).toContain('missing.onnx');
});
