import { setTimeout as sleep } from 'node:timers/promises';
import type { Entry } from '../../../shared/conversation/entries';
import { MAX_TOOL_ROUNDS, SERVICE_SILENCE_MS } from '../../../shared/limits';
import { messageOf, ProblemError, type Problem } from '../../../shared/problems';
import type { Services } from '../../services';
import type { Answerer, AnswerTurn } from '../answerer';
import { exchange, type ReplyTimeouts, type ResponsesRequest } from './exchange';
import { RequestFailure } from './failures';
import { runFunctionCalls } from './function-calls';
import { assistantItem, outputItem, promptItem, userItem, type InputItem } from './items';
import { ModelContext } from './model-context';
import { modelServer, type ModelServer } from './model-server';
import { defaultModel } from './models';
import { callsOf, itemsOf, tokensOf, type Reply } from './reply';
import { ReplyText } from './reply-text';
import { Requests, type Round } from './requests';

/** The pause before each further attempt, when the server names none. */
const BACKOFF_MS = [500, 2000];
/** Nobody waits longer than this for a spoken answer, so a longer Retry-After is reported. */
const MAX_RETRY_AFTER_MS = 20_000;

const GO_ON = 'Your reply was cut off there. Go on from that point, and repeat nothing.';
const OUT_OF_ROUNDS = `I stopped after ${MAX_TOOL_ROUNDS} rounds of tool calls without reaching an answer. Try asking for one thing at a time.`;
const CUT_SHORT = 'The model’s answer was cut off before it was finished.';
const FILTERED = 'The service’s content filter stopped that answer.';
const NOT_ASKED: Problem = {
  title: 'The model could not be asked',
  advice: 'Check its address and key in Settings, then try again.',
  settingsPage: 'general',
};

export interface RetryTiming extends ReplyTimeouts {
  wait: (ms: number, signal: AbortSignal) => Promise<void>;
}

const CLOCK: RetryTiming = {
  startMs: 120_000,
  silenceMs: SERVICE_SILENCE_MS,
  wait: (ms, signal) => sleep(ms, undefined, { signal }),
};

/** The tool loop of the Responses API, on OpenAI or any server that speaks it. */
export class ResponsesAnswerer implements Answerer {
  private readonly context: ModelContext;
  private readonly requests: Requests;
  /** The server's own first model. Asked for once, since its list changes order. */
  private foundModel?: string;
  /** How far the turn had come, which is where `retry` takes it up. */
  private unfinished?: { rounds: number; said: string };

  constructor(
    private readonly services: Services,
    earlier: readonly Entry[],
    private readonly options: { model?: string; clock?: RetryTiming } = {},
  ) {
    this.context = new ModelContext(earlier);
    this.requests = new Requests(this.context);
  }

  answer(turn: AnswerTurn): Promise<void> {
    this.remember(this.unfinished?.said ?? '');
    this.context.startTurn(promptItem(turn.prompt));
    this.unfinished = { rounds: 0, said: '' };
    return this.retry(turn);
  }

  async retry(turn: AnswerTurn): Promise<void> {
    const progress = this.unfinished;
    // The failure came before this answerer was made, or outside it.
    if (!progress) return this.answer(turn);
    const replyText = new ReplyText(turn.say);
    replyText.said = progress.said;
    try {
      await this.loop(turn, replyText, progress);
    } catch (error) {
      if (!turn.signal.aborted) {
        progress.said = replyText.said;
        this.foundModel = undefined;
        if (error instanceof ProblemError) throw error;
        throw new ProblemError({
          ...NOT_ASKED,
          detail: this.services.redact(messageOf(error)),
        });
      }
    }
    this.remember(replyText.endResponse());
    this.unfinished = undefined;
  }

  private async loop(
    turn: AnswerTurn,
    replyText: ReplyText,
    progress: { rounds: number },
  ): Promise<void> {
    const settings = this.services.settings();
    const server = await modelServer(this.services);
    const model =
      this.options.model ||
      settings.answerModel ||
      (this.foundModel ??= await defaultModel(this.services, server, turn.signal));
    const { isOpenAi } = server;

    while (!turn.signal.aborted) {
      const isOutOfRounds = progress.rounds >= MAX_TOOL_ROUNDS;
      const mustAnswer = isOutOfRounds || turn.prompt.kind === 'late-result';
      const round = { settings, model, isOpenAi, tools: turn.tools, mustAnswer };
      const started = performance.now();
      const { reply, request, resumed } = await this.ask(turn, replyText, server, round);
      const calls = callsOf(reply);
      const tokens = tokensOf(reply);
      if (tokens) turn.count(model, tokens);
      turn.log({
        type: 'responses.round',
        round: progress.rounds + 1,
        model,
        status: reply.incomplete_details?.reason ?? reply.status,
        calls: calls.map(({ name }) => name),
        tokens,
        ms: Math.round(performance.now() - started),
      });
      turn.signal.throwIfAborted();

      // Calls may depend on each other, so none runs unless all are whole.
      if ([reply, ...calls].some(({ status }) => status !== 'completed')) {
        const isFiltered = reply.incomplete_details?.reason === 'content_filter';
        if (/[\p{L}\p{N}]$/u.test(replyText.said)) replyText.add('…', false);
        return replyText.add(isFiltered ? FILTERED : CUT_SHORT, true);
      }
      if (isOutOfRounds && (calls.length > 0 || !replyText.said))
        return replyText.add(OUT_OF_ROUNDS, true);
      if (calls.length === 0 || mustAnswer) {
        if (!replyText.hasSpoken && !replyText.said) throw server.failures.of('empty');
        if (calls.length > 0 || !replyText.said) return;
      }

      replyText.endResponse();
      this.context.add(...resumed, ...itemsOf(reply, isOpenAi));
      this.context.keptAs(request.store ? reply.id : undefined);
      if (calls.length === 0) return;

      progress.rounds++;
      const results = await runFunctionCalls(turn, calls);
      this.context.add(...results.map((each) => outputItem(each.call_id, each.output)));
      if (!results.some(({ wantsReply }) => wantsReply)) return;
    }
  }

  /** Gets one response, in as many attempts as that is worth. No tool runs until it is whole. */
  private async ask(
    { signal, log }: AnswerTurn,
    replyText: ReplyText,
    server: ModelServer,
    round: Round,
  ): Promise<{ reply: Reply; request: ResponsesRequest; resumed: InputItem[] }> {
    const { wait, ...timeouts } = this.options.clock ?? CLOCK;
    const { transport } = this.services;
    const onText = (text: string, isNewMessage: boolean): void => {
      if (!signal.aborted) replyText.add(text, isNewMessage);
    };

    for (const pauses = [...BACKOFF_MS]; ;) {
      const resumed = replyText.said ? [assistantItem(replyText.said), userItem(GO_ON)] : [];
      const request = this.requests.write(round, resumed);
      replyText.startAttempt();
      try {
        const reply = await exchange(request, { ...timeouts, transport, server, signal, onText });
        replyText.endAttempt();
        return { reply, request, resumed };
      } catch (error) {
        if (signal.aborted || !(error instanceof RequestFailure)) throw error;
        const { passing, retryAfterMs } = error.facts;
        const reason = error.problem.detail ?? error.message;
        const without = this.requests.concede(request, error);
        if (without) {
          log({ type: 'responses.fallback', without, reason });
          continue;
        }
        const pause = pauses.shift();
        if (!passing || !pause || (retryAfterMs ?? 0) > MAX_RETRY_AFTER_MS) throw error;
        const waitMs = retryAfterMs ?? pause;
        log({ type: 'responses.retry', waitMs, reason });
        await wait(waitMs, signal);
      }
    }
  }

  /** Keeps words that were said outside a whole response. */
  private remember(said: string): void {
    if (said) this.context.add(assistantItem(said));
  }
}
