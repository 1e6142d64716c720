import { messageOf, problem, type Problem } from '../../shared/problems';
import { Signal } from '../../shared/signal';
import { findDevice } from './devices';

/** Opening takes less than this, unless the system is asking for permission. */
const HEAD_START_MS = 150;

interface Opening {
  cancelsEcho: boolean;
  /** The label that was asked for. Absent once the next turn should look for it afresh. */
  wanted?: string;
  /** It stands in for one that was unplugged. */
  isRescue?: boolean;
  stream?: MediaStream;
}

/** The microphone, opened on demand and let go of soon after. */
export class Microphone {
  /** The stream once it is open, and undefined once it is closed. */
  readonly changed = new Signal<MediaStream | undefined>();
  readonly failed = new Signal<Problem>();
  /** The label of the one that was last open. */
  name = '';
  /** Resolves when the opening that is under way has ended, well or not. */
  opened = Promise.resolve();
  /** Replaced on every opening, which voids one that is still under way. */
  private opening?: Opening;
  private closeTimer?: ReturnType<typeof setTimeout>;

  /** `chosen` gives the label of the user's choice. Without that device, the default is used. */
  constructor(public chosen: () => string) {}

  get isOpen(): boolean {
    return this.opening?.stream !== undefined;
  }

  /** Echo cancelling can swallow a first word, so it is only for listening while Sayso speaks. */
  open(cancelsEcho: boolean): void {
    clearTimeout(this.closeTimer);
    const wanted = this.chosen();
    if (this.opening?.cancelsEcho === cancelsEcho && this.opening.wanted === wanted) return;
    this.reopen({ cancelsEcho, wanted });
  }

  /** Waits briefly for an opening that is under way, for work that would slow it down. */
  headStart(limitMs = HEAD_START_MS): Promise<unknown> {
    return Promise.race([this.opened, new Promise((resolve) => setTimeout(resolve, limitMs))]);
  }

  closeAfter(delayMs: number): void {
    clearTimeout(this.closeTimer);
    this.closeTimer = setTimeout(() => this.close(), delayMs);
  }

  close(): void {
    const stream = this.opening?.stream;
    this.opening = undefined;
    if (!stream) return;
    stop(stream);
    this.changed.emit(undefined);
  }

  private reopen(opening: Opening): void {
    this.close();
    this.opening = opening;
    this.opened = acquire(opening).then(
      (stream) => {
        if (this.opening !== opening) return stop(stream);
        opening.stream = stream;
        for (const track of stream.getTracks()) {
          this.name = track.label;
          track.onended = () => this.lose(opening);
        }
        this.changed.emit(stream);
      },
      (error: unknown) => {
        if (this.opening === opening) this.fail(microphoneProblem(error));
      },
    );
  }

  /** It was unplugged. The turn goes on with the default, and that is tried only once. */
  private lose({ cancelsEcho, isRescue }: Opening): void {
    if (isRescue) this.fail(problem('microphone-missing', 'It was disconnected.'));
    else this.reopen({ cancelsEcho, isRescue: true });
  }

  private fail(cause: Problem): void {
    this.close();
    this.failed.emit(cause);
  }
}

async function acquire(opening: Opening): Promise<MediaStream> {
  // The service reduces noise itself, and Chromium's gain control moves the system's volume.
  const audio = {
    echoCancellation: opening.cancelsEcho,
    noiseSuppression: false,
    autoGainControl: false,
  };
  if (opening.wanted) {
    const exact = await findDevice('audioinput', opening.wanted);
    const asked =
      exact && navigator.mediaDevices.getUserMedia({ audio: { ...audio, deviceId: { exact } } });
    const stream = asked && (await asked.catch(() => undefined));
    if (stream) return stream;
    opening.wanted = undefined;
  }
  return navigator.mediaDevices.getUserMedia({ audio });
}

function stop(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

function microphoneProblem(error: unknown): Problem {
  const name = error instanceof Error ? error.name : '';
  if (name === 'NotAllowedError' || name === 'SecurityError') return problem('microphone-denied');
  if (name === 'NotFoundError') return problem('microphone-missing');
  return problem('microphone-busy', messageOf(error));
}
