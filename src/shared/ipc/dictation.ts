import { z } from 'zod';
import type { Problem } from '../problems';
import type { TimedKey } from './hotkey';
import { soundSchema } from './speech';

/** It holds none of the dictated words. */
export interface DictationStatus {
  /** How many recordings wait for another try. */
  unrecognized: number;
  /** So much is waiting that no more can be kept. */
  isFull: boolean;
  hasLast: boolean;
}

export const dictationRequests = {
  /** Recording has begun, so the recognizer will be needed soon. */
  warmDictation: z.void(),
  /** Without `types`, the text is only kept. */
  dictate: z.object({ sound: soundSchema, types: z.boolean() }),
  /** A cancelled recording, in case that was a slip. */
  keepDictation: soundSchema,
  retryDictation: z.void(),
  discardDictation: z.void(),
};

/** A problem says why the text is not at the cursor, and where it is. */
export interface DictationReplies {
  warmDictation: undefined;
  dictate: Problem | undefined;
  keepDictation: Problem;
  retryDictation: Problem | undefined;
  discardDictation: undefined;
}

export interface DictationPushes {
  /** As `onTalkKey`. */
  onDictationKey: TimedKey;
  /** From the tray. */
  onDictationRetry: undefined;
}
