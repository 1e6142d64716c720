import { createBirpc, type BirpcReturn } from 'birpc';
import { Signal } from '../../shared/signal';

/** Carries whatever structured cloning can. */
export interface Channel {
  post: (message: unknown) => void;
  on: (listener: (message: unknown) => void) => void;
}

export interface WorkerProcess extends Channel {
  onExit(listener: (code: number) => void): void;
  kill(): void;
}

export type WorkerName = 'doctor' | 'hook' | 'knowledge' | 'speech' | 'voice-activity';
export type StartWorker = (name: WorkerName) => WorkerProcess;

/** The other side's functions, each of which now returns a promise. */
export type Remote<Functions extends object> = BirpcReturn<Functions, object>;

/** Joins two sets of functions over a channel. A call may take any time. */
export function connect<Theirs extends object>(channel: Channel, ours: object): Remote<Theirs> {
  return createBirpc<Theirs, object>(ours, { post: channel.post, on: channel.on, timeout: -1 });
}

/** A process for work that is heavy or may crash. It starts on first use, and again after it has ended. */
export class Worker<Theirs extends object> {
  /** It ended without being told to. The calls that it owed have been rejected. */
  readonly crashed = new Signal();
  private running?: { process: WorkerProcess; remote: Remote<Theirs> };

  /** `ours` are the functions that the worker may call. */
  constructor(
    private readonly start: StartWorker,
    private readonly name: WorkerName,
    private readonly ours: object = {},
  ) {}

  get remote(): Remote<Theirs> {
    if (this.running) return this.running.remote;
    const process = this.start(this.name);
    const remote = connect<Theirs>(process, this.ours);
    this.running = { process, remote };
    process.onExit((code) => {
      if (this.running?.process !== process) return;
      this.running = undefined;
      remote.$close(new Error(`The ${this.name} process ended unexpectedly (code ${code}).`));
      this.crashed.emit();
    });
    return remote;
  }

  /** Rejects the calls under way. */
  stop(): void {
    const { running } = this;
    this.running = undefined;
    running?.remote.$close(new Error(`The ${this.name} process was stopped.`));
    running?.process.kill();
  }
}
