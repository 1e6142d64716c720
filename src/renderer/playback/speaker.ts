import type { Sound } from '../../shared/speech/sound';
import { findDevice } from '../capture/devices';

/** An open output keeps an audio thread running, and a Bluetooth headset awake. */
const REST_MS = 10_000;

/** Chromium's, which TypeScript's library lacks. */
type RoutedContext = AudioContext & { setSinkId(id: string): Promise<void> };

/** Plays a session's audio, and sounds made here. Muting is instant, where a service takes a round trip. */
export class Speaker {
  private readonly element = Object.assign(new Audio(), { autoplay: true });
  private context?: RoutedContext;
  private sinkId = '';
  private playing = 0;
  private readonly onDeviceChange = (): void => void this.route();
  private restTimer?: ReturnType<typeof setTimeout>;

  /** `chosen` gives the label of the user's choice. Without that device, the default is used. */
  constructor(private readonly chosen: () => string) {}

  /** Looks for the chosen device afresh. */
  async route(): Promise<void> {
    // Not before there is a choice, since listening starts Chromium's camera service too.
    if (this.chosen()) navigator.mediaDevices.addEventListener('devicechange', this.onDeviceChange);
    const sinkId = await findDevice('audiooutput', this.chosen());
    if (sinkId === this.sinkId) return;
    this.sinkId = sinkId;
    // A device that has gone again leaves the sound where it was.
    await Promise.allSettled([this.element, this.context].map(async (to) => to?.setSinkId(sinkId)));
  }

  play(stream: MediaStream | null): void {
    this.element.srcObject = stream;
  }

  setMuted(muted: boolean): void {
    this.element.muted = muted;
  }

  /** Opens the output ahead of a sound, which would otherwise wait for it. */
  wake(): AudioContext {
    const options = { latencyHint: 'interactive', sinkId: this.sinkId } as const;
    const context = (this.context ??= new AudioContext(options) as RoutedContext);
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => {
      if (this.playing > 0) return;
      this.context = undefined;
      void context.close();
    }, REST_MS);
    return context;
  }

  /** Resolves once it has been played, or stopped. */
  async sound({ samples, rate }: Sound, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted || samples.length === 0) return;
    const context = this.wake();
    const buffer = context.createBuffer(1, samples.length, rate);
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start();

    this.playing++;
    const listening = new AbortController();
    await new Promise((resolve) => {
      source.onended = resolve;
      signal?.addEventListener('abort', resolve, { signal: listening.signal });
    });
    listening.abort();
    source.stop();
    source.disconnect();
    this.playing--;
    this.wake();
  }
}
