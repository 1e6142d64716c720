import { joinSamples } from '../../shared/speech/join-samples';
import { Resampler } from '../../shared/speech/resampler';
import { BLOCK_SAMPLES, CAPTURE_RATE } from '../../shared/speech/sound';

/** Cuts one microphone's frames into mono blocks at the capture rate, and dates each by its own clock. */
export class BlockCutter {
  private resampling?: { rate: number; resampler: Resampler };
  private rest: Float32Array = new Float32Array();
  /** From the microphone's clock to this thread's, as the promptest frame showed it. */
  private offsetMs = Infinity;

  constructor(private readonly onBlock: (samples: Float32Array, at: number) => void) {}

  push(frame: AudioData): void {
    const { sampleRate: rate } = frame;
    const delayMs = performance.now() - (frame.timestamp + frame.duration) / 1000;
    this.offsetMs = Math.min(this.offsetMs, delayMs);
    const endedAt = Date.now() - (delayMs - this.offsetMs);

    if (this.resampling?.rate !== rate) {
      this.resampling = { rate, resampler: new Resampler(rate, CAPTURE_RATE) };
    }
    this.rest = joinSamples([this.rest, this.resampling.resampler.push(mono(frame))]);
    while (this.rest.length >= BLOCK_SAMPLES) {
      const samples = this.rest.slice(0, BLOCK_SAMPLES);
      this.rest = this.rest.subarray(BLOCK_SAMPLES);
      this.onBlock(samples, endedAt - (this.rest.length / CAPTURE_RATE) * 1000);
    }
  }
}

function mono(frame: AudioData): Float32Array {
  const { numberOfChannels: channels, numberOfFrames: length } = frame;
  const [mixed, plane] = [new Float32Array(length), new Float32Array(length)];
  for (let planeIndex = 0; planeIndex < channels; planeIndex++) {
    frame.copyTo(plane, { planeIndex, format: 'f32-planar' });
    for (let at = 0; at < length; at++) mixed[at] = (mixed[at] ?? 0) + (plane[at] ?? 0) / channels;
  }
  return mixed;
}
