import { existsSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../shared/problems';
import { MAX_WAV_BYTES } from '../../shared/settings/speech';
import { joinSamples } from '../../shared/speech/join-samples';
import type { Sound } from '../../shared/speech/sound';
import { Sentences } from '../../shared/speech/spoken-text';
import type { LoadSteering } from '../speech/recognizer';
import type { Speech } from '../speech/speech';
import { readWav, writeWav } from '../speech/wav';

const PAUSE_SECONDS = 0.15;
const never = new AbortController().signal;

export async function hearFile(
  speech: Speech,
  file: string,
  steering?: LoadSteering,
): Promise<string> {
  let sound: Sound;
  try {
    if (!existsSync(file)) throw new Error('There is no such file.');
    const stats = await stat(file);
    if (stats.isDirectory()) throw new Error('It is a folder. Name a WAV file.');
    if (stats.size > MAX_WAV_BYTES) {
      throw new Error(`It is over the limit of ${MAX_WAV_BYTES / 2 ** 20} MB.`);
    }
    sound = readWav(await readFile(file));
  } catch (error) {
    throw new Error(`${file} cannot be used. ${messageOf(error)}`, { cause: error });
  }
  const heard = await speech.transcribe(sound, never, steering);
  if (heard.trim() === '') throw new Error(`No speech was recognised in ${file}.`);
  return heard;
}

export function checkDestination(file: string): void {
  if (/\.(mp3|m4a|aac|ogg|opus|flac)$/i.test(file)) {
    throw new Error(`Speech is written as WAV, so ${file} would be misnamed.`);
  }
  const folder = path.dirname(file);
  if (!existsSync(folder))
    throw new Error(`${file} cannot be written: there is no folder ${folder}.`);
}

export async function speakToWav(speech: Speech, replies: string[]): Promise<Uint8Array> {
  const parts: Float32Array[] = [];
  let rate = 16_000;
  for (const reply of replies) {
    const sentences = new Sentences();
    for (const sentence of [...sentences.push(reply), ...sentences.flush()]) {
      const sound = await speech.synthesize(sentence, never);
      rate = sound.rate;
      parts.push(sound.samples, new Float32Array(Math.round(rate * PAUSE_SECONDS)));
    }
  }
  return writeWav({ samples: joinSamples(parts), rate });
}
