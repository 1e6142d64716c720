import { messageOf } from '../../shared/problems';
import { SPEECH_IDLE_MS } from '../../shared/settings/speech';
import { Worker, type Remote, type StartWorker } from '../workers/worker';
import type { SpeechWorker } from './worker-functions';

/** A speech process that stops when it has had no work for a while. */
export class IdleWorker {
  private readonly worker: Worker<SpeechWorker>;
  private queue = Promise.resolve();
  private calls = 0;
  private idle?: NodeJS.Timeout;

  constructor(start: StartWorker) {
    this.worker = new Worker(start, 'speech');
  }

  /** A call that has begun runs on after an abort. Only a time-out stops the process. */
  async run<Value>(
    call: (remote: Remote<SpeechWorker>) => Promise<Value>,
    signal: AbortSignal,
  ): Promise<Value> {
    signal.throwIfAborted();
    clearTimeout(this.idle);
    this.calls++;
    let giveUp = (): void => undefined;
    try {
      return await new Promise<Value>((resolve, reject) => {
        giveUp = () => {
          reject(signal.reason as Error);
          if (isTimeout(signal)) this.stop();
        };
        signal.addEventListener('abort', giveUp);
        // Calls wait their turn here and not in the process, where they could not be withdrawn.
        this.queue = this.queue
          .then(async () => {
            if (!signal.aborted) resolve(await call(this.worker.remote));
          })
          .catch((error: unknown) => {
            // Native code that has failed is not to be trusted again.
            this.worker.stop();
            reject(new Error(messageOf(error)));
          });
      });
    } finally {
      signal.removeEventListener('abort', giveUp);
      if (--this.calls === 0) this.idle = setTimeout(() => this.stop(), SPEECH_IDLE_MS).unref();
    }
  }

  stop(): void {
    clearTimeout(this.idle);
    this.worker.stop();
  }
}

function isTimeout(signal: AbortSignal): boolean {
  return signal.reason instanceof DOMException && signal.reason.name === 'TimeoutError';
}
