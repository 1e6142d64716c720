import { APPROVAL_TIMEOUT_MS } from '../../shared/limits';
import { Signal } from '../../shared/signal';
import type { Approval, ApprovalAnswer } from '../../shared/tools/tool-call';

/** Resolves when the call may run, and otherwise rejects with a Denied. */
export type Approve = (request: Approval, signal: AbortSignal) => Promise<void>;

export class Denied extends Error {}

/** The calls that wait for a click. Nothing the model says or hears can reach `answer`. */
export class Approvals {
  readonly changed = new Signal();
  private readonly waiting = new Map<
    string,
    { request: Approval; end: (refusal?: Error) => void }
  >();

  constructor(private readonly allowAlways: (tool: string) => void) {}

  get pending(): Approval[] {
    return [...this.waiting.values()].map(({ request }) => request);
  }

  readonly ask: Approve = (request, signal) =>
    new Promise((resolve, reject) => {
      // An answer must reach only the call that was shown.
      if (this.waiting.has(request.id)) {
        throw new Error(
          'A call with the same id is waiting for approval, so this one did not run.',
        );
      }
      const end = (refusal?: Error): void => {
        if (this.waiting.get(request.id)?.end !== end) return;
        this.waiting.delete(request.id);
        clearTimeout(timer);
        this.changed.emit();
        if (refusal) reject(refusal);
        else resolve();
      };
      const timer = setTimeout(() => {
        end(
          new Denied('The user did not answer the request for approval, so the call did not run.'),
        );
      }, APPROVAL_TIMEOUT_MS);
      signal.addEventListener('abort', () => end(signal.reason as Error));
      this.waiting.set(request.id, { request, end });
      this.changed.emit();
    });

  answer(id: string, answer: ApprovalAnswer): void {
    const asked = this.waiting.get(id);
    if (!asked) return;
    if (answer === 'deny')
      return asked.end(new Denied('The user denied this call, so it did not run.'));
    asked.end();
    if (answer === 'once' || asked.request.asksEachTime) return;

    this.allowAlways(asked.request.name);
    for (const other of [...this.waiting.values()]) {
      if (other.request.name === asked.request.name && !other.request.asksEachTime) other.end();
    }
  }
}
