import { Signal } from '../../shared/signal';
import type { Speaker } from './speaker';

/** Sound that is scheduled for this very moment would miss its start. */
const HEAD_START_SECONDS = 0.03;

/** Plays pieces of one sound back to back, however early they arrive. */
export class StreamPlayer {
  /** All that was added has been played. */
  readonly ended = new Signal();
  private readonly sources = new Set<AudioBufferSourceNode>();
  private output?: MediaStreamAudioDestinationNode;
  private playing?: { context: AudioContext; release: () => void; endSample: number };

  constructor(
    private readonly speaker: Speaker,
    private readonly rate: number,
  ) {}

  get isPlaying(): boolean {
    return this.sources.size > 0;
  }

  add(samples: Float32Array): void {
    if (samples.length === 0) return;
    const { rate } = this;
    const playing = (this.playing ??= { ...this.speaker.hold(rate), endSample: 0 });
    const { context } = playing;
    const buffer = context.createBuffer(1, samples.length, rate);
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(this.outputOf(context));
    // In whole samples, at the context's own rate, so that no seam clicks.
    if (playing.endSample <= context.currentTime * rate) {
      playing.endSample = Math.ceil((context.currentTime + HEAD_START_SECONDS) * rate);
    }
    source.start(playing.endSample / rate);
    playing.endSample += samples.length;
    this.sources.add(source);
    source.onended = () => {
      source.disconnect();
      this.sources.delete(source);
      if (this.isPlaying) return;
      this.stop();
      this.ended.emit();
    };
  }

  /** Falls silent, and says how many milliseconds were never played. */
  stop(): number {
    const { playing } = this;
    for (const source of this.sources) {
      source.onended = null;
      source.stop();
      source.disconnect();
    }
    this.sources.clear();
    this.playing = undefined;
    if (!playing) return 0;
    playing.release();
    return Math.max(0, playing.endSample / this.rate - playing.context.currentTime) * 1000;
  }

  /** Through the speaker's element, as WebRTC's audio goes, since muting that is the quickest silence. */
  private outputOf(context: AudioContext): AudioNode {
    if (this.output?.context !== context) {
      this.output = new MediaStreamAudioDestinationNode(context, { channelCount: 1 });
      this.speaker.play(this.output.stream);
    }
    return this.output;
  }
}
