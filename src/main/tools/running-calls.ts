import { QUESTION_TIMEOUT_MS } from '../../shared/limits';
import { Signal } from '../../shared/signal';
import {
  formFits,
  type CallProgress,
  type CallUpdate,
  type FormAnswer,
  type Question,
} from '../../shared/tools/question';

/** A server that reports often must not make every window redraw each time. */
const PROGRESS_NOTICE_MS = 200;

interface RunningCall {
  startClock: () => NodeJS.Timeout;
  /** Absent while the call waits for the user. */
  clock?: NodeJS.Timeout;
  progress?: CallProgress;
}

interface OpenQuestion {
  question: Question;
  callIds: string[];
  end: (answer: FormAnswer) => void;
}

/** The time limit, progress and questions of each running call. Cards look these up by call id. */
export class RunningCalls {
  readonly changed = new Signal();
  readonly asked = new Signal<Question>();
  private readonly calls = new Map<string, RunningCall>();
  private readonly questions = new Set<OpenQuestion>();
  private notice?: NodeJS.Timeout;

  get count(): number {
    return this.calls.size;
  }

  get updates(): CallUpdate[] {
    return [...this.calls].flatMap(([callId, { progress }]) => {
      const { question } = [...this.questions].find(({ callIds }) => callIds[0] === callId) ?? {};
      return progress || question ? { callId, progress, question } : [];
    });
  }

  begin(id: string, timeoutMs: number, onTimeout: () => void): void {
    const startClock = (): NodeJS.Timeout => setTimeout(onTimeout, timeoutMs);
    this.calls.set(id, { startClock, clock: startClock() });
  }

  end(id: string): void {
    const call = this.calls.get(id);
    clearTimeout(call?.clock);
    this.calls.delete(id);
    const isShown = call?.progress !== undefined || this.questions.size > 0;
    for (const open of this.questions) {
      open.callIds = open.callIds.filter((other) => other !== id);
      if (open.callIds.length === 0) open.end({ action: 'cancel' });
    }
    if (isShown) this.changed.emit();
  }

  showProgress(id: string, progress: CallProgress): void {
    const call = this.calls.get(id);
    if (!call) return;
    call.progress = progress;
    this.notice ??= setTimeout(() => {
      this.notice = undefined;
      this.changed.emit();
    }, PROGRESS_NOTICE_MS);
  }

  /**
   * A server does not say which of its calls a question is for, so `candidates` names them all.
   * Their time limits start again once it is answered, and it is shown on the card of one.
   */
  ask(candidates: string[], question: Question, withdrawn: AbortSignal): Promise<FormAnswer> {
    const running = candidates.filter((id) => this.calls.has(id));
    if (running.length === 0 || withdrawn.aborted) return Promise.resolve({ action: 'cancel' });
    const hasForm = (id: string): number =>
      Number([...this.questions].some(({ callIds }) => callIds[0] === id));

    return new Promise((resolve) => {
      const cancel = (): void => open.end({ action: 'cancel' });
      const timer = setTimeout(cancel, QUESTION_TIMEOUT_MS);
      const open: OpenQuestion = {
        question: { ...question, mayBeForOtherCall: running.length > 1 },
        callIds: running.sort((one, other) => hasForm(one) - hasForm(other)),
        end: (answer) => {
          if (!this.questions.delete(open)) return;
          clearTimeout(timer);
          this.followQuestions();
          resolve(answer);
        },
      };
      withdrawn.addEventListener('abort', cancel, { once: true });
      this.questions.add(open);
      this.followQuestions();
      this.asked.emit(open.question);
    });
  }

  /** An answer that does not fit the form leaves the question open. */
  answer(id: string, answer: FormAnswer): void {
    const open = [...this.questions].find(({ question }) => question.id === id);
    if (!open) return;
    if (answer.action !== 'accept' || formFits(open.question.fields, answer.values))
      open.end(answer);
  }

  private followQuestions(): void {
    for (const [id, call] of this.calls) {
      if ([...this.questions].some(({ callIds }) => callIds.includes(id))) {
        clearTimeout(call.clock);
        call.clock = undefined;
      } else call.clock ??= call.startClock();
    }
    this.changed.emit();
  }
}
