import { open, readdir } from 'node:fs/promises';
import path from 'node:path';
import { messageOf } from '../../shared/problems';
import { speechProblem } from './speech-problem';

export interface SherpaModel {
  family: string;
  isStreaming?: boolean;
  /** What sherpa-onnx calls a model config. */
  config: object;
}

/** An ONNX file ends with its metadata. */
const METADATA_BYTES = 256 * 1024;
const ADVICE = 'Choose the folder of an unpacked sherpa-onnx speech recognition model in Settings.';

/** Works out a model's family from the names of its files and from their metadata. */
export async function readModelFolder(folder: string, language: string): Promise<SherpaModel> {
  const names = await readdir(folder).catch((error: unknown) => {
    throw speechProblem('The speech model’s folder cannot be read', ADVICE, messageOf(error));
  });
  // Where a model comes in both precisions, the 8-bit one is faster and about as good.
  const ranked = names
    .filter((name) => !name.startsWith('.'))
    .sort((a, b) => Number(b.includes('int8')) - Number(a.includes('int8')) || a.localeCompare(b));
  const find = (pattern: RegExp): string | undefined => {
    const name = ranked.find((candidate) => pattern.test(candidate));
    return name && path.join(folder, name);
  };
  const part = (stem: string) => find(new RegExp(`(^|-)${stem}([-.].*)?\\.(onnx|ort)$`));
  const notAModel = (lack: string) =>
    speechProblem(
      'That folder holds no speech model that Sayso knows',
      ADVICE,
      `${folder} ${lack}.`,
    );
  const need = (stem: string): string => {
    const file = part(stem);
    if (file) return file;
    throw notAModel(`has no ${stem}.onnx`);
  };

  const tokens = find(/tokens\.txt$/);
  if (!tokens) throw notAModel('has no tokens.txt');
  const model = (family: string, config: object, isStreaming = false): SherpaModel => ({
    family,
    isStreaming,
    config: { ...config, tokens },
  });

  if (part('preprocess') ?? part('encode')) {
    const moonshine = {
      preprocessor: need('preprocess'),
      encoder: need('encode'),
      uncachedDecoder: need('uncached_decode'),
      cachedDecoder: need('cached_decode'),
    };
    return model('Moonshine', { moonshine });
  }
  const mergedDecoder = part('decoder_model_merged');
  if (mergedDecoder) {
    return model('Moonshine', { moonshine: { encoder: need('encoder_model'), mergedDecoder } });
  }

  const encoder = part('encoder');
  const main = encoder ?? part('model') ?? part('ctc');
  if (!main) throw notAModel('has no encoder.onnx or model.onnx');
  const metadata = await readMetadata(main);
  const isStreaming = /decode_chunk_len|chunk_shift/.test(metadata);
  const known = (codes: string, otherwise: string) =>
    codes.split(' ').includes(language) ? language : otherwise;

  if (encoder) {
    const pair = { encoder, decoder: need('decoder') };
    if (/whisper/i.test(metadata)) {
      return model('Whisper', { whisper: { ...pair, language, task: 'transcribe' } });
    }
    if (metadata.includes('EncDecMultiTaskModel')) {
      const srcLang = known('de es fr', 'en');
      return model('Canary', { canary: { ...pair, srcLang, tgtLang: srcLang, usePnc: 1 } });
    }
    if (/paraformer|lfr_window_size/i.test(metadata))
      return model('Paraformer', { paraformer: pair }, true);
    return model('Transducer', { transducer: { ...pair, joiner: need('joiner') } }, isStreaming);
  }
  if (/sense.?voice|with_itn/i.test(metadata)) {
    const options = { language: known('zh en ja ko', 'auto'), useInverseTextNormalization: 1 };
    return model('SenseVoice', { senseVoice: { model: main, ...options } });
  }
  if (/paraformer|lfr_window_size/i.test(metadata))
    return model('Paraformer', { paraformer: { model: main } });
  if (metadata.includes('EncDec')) return model('NeMo', { nemoCtc: { model: main } }, isStreaming);
  if (metadata.includes('zipformer2')) {
    const key = isStreaming ? 'zipformer2Ctc' : 'zipformerCtc';
    return model('Zipformer', { [key]: { model: main } }, isStreaming);
  }
  throw notAModel(`has a ${path.basename(main)} of another kind, or one that is damaged`);
}

async function readMetadata(file: string): Promise<string> {
  const handle = await open(file);
  try {
    const position = Math.max(0, (await handle.stat()).size - METADATA_BYTES);
    const { buffer, bytesRead } = await handle.read(Buffer.alloc(METADATA_BYTES), { position });
    return buffer.toString('latin1', 0, bytesRead);
  } finally {
    await handle.close();
  }
}
