import { availableParallelism } from 'node:os';
import type { Sound } from '../../shared/speech/sound';
import type { SherpaModel } from './model-folder';
import { padded } from './samples';

/** A model fails on a sound shorter than its first window, and one that streams lags by a window. */
const PADDING_SECONDS = 0.6;

/**
 * Only text comes back from the native module. Its functions that return samples use external
 * buffers, which Electron forbids.
 */
export async function loadSherpa(model: SherpaModel): Promise<(sound: Sound) => string> {
  const { default: sherpa } = await import('sherpa-onnx-node');
  const numThreads = Math.min(4, availableParallelism());
  const config = { modelConfig: { ...model.config, numThreads, provider: 'cpu', debug: 0 } };
  const waveOf = (sound: Sound) => ({
    samples: padded(sound, 0, PADDING_SECONDS).samples,
    sampleRate: sound.rate,
  });

  if (model.isStreaming) {
    const recognizer = new sherpa.OnlineRecognizer(config);
    return (sound) => {
      const stream = recognizer.createStream();
      stream.acceptWaveform(waveOf(sound));
      stream.inputFinished();
      while (recognizer.isReady(stream)) recognizer.decode(stream);
      return recognizer.getResult(stream).text;
    };
  }
  const recognizer = new sherpa.OfflineRecognizer(config);
  return (sound) => {
    const stream = recognizer.createStream();
    stream.acceptWaveform(waveOf(sound));
    recognizer.decode(stream);
    return recognizer.getResult(stream).text;
  };
}
