import type { Bridge } from '../../shared/ipc/contract';
import { Signal } from '../../shared/signal';
import CaptureWorker from './capture-worker?worker';
import type { CaptureCommand, CaptureReport, FromWorker, ToWorker } from './messages';

/** Half a minute or more. With the default of 10, a short stall of the reader drops frames. */
const MAX_QUEUED_FRAMES = 3000;

/** The page's handle on the capture, which runs in a worker. */
export class Capture {
  readonly reports = new Signal<CaptureReport>();
  private readonly worker = new CaptureWorker();
  private readonly listener = crypto.randomUUID();
  private outgoing?: MediaStream;
  /** Held, because its stream ends when it is collected. */
  private processor?: MediaStreamTrackProcessor;
  private epoch = 0;

  constructor(private readonly detectSpeech: Bridge['detectSpeech']) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.type === 'detect') void this.detect(data);
      else if (data.epoch === this.epoch) this.reports.emit(data.report);
    };
  }

  /** What the "track" intake is sent on. It outlives any one microphone and any one session. */
  get stream(): MediaStream {
    if (this.outgoing) return this.outgoing;
    const track = new MediaStreamTrackGenerator({ kind: 'audio' });
    this.post({ type: 'track', frames: track.writable }, [track.writable]);
    return (this.outgoing = new MediaStream([track]));
  }

  command(command: CaptureCommand): void {
    if (command.type === 'discard') this.epoch++;
    this.post({ type: 'command', command, epoch: this.epoch });
  }

  listenTo(microphone: MediaStream | undefined): void {
    const [track] = microphone?.getAudioTracks() ?? [];
    if (!track) return;
    this.processor = new MediaStreamTrackProcessor({ track, maxBufferSize: MAX_QUEUED_FRAMES });
    const frames = this.processor.readable;
    this.post({ type: 'microphone', frames }, [frames]);
  }

  close(): void {
    this.worker.terminate();
  }

  private async detect({
    id,
    samples,
    isStart,
  }: Extract<FromWorker, { type: 'detect' }>): Promise<void> {
    const verdicts = await this.detectSpeech({ listener: this.listener, samples, isStart });
    this.post({ type: 'verdicts', id, verdicts });
  }

  private post(message: ToWorker, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
  }
}
