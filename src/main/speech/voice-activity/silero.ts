import type { SpeechQuery } from '../../../shared/ipc/speech';
import { access } from 'node:fs/promises';
import { Resampler } from '../../../shared/speech/resampler';
import { BLOCK_SAMPLES, CAPTURE_RATE, peakOf } from '../../../shared/speech/sound';

const MODEL_RATE = 16_000;
/** Below the model's usual 0.5, since a false yes costs a moment and a false no costs a word. */
const THRESHOLD = 0.3;
/** One of the model's windows, so that two in a row decide. */
const CONFIRM_SECONDS = 0.03;
/** The model misses very quiet speech, so it hears the recent sound raised to this peak. */
const TARGET_PEAK = 0.3;
const MAX_GAIN = 60;
/** Half a second: a key's click must not hold the gain down for longer. */
const PEAK_BLOCKS = 50;
/** The conversation, and a microphone test in another window. */
const MAX_LISTENERS = 3;

export interface VoiceActivityWorker {
  /** Whether someone is speaking at the end of each block. */
  detect(model: string, query: SpeechQuery): Promise<boolean[]>;
}

type Detector = (samples: Float32Array, isStart: boolean) => boolean[];

export function voiceActivityWorker(): VoiceActivityWorker {
  const detectors = new Map<string, Promise<Detector>>();
  return {
    async detect(model, { listener, samples, isStart }) {
      const detector = detectors.get(listener) ?? loadSilero(model);
      detectors.delete(listener);
      detectors.set(listener, detector);
      for (const oldest of [...detectors.keys()].slice(0, -MAX_LISTENERS)) detectors.delete(oldest);
      return (await detector)(samples, isStart);
    },
  };
}

async function loadSilero(model: string): Promise<Detector> {
  // The library ends its whole process over a file that it cannot open, and does not say why.
  await access(model);
  const { default: sherpa } = await import('sherpa-onnx-node');
  const sileroVad = {
    model,
    threshold: THRESHOLD,
    minSpeechDuration: CONFIRM_SECONDS,
    minSilenceDuration: CONFIRM_SECONDS,
    // Past this the library raises the threshold, to force a break.
    maxSpeechDuration: 3600,
    windowSize: 512,
  };
  const vad = new sherpa.Vad({ sileroVad, sampleRate: MODEL_RATE, numThreads: 1, debug: 0 }, 60);
  const resampler = new Resampler(CAPTURE_RATE, MODEL_RATE);
  let peaks: number[] = [];

  return (samples, isStart) => {
    if (isStart) {
      vad.reset();
      peaks = [];
    }
    return Array.from({ length: samples.length / BLOCK_SAMPLES }, (_, index) => {
      const start = index * BLOCK_SAMPLES;
      const block = resampler.push(samples.subarray(start, start + BLOCK_SAMPLES));
      peaks = [...peaks.slice(1 - PEAK_BLOCKS), peakOf(block)];
      const gain = Math.max(1, Math.min(MAX_GAIN, TARGET_PEAK / Math.max(...peaks)));
      vad.acceptWaveform(block.map((sample) => sample * gain));
      // It keeps a copy of each stretch of speech, which nobody here wants.
      vad.clear();
      return vad.isDetected();
    });
  };
}
