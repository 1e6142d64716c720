import { randomUUID } from 'node:crypto';
import type { Entry } from '../../shared/conversation/entries';
import { textOf } from '../../shared/conversation/parts';
import type { ToolCallResult } from '../../shared/conversation/tool-round';
import type { Usage } from '../../shared/conversation/usage';
import type { AnswerEvent, Question } from '../../shared/ipc/answers';
import { problemFrom } from '../../shared/problems';
import type { Toolbox } from '../tools/toolbox';
import type { Answerer, ToolRequest, AnswerTurn } from './answerer';
import { runToolRound, type TurnSignals } from './run-tool-round';

export interface AnswererChoice {
  /** Differs when a new answerer is needed, which is then told what was said so far. */
  identity: string;
  /** Throws when it may not answer now. */
  check: () => void;
  create: (earlier: Entry[]) => Promise<Answerer>;
}

interface AnswerLoopOptions {
  choose: () => Promise<AnswererChoice>;
  toolbox: Pick<Toolbox, 'registry' | 'runner'>;
  count: (usage: Usage) => void;
}

/** Puts questions to an answerer, one at a time, and reports each answer as it takes shape. */
export class AnswerLoop {
  private current?: { identity: string; answerer: Answerer; asked?: string };
  /** The results of the newest question's calls, for an answerer that takes it over and asks again. */
  private results = { question: '', byCall: new Map<string, ToolCallResult>() };
  private turn?: {
    interrupted: AbortController;
    superseded: AbortController;
    ended: Promise<void>;
  };

  constructor(private readonly options: AnswerLoopOptions) {}

  /** Interrupts the answer under way, whose tools go on in the background. Never rejects: "end" has the problem. */
  ask(question: Question, emit: (event: AnswerEvent) => void): Promise<void> {
    this.interrupt();
    this.turn?.superseded.abort();
    const [interrupted, superseded] = [new AbortController(), new AbortController()];
    const signals = { interrupted: interrupted.signal, superseded: superseded.signal };
    const ended = (this.turn?.ended ?? Promise.resolve())
      .then(() => this.answer(question, this.turnOf(question, signals, emit)))
      .then(
        () => emit({ type: 'end' }),
        (error: unknown) => emit({ type: 'end', problem: problemFrom(error, 'not-answered') }),
      );
    this.turn = { interrupted, superseded, ended };
    return ended;
  }

  interrupt(): void {
    this.turn?.interrupted.abort();
  }

  private async answer(question: Question, turn: AnswerTurn): Promise<void> {
    const choice = await this.options.choose();
    choice.check();
    const identity = `${question.thread} ${choice.identity}`;
    if (this.current?.identity !== identity) {
      this.current = { identity, answerer: await choice.create(question.earlier) };
    }
    const { answerer, asked } = this.current;
    this.current.asked = question.id;
    await (asked === question.id ? answerer.retry(turn) : answerer.answer(turn));
  }

  private turnOf(
    { id: question, prompt }: Question,
    signals: TurnSignals,
    emit: (event: AnswerEvent) => void,
  ): AnswerTurn {
    const { toolbox, count } = this.options;
    if (this.results.question !== question) this.results = { question, byCall: new Map() };
    const { byCall } = this.results;
    const before = new Map(byCall);
    const keyOf = (call: ToolRequest): string => JSON.stringify([call.name, call.arguments]);
    const userWords = prompt.kind === 'user' ? textOf(prompt.parts) : undefined;
    let id = randomUUID();
    return {
      prompt,
      signal: signals.interrupted,
      get tools() {
        return toolbox.registry.list();
      },
      say: (text) => emit({ type: 'text', id, text }),
      note: (label, text) =>
        emit({ type: 'entry', entry: { kind: 'note', id: randomUUID(), label, text } }),
      log: (event) => emit({ type: 'log', event }),
      async runTools(calls) {
        id = randomUUID();
        const fresh = calls.filter((call) => !before.has(keyOf(call)));
        const results = await runToolRound(toolbox, fresh, signals, emit, userWords);
        return calls.flatMap((call) => {
          const result = before.get(keyOf(call)) ?? results[fresh.indexOf(call)];
          if (result && result.outcome?.status !== 'failed') byCall.set(keyOf(call), result);
          return result ?? [];
        });
      },
      count(model, tokens) {
        count({ model, tokens });
        emit({ type: 'entry', entry: { kind: 'usage', id: randomUUID(), model, tokens } });
      },
    };
  }
}
