import { mkdir, rename, rm, statfs } from 'node:fs/promises';
import path from 'node:path';
import type { DownloadStatus } from '../../shared/ipc/speech';
import { messageOf, ProblemError, type Problem } from '../../shared/problems';
import { Signal } from '../../shared/signal';
import type { Services } from '../services';
import { downloadFile, sizeOf, verifyFile } from './download-file';
import type { DownloadableModel } from './downloadable-model';
import { speechProblem } from './speech-problem';

const PROGRESS_MS = 250;

/** Files gather in a folder of their own, which takes the model's name only once it has passed. */
export class ModelDownload {
  readonly changed = new Signal();
  readonly folder: string;
  status: DownloadStatus;
  private readonly partial: string;
  private running?: { stop: AbortController; done: Promise<void> };

  /** `tryOut` rejects unless the model in a folder can be used. */
  constructor(
    private readonly services: Pick<Services, 'profile' | 'transport'>,
    private readonly model: DownloadableModel,
    private readonly tryOut: (folder: string, signal: AbortSignal) => Promise<void>,
  ) {
    this.folder = path.join(services.profile, 'speech-models', model.id);
    this.partial = `${this.folder}.partial`;
    this.status = this.statusAs(this.isReady ? 'ready' : 'absent');
  }

  get isReady(): boolean {
    const { files } = this.model;
    return files.every(({ name, bytes }) => sizeOf(path.join(this.folder, name)) === bytes);
  }

  /** Notices a model that was deleted, or put there, by hand. */
  refresh(): void {
    const { isReady } = this;
    if (this.running || isReady === (this.status.state === 'ready')) return;
    this.report(isReady ? 'ready' : 'absent');
  }

  /** Never rejects: the status says how it ended. */
  async start(): Promise<void> {
    if (this.running?.stop.signal.aborted) await this.running.done;
    if (!this.running && !this.isReady) {
      const stop = new AbortController();
      const done = this.run(stop.signal).then(
        () => this.finish('ready'),
        (error: unknown) =>
          this.finish('absent', stop.signal.aborted ? undefined : this.explain(error)),
      );
      this.running = { stop, done };
    }
    await this.running?.done;
  }

  /** Keeps what has arrived. */
  cancel(): void {
    this.running?.stop.abort();
  }

  private async run(signal: AbortSignal): Promise<void> {
    const { baseUrl, files } = this.model;
    this.report('downloading');
    await mkdir(this.partial, { recursive: true });
    // Where the system cannot tell, a write that fails will.
    const disk = await statfs(this.partial).catch(() => undefined);
    if (disk && disk.bavail * disk.bsize < this.missingBytes()) throw this.diskFull();

    let reportedAt = 0;
    const onProgress = (): void => {
      if (Date.now() - reportedAt < PROGRESS_MS) return;
      reportedAt = Date.now();
      this.report('downloading');
    };
    for (const file of files) {
      const [url, target] = [`${baseUrl}/${file.name}`, path.join(this.partial, file.name)];
      await downloadFile(this.services.transport, { url, target, file, signal, onProgress });
      await verifyFile(target, file, signal);
    }
    this.report('verifying');
    await this.tryOut(this.partial, signal);
    await rm(this.folder, { recursive: true, force: true });
    await rename(this.partial, this.folder);
  }

  private finish(state: DownloadStatus['state'], problem?: Problem): void {
    this.running = undefined;
    this.report(state, problem);
  }

  private report(state: DownloadStatus['state'], problem?: Problem): void {
    this.status = { ...this.statusAs(state), problem };
    this.changed.emit();
  }

  private statusAs(state: DownloadStatus['state']): DownloadStatus {
    const { name, baseUrl, files } = this.model;
    const totalBytes = files.reduce((sum, { bytes }) => sum + bytes, 0);
    const receivedBytes = totalBytes - (state === 'ready' ? 0 : this.missingBytes());
    return { state, model: name, source: new URL(baseUrl).host, receivedBytes, totalBytes };
  }

  private missingBytes(): number {
    return this.model.files.reduce(
      (sum, { name, bytes }) => sum + Math.max(0, bytes - sizeOf(path.join(this.partial, name))),
      0,
    );
  }

  private explain(error: unknown): Problem {
    if (error instanceof ProblemError) return error.problem;
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'ENOSPC' || code === 'EDQUOT') return this.diskFull().problem;
    const advice = syscall
      ? 'Check that Sayso may write to its profile folder, then try again.'
      : 'Check your network connection, then try again. What has arrived is kept.';
    return speechProblem('The download stopped', advice, messageOf(error)).problem;
  }

  private diskFull(): ProblemError {
    return speechProblem(
      'There is no room for the speech model',
      `Free ${Math.ceil(this.missingBytes() / 1e6)} MB on the disk, then try again. What has arrived is kept.`,
      `It goes to ${this.folder}.`,
    );
  }
}
