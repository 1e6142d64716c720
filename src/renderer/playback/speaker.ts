import type { Sound } from '../../shared/speech/sound';
import { findDevice } from '../capture/devices';

/** An open output keeps an audio thread running, and a Bluetooth headset awake. */
const REST_MS = 10_000;

/** Chromium's, which TypeScript's library lacks. */
type RoutedContext = AudioContext & { setSinkId(id: string): Promise<void> };

interface Output {
  context: RoutedContext;
  holds: number;
  restTimer?: ReturnType<typeof setTimeout>;
}

/** Plays a session's audio, and sounds made here. Muting is instant, where a service takes a round trip. */
export class Speaker {
  private readonly element = Object.assign(new Audio(), { autoplay: true });
  /** By sample rate. With none, the device's own. */
  private readonly outputs = new Map<number | undefined, Output>();
  private sinkId = '';
  private readonly onDeviceChange = (): void => void this.route();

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
    const contexts = [...this.outputs.values()].map(({ context }) => context);
    await Promise.allSettled([this.element, ...contexts].map((to) => to.setSinkId(sinkId)));
  }

  play(stream: MediaStream | null): void {
    this.element.srcObject = stream;
  }

  setMuted(muted: boolean): void {
    this.element.muted = muted;
  }

  /** The user's own mute, which holds whatever a session asks for. */
  setSilenced(isSilenced: boolean): void {
    this.element.volume = isSilenced ? 0 : 1;
  }

  /** Opens the output ahead of a sound, which would otherwise wait for it. */
  wake(sampleRate?: number): void {
    this.hold(sampleRate).release();
  }

  /** Keeps the output open until shortly after `release`. */
  hold(sampleRate?: number): { context: AudioContext; release: () => void } {
    const options = { latencyHint: 'interactive', sinkId: this.sinkId, sampleRate } as const;
    const output = this.outputs.get(sampleRate) ?? {
      context: new AudioContext(options) as RoutedContext,
      holds: 0,
    };
    this.outputs.set(sampleRate, output);
    clearTimeout(output.restTimer);
    output.holds++;
    const release = (): void => {
      if (--output.holds > 0) return;
      output.restTimer = setTimeout(() => {
        this.outputs.delete(sampleRate);
        void output.context.close();
      }, REST_MS);
    };
    return { context: output.context, release };
  }

  /** Resolves once it has been played, or stopped. */
  async sound({ samples, rate }: Sound, signal?: AbortSignal): Promise<void> {
    if (signal?.aborted || samples.length === 0) return;
    const { context, release } = this.hold();
    const buffer = context.createBuffer(1, samples.length, rate);
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start();

    const listening = new AbortController();
    await new Promise((resolve) => {
      source.onended = resolve;
      signal?.addEventListener('abort', resolve, { signal: listening.signal });
    });
    listening.abort();
    source.stop();
    source.disconnect();
    release();
  }
}
