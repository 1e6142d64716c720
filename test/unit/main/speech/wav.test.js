import { execFileSync, spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { resample, splitAtPauses } from '../../../../src/main/speech/samples';
import { readWav, writeWav } from '../../../../src/main/speech/wav';
import { tone } from '../../../support/speech-rig.js';

const hasSox = !spawnSync('sox', ['--version']).error;
const clean = () => Buffer.from(writeWav(tone()));
const sox = (options, type = 'wav') =>
  execFileSync('sox', ['-D', '-t', 'wav', '-', ...options.split(' '), '-t', type, '-'], {
    input: clean(),
    stdio: 'pipe',
  });

/** The largest difference, leaving out the edges, where a filter has nothing to go on. */
function distance(sound, expected) {
  expect([sound.rate, sound.samples.length]).toEqual([expected.rate, expected.samples.length]);
  const errors = sound.samples.map((sample, at) => Math.abs(sample - expected.samples[at]));
  return Math.max(...errors.subarray(100, -100));
}

function patched(offset, value, file = clean()) {
  file.writeUInt32LE(value, offset);
  return file;
}

describe.skipIf(!hasSox)('files that SoX wrote', () => {
  test.each([
    ['-b 8 -e unsigned', 0.005],
    ['-b 16 -c 2', 0.0001],
    ['-b 24 -c 6', 0.0001],
    ['-b 32 -e signed', 0.0001],
    ['-b 32 -e float -c 2', 0.0001],
    ['-b 64 -e float', 0.0001],
    ['-e a-law', 0.017],
    ['-e mu-law', 0.017],
  ])('reads %s', (options, tolerance) => {
    expect(distance(readWav(sox(options)), tone())).toBeLessThan(tolerance);
  });

  test.each([
    ['-e ima-adpcm', 'wav', 'IMA ADPCM'],
    ['-e ms-adpcm', 'wav', 'Microsoft ADPCM'],
    ['-c 1', 'flac', 'a FLAC file'],
    ['-c 1', 'ogg', 'an Ogg file'],
    ['-c 1', 'aiff', 'an AIFF file'],
  ])('names %s in %s', (options, type, name) => {
    expect(() => readWav(sox(options, type))).toThrow(name);
  });
});

const withChunk = (chunk, at) =>
  Buffer.concat([clean().subarray(0, at), Buffer.from(chunk), clean().subarray(at)]);

test.each([
  ['as written', clean()],
  ['with a padded chunk', withChunk('LIST\x03\0\0\0abc\0', 36)],
  ['with a chunk that lacks its padding', withChunk('JUNK\x03\0\0\0abc', 12)],
  ['with a tag after the sound', withChunk('id3 \x04\0\0\0abcd', clean().length)],
  ['streamed with the largest size', patched(4, 0xffffffff, patched(40, 0xffffffff))],
  ['streamed with no size', patched(4, 0, patched(40, 0))],
  ['within a larger buffer', Buffer.concat([Buffer.alloc(3), clean()]).subarray(3)],
])('reads a file %s', (_, file) => {
  expect(distance(readWav(file), tone())).toBeLessThan(0.0001);
});

test.each([
  ['is empty', Buffer.alloc(0)],
  ['an MP3 file', Buffer.from('ID3\x04\0\0\0\0')],
  ['an MP3 file', Buffer.from([0xff, 0xfb, 0x90, 0])],
  ['an M4A', Buffer.from('\0\0\0\x20ftypM4A ')],
  ['is text', Buffer.from('what time is it\n')],
  ['not a WAV file', Buffer.from([1, 2, 3])],
  ['cut short', clean().subarray(0, 30)],
  ['only 49% of its sound', clean().subarray(0, 4000)],
  ['no sound', writeWav({ samples: new Float32Array(), rate: 8000 })],
  ['claims 1 channels at 0 Hz', patched(24, 0)],
  ['6.0 minutes, and the limit is 5', writeWav({ samples: new Float32Array(360_000), rate: 1000 })],
])('says "%s"', (message, file) => {
  expect(() => readWav(file)).toThrow(message);
});

test('clips what is too loud, and does not wrap it round', () => {
  const { samples } = readWav(writeWav({ samples: Float32Array.of(2, -2, NaN), rate: 8000 }));
  expect([...samples].map(Math.round)).toEqual([1, -1, 0]);
});

test.each([8000, 22_050, 44_100, 96_000])('resamples speech from %i Hz unchanged', async (rate) => {
  const sound = await resample(tone({ hz: 2500, rate, seconds: 1.2 }), 16_000);
  expect(distance(sound, tone({ hz: 2500, seconds: 1.2 }))).toBeLessThan(0.002);
});

test('keeps out what the lower rate cannot hold', async () => {
  const sound = await resample(tone({ hz: 9000, rate: 48_000 }), 16_000);
  expect(distance(sound, tone({ hz: 0 }))).toBeLessThan(0.001);
});

test('splits a long recording in its pauses, and loses nothing', () => {
  const sound = tone({ rate: 1000, seconds: 45 });
  sound.samples.fill(0, 20_000, 20_200);
  const [first, second, ...more] = splitAtPauses(sound, 28);
  expect(first.length).toBeGreaterThan(20_000);
  expect(first.length).toBeLessThan(20_200);
  expect([first.length + second.length, more]).toEqual([45_000, []]);
});
