import { Signal } from '../../shared/signal';
import { RELAY_PROCESSOR, RELAY_RATE, type FromRelay, type ToRelay } from './relay-messages';
import type { RelayResult } from './relay-queue';
import workletUrl from './relay-worklet?worker&url';

/** The page's handle on the relay worklet: microphone in, outgoing track out. */
export class Relay {
  readonly result = new Signal<RelayResult>();
  readonly level = new Signal<number>();
  readonly tapped = new Signal<Float32Array>();
  /** What a call sends. It outlives any one microphone and any one call. */
  readonly stream: MediaStream;
  private source?: MediaStreamAudioSourceNode;
  private epoch = 0;

  /** Made at launch, so that a press waits only for the microphone. */
  static async create(): Promise<Relay> {
    const context = new AudioContext({ sampleRate: RELAY_RATE, latencyHint: 'interactive' });
    void context.suspend();
    await context.audioWorklet.addModule(workletUrl);
    const node = new AudioWorkletNode(context, RELAY_PROCESSOR, {
      channelCount: 1,
      channelCountMode: 'explicit',
      outputChannelCount: [1],
    });
    return new Relay(context, node);
  }

  private constructor(
    private readonly context: AudioContext,
    private readonly node: AudioWorkletNode,
  ) {
    const destination = new MediaStreamAudioDestinationNode(context, { channelCount: 1 });
    node.connect(destination);
    this.stream = destination.stream;
    node.port.onmessage = ({ data: { report, epoch } }: MessageEvent<FromRelay>) => {
      if (epoch !== this.epoch) return;
      if (typeof report === 'number') this.level.emit(report);
      else if (typeof report === 'object') this.tapped.emit(report);
      else this.result.emit(report);
    };
  }

  command(command: ToRelay['command']): void {
    if (command === 'discard') this.epoch++;
    this.node.port.postMessage({ command, epoch: this.epoch } satisfies ToRelay);
  }

  listenTo(microphone: MediaStream | undefined): void {
    this.source?.disconnect();
    this.source = microphone && this.context.createMediaStreamSource(microphone);
    this.source?.connect(this.node);
  }

  /** A running audio thread costs power, so it runs only while something needs it. */
  setRunning(running: boolean): void {
    void (running ? this.context.resume() : this.context.suspend());
  }

  close(): void {
    this.node.port.close();
    void this.context.close();
  }
}
