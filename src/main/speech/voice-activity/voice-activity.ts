import type { SpeechQuery } from '../../../shared/ipc/speech';
import { messageOf } from '../../../shared/problems';
import { SPEECH_IDLE_MS } from '../../../shared/settings/speech';
import { Signal } from '../../../shared/signal';
import { Worker, type StartWorker } from '../../workers/worker';
import type { VoiceActivityWorker } from './silero';

/** After a failure, the model is not loaded again for this long. */
const RETRY_AFTER_MS = 60_000;

/** Tells speech from other sound, with Silero VAD. Its process never waits behind a recognizer. */
export class VoiceActivity {
  readonly changed = new Signal();
  /** Why the model could not be run the last time. Levels then stand in for it. */
  error?: string;
  private readonly worker: Worker<VoiceActivityWorker>;
  private failedAt = -Infinity;
  private idle?: NodeJS.Timeout;

  constructor(
    start: StartWorker,
    private readonly modelFile: string,
  ) {
    this.worker = new Worker(start, 'voice-activity');
  }

  /** A verdict for each block, or undefined when the model cannot be run. */
  async detect(query: SpeechQuery): Promise<boolean[] | undefined> {
    if (Date.now() - this.failedAt < RETRY_AFTER_MS) return undefined;
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.worker.stop(), SPEECH_IDLE_MS).unref();
    try {
      const verdicts = await this.worker.remote.detect(this.modelFile, query);
      this.report(undefined);
      return verdicts;
    } catch (error) {
      this.failedAt = Date.now();
      this.worker.stop();
      this.report(messageOf(error));
      return undefined;
    }
  }

  close(): void {
    clearTimeout(this.idle);
    this.worker.stop();
  }

  private report(error: string | undefined): void {
    if (error === this.error) return;
    this.error = error;
    this.changed.emit();
  }
}
