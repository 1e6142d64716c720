/** How the pipeline hears and speaks. */
import { z } from 'zod';
import { MAX_TURN_MS } from '../limits';
import { baseUrl, filledLine, line } from './fields';

/** A turn that ran to its limit is a little longer than that, by its tail. */
export const MAX_RECORDING_SECONDS = MAX_TURN_MS / 1000 + 5;
/** The longest recording fits, in 32-bit stereo at 192 kHz. */
export const MAX_WAV_BYTES = 512 * 2 ** 20;
export const MAX_SPOKEN_CHARS = 16_000;
export const MAX_SENTENCE_CHARS = 300;
/** For a recognizer or a voice. A recognizer gets twice the recording's length on top. */
export const SPEECH_TIMEOUT_MS = 60_000;
/** A speech process that has had no work for this long stops, and gives its memory back. */
export const SPEECH_IDLE_MS = 5 * 60_000;
export const DOWNLOAD_STALL_MS = 30_000;

export const speechSettings = z.object({
  /** "auto" is the first that is there of the model, whisper.cpp and pocketsphinx. */
  recognizer: z.enum(['auto', 'model', 'whisper', 'pocketsphinx', 'command', 'endpoint']),
  /** Empty means the model that Sayso downloads. */
  recognizerFolder: line,
  /** A ggml file or its folder. Empty means the usual places. */
  whisperModel: line,
  /** A program that Sayso runs, with its arguments. */
  recognizerCommand: line,
  /** Empty means the Realtime service’s address. */
  transcriptionUrl: baseUrl,
  recognizerModel: filledLine,

  /** "auto" is the system's voice where there is one, and else the bundled one. */
  speaker: z.enum(['auto', 'bundled', 'endpoint']),
  /** By name. Empty means the system's default. */
  systemVoice: line,
  bundledVoice: z.enum(['slt', 'rms', 'awb', 'kal16']),
  /** Empty means the Realtime service’s address. */
  speechUrl: baseUrl,
  speechModel: filledLine,
  speechVoice: filledLine,
});
export type SpeechSettings = z.infer<typeof speechSettings>;

export const SPEECH_DEFAULTS: SpeechSettings = {
  recognizer: 'auto',
  recognizerFolder: '',
  whisperModel: '',
  recognizerCommand: '',
  transcriptionUrl: '',
  recognizerModel: 'gpt-transcribe',
  speaker: 'auto',
  systemVoice: '',
  bundledVoice: 'slt',
  speechUrl: '',
  speechModel: 'gpt-4o-mini-tts',
  speechVoice: 'marin',
};

export type SpeechSecret = 'transcriptionKey' | 'speechKey';

/** Each secret that these settings have a use for, with the address it is sent to. */
export function speechSecrets(settings: SpeechSettings): [SpeechSecret, string][] {
  const secrets: [SpeechSecret, string][] = [
    ['transcriptionKey', settings.transcriptionUrl],
    ['speechKey', settings.speechUrl],
  ];
  return secrets.filter(([, address]) => address !== '');
}
