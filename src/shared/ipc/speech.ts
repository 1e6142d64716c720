import { z } from 'zod';
import { MAX_SAY_CHARS } from '../limits';
import type { Problem } from '../problems';
import type { Sound } from '../speech/sound';
import { idSchema as id, type Result } from './result';

export const soundSchema = z.object({
  samples: z.custom<Float32Array>((samples) => samples instanceof Float32Array),
  rate: z.int().positive(),
});

export interface DownloadStatus {
  /** "absent" with some bytes received is a download that can be resumed. */
  state: 'absent' | 'downloading' | 'verifying' | 'ready';
  model: string;
  /** The host that it comes from. */
  source: string;
  receivedBytes: number;
  totalBytes: number;
  /** Why the last attempt stopped. */
  problem?: Problem;
}

export interface SpeechStatus {
  /** What turns speech into text, in a few words. Absent when nothing can. */
  recognizer?: string;
  /** It mishears often. */
  isRecognizerWeak?: boolean;
  /** Why nothing can. Both are absent until Sayso has looked. */
  recognizerProblem?: Problem;
  /** The address that recorded speech is sent to, if any. */
  audioGoesTo?: string;
  /** The address that replies are sent to, to be spoken, if any. */
  textGoesTo?: string;
  download: DownloadStatus;
}

const speechQuerySchema = z.object({
  /** The model keeps its state for each listener apart. */
  listener: id,
  /** Whole blocks, at the capture rate. */
  samples: soundSchema.shape.samples,
  /** They do not follow on from the last ones. */
  isStart: z.boolean(),
});
export type SpeechQuery = z.infer<typeof speechQuerySchema>;

export const speechRequests = {
  detectSpeech: speechQuerySchema,
  /** `isRequest`: the words are for the answerer, so the recognizer may be steered toward what it knows. */
  transcribe: z.object({ id, sound: soundSchema, isRequest: z.boolean().optional() }),
  synthesize: z.object({ id, text: z.string().max(MAX_SAY_CHARS) }),
  /** Stops the transcription or synthesis with this id. */
  cancelSpeech: id,
  /** A turn has begun, so the recognizer and the voice will be needed soon. */
  warmSpeech: z.void(),
  downloadSpeechModel: z.void(),
  cancelSpeechDownload: z.void(),
};

export interface SpeechReplies {
  /** For each block. Undefined when the model cannot be run. */
  detectSpeech: boolean[] | undefined;
  transcribe: Result<string>;
  synthesize: Result<Sound>;
  cancelSpeech: undefined;
  warmSpeech: undefined;
  downloadSpeechModel: undefined;
  cancelSpeechDownload: undefined;
}
