import { MAX_RECORDING_SECONDS } from '../../shared/settings/speech';
import type { Sound } from '../../shared/speech/sound';

type ReadSample = (data: Buffer, offset: number) => number;

interface Format {
  read: ReadSample;
  channels: number;
  sampleBytes: number;
  rate: number;
}

const HEADER_BYTES = 44;
const [MIN_RATE, MAX_RATE] = [1000, 768_000];
const [INTEGER, FLOAT, A_LAW, MU_LAW, EXTENSIBLE] = [1, 3, 6, 7, 0xfffe];
/** Programs that write to a pipe cannot go back to fill in a size, and leave 0 or about 2 or 4 GB. */
const UNKNOWN_SIZE = 0x7ff00000;
const CONVERT = 'Convert it to a PCM WAV file, as with: ffmpeg -i INPUT out.wav';

/** By format tag and bytes in a sample. */
const READERS: Partial<Record<string, ReadSample>> = {
  [`${INTEGER}/1`]: (data, at) => (data.readUInt8(at) - 128) / 128,
  [`${INTEGER}/2`]: (data, at) => data.readInt16LE(at) / 2 ** 15,
  [`${INTEGER}/3`]: (data, at) => data.readIntLE(at, 3) / 2 ** 23,
  [`${INTEGER}/4`]: (data, at) => data.readInt32LE(at) / 2 ** 31,
  [`${FLOAT}/4`]: (data, at) => data.readFloatLE(at),
  [`${FLOAT}/8`]: (data, at) => data.readDoubleLE(at),
  [`${A_LAW}/1`]: (data, at) => fromALaw(data.readUInt8(at)),
  [`${MU_LAW}/1`]: (data, at) => fromMuLaw(data.readUInt8(at)),
};

const CODECS: Partial<Record<number, string>> = {
  0x02: 'Microsoft ADPCM',
  0x11: 'IMA ADPCM',
  0x31: 'GSM',
  0x50: 'MPEG',
  0x55: 'MP3',
};

/** Matched against the first bytes, read as Latin-1. */
const OTHER_FILES: [RegExp, string][] = [
  [/^OggS/, 'an Ogg file'],
  [/^fLaC/, 'a FLAC file'],
  [/^.{4}ftyp/s, 'an M4A or MP4 file'],
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'an AAC file'],
  [/^ID3|^\xff[\xe0-\xfd]/, 'an MP3 file'],
  [/^FORM.{4}AIF/s, 'an AIFF file'],
  [/^.\x45\xdf\xa3/s, 'a WebM or Matroska file'],
  [/^caff/, 'a CAF file'],
  [/^#!AMR/, 'an AMR file'],
  [/^RIFX/, 'a big-endian RIFX file'],
  [/^(\xef\xbb\xbf)?[\s -~]+$/, 'text'],
];

/** Mixes the channels down to one. Throws an error that says what is wrong with any other file. */
export function readWav(bytes: Uint8Array): Sound {
  const file = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  checkSignature(file);
  let format: Format | undefined;
  let data: Buffer | undefined;

  for (let at = 12; at + 8 <= file.length && !(format && data);) {
    const name = file.toString('latin1', at, at + 4);
    const size = file.readUInt32LE(at + 4);
    const rest = file.subarray(at + 8);
    if (name === 'fmt ' && size <= rest.length) format = readFormat(rest.subarray(0, size));
    if (name === 'data') data = samplesIn(rest, size);
    // Chunks are padded to an even size, though not by every program.
    at += 8 + size + (size % 2 === 1 && rest[size] === 0 ? 1 : 0);
  }
  if (!format || !data) throw cutShort('it ends before its sound begins');
  return mixDown(data, format);
}

/** As 16-bit mono, with the plain header that every recognizer can read. */
export function writeWav({ samples, rate }: Sound): Uint8Array<ArrayBuffer> {
  const file = Buffer.alloc(HEADER_BYTES + samples.length * 2);
  file.write('RIFF', 0);
  file.writeUInt32LE(file.length - 8, 4);
  file.write('WAVEfmt ', 8);
  file.writeUInt32LE(16, 16);
  file.writeUInt16LE(INTEGER, 20);
  file.writeUInt16LE(1, 22);
  file.writeUInt32LE(rate, 24);
  file.writeUInt32LE(rate * 2, 28);
  file.writeUInt16LE(2, 32);
  file.writeUInt16LE(16, 34);
  file.write('data', 36);
  file.writeUInt32LE(samples.length * 2, 40);
  samples.forEach((sample, index) => {
    const level = Math.min(2 ** 15 - 1, Math.round(clip(sample) * 2 ** 15));
    file.writeInt16LE(level, HEADER_BYTES + index * 2);
  });
  return file;
}

export function checkLength(seconds: number): void {
  if (seconds <= MAX_RECORDING_SECONDS) return;
  const limit = Math.floor(MAX_RECORDING_SECONDS / 60);
  throw new Error(
    `The recording lasts ${(seconds / 60).toFixed(1)} minutes, and the limit is ${limit}. Cut it into shorter parts.`,
  );
}

function checkSignature(file: Buffer): void {
  if (file.length === 0) throw new Error('The file is empty. Record it again.');
  const start = file.toString('latin1', 0, 32);
  if (/^(RIFF|RF64|BW64).{4}WAVE/s.test(start)) return;
  if (start.startsWith('RIFF') && file.length < 12) throw cutShort('it ends within its header');
  const kind = OTHER_FILES.find(([signature]) => signature.test(start))?.[1];
  if (kind === 'text') throw new Error('This is text, not a WAV file. Choose a recording.');
  throw new Error(`This is ${kind ? `${kind}, ` : ''}not a WAV file. ${CONVERT}`);
}

function readFormat(chunk: Buffer): Format {
  if (chunk.length < 16) throw new Error(`The WAV file’s header is damaged. ${CONVERT}`);
  const isExtensible = chunk.readUInt16LE(0) === EXTENSIBLE && chunk.length >= 26;
  const tag = chunk.readUInt16LE(isExtensible ? 24 : 0);
  const [channels, rate] = [chunk.readUInt16LE(2), chunk.readUInt32LE(4)];
  const bits = chunk.readUInt16LE(14);
  // 24 bits may sit in 4 bytes, which only the size of a frame tells.
  const sampleBytes = Math.max(Math.ceil(bits / 8), Math.floor(chunk.readUInt16LE(12) / channels));
  if (channels === 0 || rate < MIN_RATE || rate > MAX_RATE) {
    throw new Error(`The WAV file’s header claims ${channels} channels at ${rate} Hz. ${CONVERT}`);
  }
  const read = READERS[`${tag}/${sampleBytes}`];
  if (read) return { read, channels, sampleBytes, rate };
  const codec = CODECS[tag] ?? `${bits}-bit format ${tag}`;
  throw new Error(`This WAV file holds ${codec} audio, which Sayso cannot read. ${CONVERT}`);
}

/** `rest` is all that follows the data chunk's header. */
function samplesIn(rest: Buffer, size: number): Buffer {
  const isEmpty = /^(LIST|id3 )/i.test(rest.toString('latin1', 0, 4));
  if (size >= UNKNOWN_SIZE || (size === 0 && !isEmpty)) return rest;
  // Some programs count the header in.
  if (size <= rest.length + HEADER_BYTES) return rest.subarray(0, size);
  throw cutShort(`only ${Math.floor((100 * rest.length) / size)}% of its sound is there`);
}

function mixDown(data: Buffer, { read, channels, sampleBytes, rate }: Format): Sound {
  const frames = Math.floor(data.length / (channels * sampleBytes));
  if (frames === 0) throw new Error('The WAV file has no sound in it. Record it again.');
  checkLength(frames / rate);
  const samples = new Float32Array(frames);
  for (let frame = 0, at = 0; frame < frames; frame++) {
    let sum = 0;
    for (let channel = 0; channel < channels; channel++, at += sampleBytes) sum += read(data, at);
    samples[frame] = clip(sum / channels);
  }
  return { samples, rate };
}

function cutShort(how: string): Error {
  return new Error(`The WAV file is cut short: ${how}. Copy or record it again.`);
}

function clip(sample: number): number {
  return Math.max(-1, Math.min(1, sample || 0));
}

/** In G.711 a byte is a sign, a three-bit exponent and a four-bit mantissa. */
function fromALaw(byte: number): number {
  const code = byte ^ 0x55;
  const [exponent, mantissa] = [(code >> 4) & 7, ((code & 15) << 4) + 8];
  const level = exponent === 0 ? mantissa : (mantissa + 256) << (exponent - 1);
  return (code & 128 ? level : -level) / 2 ** 15;
}

function fromMuLaw(byte: number): number {
  const code = ~byte;
  const level = ((((code & 15) << 3) + 132) << ((code >> 4) & 7)) - 132;
  return (code & 128 ? -level : level) / 2 ** 15;
}
