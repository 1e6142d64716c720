import type { Sound } from '../../shared/speech/sound';
import type { PhraseModel } from './phrase-model';

/** What the words will be put to, for a recognizer that does better when it knows. */
export interface Steering {
  model: PhraseModel;
  /** Given what was heard freely, and what was heard with the model. */
  choose: (free: string, steered: string) => string;
}

/** Called only by a recognizer that can be steered. */
export type LoadSteering = () => Promise<Steering | undefined>;

export interface Recognizer {
  name: string;
  /** It mishears so often that the user should be told. */
  isWeak?: boolean;
  recognize: (sound: Sound, signal: AbortSignal, steering?: LoadSteering) => Promise<string>;
  load?: (signal: AbortSignal) => Promise<void>;
}
