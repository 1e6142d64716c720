import type { Sound } from '../../shared/speech/sound';
import { speakWithFlite } from './flite';
import type { SherpaModel } from './model-folder';
import { loadSherpa } from './sherpa';

export interface SpeechWorker {
  /** Speaks to no one, the first time only, so that the voice's code is compiled. */
  warm(voice: string): Promise<void>;
  speak(text: string, voice: string): Promise<Sound>;
  load(model: SherpaModel): Promise<void>;
  recognize(model: SherpaModel, sound: Sound): Promise<string>;
}

export function speechWorker(): SpeechWorker {
  let loaded: { key: string; recognize: ReturnType<typeof loadSherpa> } | undefined;
  const recognizerFor = (model: SherpaModel): ReturnType<typeof loadSherpa> => {
    const key = JSON.stringify(model);
    if (loaded?.key !== key) loaded = { key, recognize: loadSherpa(model) };
    return loaded.recognize;
  };
  let warmed: Promise<Sound> | undefined;
  return {
    async warm(voice) {
      warmed ??= speakWithFlite('It is 12 now.', voice);
      await warmed;
    },
    speak: speakWithFlite,
    async load(model) {
      await recognizerFor(model);
    },
    recognize: async (model, sound) => (await recognizerFor(model))(sound),
  };
}
