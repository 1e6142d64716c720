import type { IndexProgress, IndexReport, Skipped } from '../../shared/ipc/knowledge';
import { MAX_LISTED_SKIPS, READ_TIMEOUT_MS, vectorStoreOf } from '../../shared/settings/knowledge';
import { Signal } from '../../shared/signal';
import type { Services } from '../services';
import { Worker } from '../workers/worker';
import { Chroma } from './remote/chroma';
import { embed, vectorSpaceOf } from './remote/embeddings';
import type { MainFunctions, SyncRequest, WorkerFunctions } from './worker-functions';

const REQUEST_TIMEOUT_MS = 120_000;

export type RunOptions = Partial<
  Pick<SyncRequest, 'watch' | 'isUrgent' | 'isThorough' | 'lockWaitMs' | 'maxListed'> & {
    requestTimeoutMs: number;
  }
>;

/** Runs the worker that indexes, makes its requests, and outlives the files that bring it down. */
export class Indexer {
  readonly progressed = new Signal<IndexProgress>();
  readonly filesChanged = new Signal();
  private worker: Worker<WorkerFunctions>;
  private readonly chroma: Chroma;
  private stopping = new AbortController();
  private reading?: { path: string; watchdog: NodeJS.Timeout };
  private readonly blamed: Skipped[] = [];
  /** How often this run has had to start a new worker. */
  private recoveries = 0;
  private requestTimeoutMs = REQUEST_TIMEOUT_MS;

  constructor(
    private readonly services: Services,
    private readonly folder: string,
    private readonly readTimeoutMs = READ_TIMEOUT_MS,
  ) {
    this.chroma = new Chroma(services);
    this.worker = this.newWorker();
  }

  /** One run at a time. Undefined when another process kept the index for too long. */
  async run(options: RunOptions): Promise<IndexReport | undefined> {
    const { signal } = this.stopping;
    this.requestTimeoutMs = options.requestTimeoutMs ?? REQUEST_TIMEOUT_MS;
    this.recoveries = 0;
    for (;;) {
      const settings = this.services.settings();
      const { recoveries } = this;
      try {
        const report = await this.worker.remote.sync(this.folder, {
          watch: false,
          isUrgent: false,
          lockWaitMs: Infinity,
          maxListed: MAX_LISTED_SKIPS,
          ...options,
          isThorough: recoveries === 0 && options.isThorough === true,
          isCareful: recoveries > 0,
          paths: settings.knowledgePaths,
          vectorStore: vectorStoreOf(settings),
          blamed: this.blamed,
        });
        this.blamed.length = 0;
        if (report?.vectorError) report.vectorError = this.services.redact(report.vectorError);
        return report;
      } catch (error) {
        if (signal.aborted || this.recoveries === recoveries) throw error;
      }
    }
  }

  /** Ends the run at once, and the watching. What has been indexed stays. */
  stop(): void {
    this.stopping.abort();
    this.stopping = new AbortController();
    this.setReading(undefined);
    this.worker.stop();
    this.worker = this.newWorker();
  }

  private newWorker(): Worker<WorkerFunctions> {
    const { startWorker } = this.services;
    const worker = new Worker<WorkerFunctions>(
      startWorker,
      'knowledge',
      this.functions(this.stopping.signal),
    );
    worker.crashed.listen(() => this.recover('Reading it crashed the indexer.'));
    return worker;
  }

  /** A worker's last messages can arrive after `stopped`, and are then refused. */
  private functions(stopped: AbortSignal): MainFunctions {
    const { services, chroma } = this;
    const request = <Result>(send: (signal: AbortSignal) => Promise<Result>): Promise<Result> =>
      bounded(send, stopped, this.requestTimeoutMs);
    const report = (step: IndexProgress['step'], done = 0, total = 0): void => {
      stopped.throwIfAborted();
      this.progressed.emit({ step, done, total });
    };
    return {
      waiting: () => report('waiting'),
      filesChanged: () => this.filesChanged.emit(),
      reading: (file, done, total) => {
        report('reading', done, total);
        this.setReading(file);
        return Promise.resolve();
      },
      vectorSpace: async () => {
        const settings = services.settings();
        const isLocal = vectorStoreOf(settings) === 'local';
        return isLocal ? vectorSpaceOf(settings) : request((signal) => chroma.prepare(signal));
      },
      embed: (texts, done, total) => {
        report('embedding', done, total);
        return request((signal) => embed(services, texts, signal));
      },
      removeFiles: (paths) => request((signal) => chroma.removeFiles(paths, signal)),
      upload: (passages, done, total) => {
        report('embedding', done, total);
        return request((signal) => chroma.upload(passages, signal));
      },
    };
  }

  private setReading(path: string | undefined): void {
    clearTimeout(this.reading?.watchdog);
    const giveUp = (): void => {
      this.recover(`Reading it took longer than ${this.readTimeoutMs / 1000} s.`);
      this.worker.stop();
    };
    this.reading = path ? { path, watchdog: setTimeout(giveUp, this.readTimeoutMs) } : undefined;
  }

  /**
   * Lets the run go on in a new worker. The first time no file is blamed: it is not known which was
   * being read, and someone may have ended the process.
   */
  private recover(cause: string): void {
    const path = this.reading?.path;
    if (!path) return;
    if (this.recoveries++ > 0)
      this.blamed.push({ path, reason: `${cause} It may be damaged or too complex.` });
    this.setReading(undefined);
  }
}

/** Leaves no listener on `stopped`, which outlives thousands of requests. */
async function bounded<Result>(
  send: (signal: AbortSignal) => Promise<Result>,
  stopped: AbortSignal,
  timeoutMs: number,
): Promise<Result> {
  stopped.throwIfAborted();
  const controller = new AbortController();
  const abort = (): void => controller.abort(new Error('it did not answer in time'));
  const timer = setTimeout(abort, timeoutMs);
  stopped.addEventListener('abort', abort);
  try {
    return await send(controller.signal);
  } finally {
    clearTimeout(timer);
    stopped.removeEventListener('abort', abort);
  }
}
