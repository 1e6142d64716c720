import { setTimeout as sleep } from 'node:timers/promises';
import { instructionsFor } from '../../shared/conversation/instructions';
import { SERVICE_SILENCE_MS } from '../../shared/limits';
import type { ApiName } from '../../shared/settings/engine';
import type { Services } from '../services';
import type { AnswerTurn } from './answerer';
import { chatApi } from './chat/chat-api';
import { ContextBudget } from './context/context-budget';
import { assistantMessage, givenTexts, userMessage, type Message } from './context/messages';
import { hasPicture, withoutPictures, type ModelContext } from './context/model-context';
import { functionTools } from './function-calls';
import type { ModelApi, ModelRequest } from './model-api';
import { responsesApi } from './responses/responses-api';
import { exchange, type ReplyTimeouts } from './server/exchange';
import { RequestFailure } from './server/failures';
import type { ModelServer } from './server/model-server';
import type { OptionalFeature } from './server/refusals';
import { ServerHabits, THINKS_UNOPENED } from './server/server-habits';
import { ReplyFilter, type FilteredReply } from './text/reply-filter';
import type { ReplyText } from './text/reply-text';

const APIS: Record<ApiName, ModelApi> = { responses: responsesApi, chat: chatApi };

/** The pause before each further attempt, when the server names none. */
const BACKOFF_MS = [500, 2000];
/** Nobody waits longer than this for a spoken answer, so a longer Retry-After is reported. */
const MAX_RETRY_AFTER_MS = 20_000;
const GO_ON = 'Your reply was cut off there. Go on from that point, and repeat nothing.';

export interface RetryTiming extends ReplyTimeouts {
  wait: (ms: number, signal: AbortSignal) => Promise<void>;
}

const CLOCK: RetryTiming = {
  startMs: 120_000,
  silenceMs: SERVICE_SILENCE_MS,
  wait: (ms, signal) => sleep(ms, undefined, { signal }),
};

export interface Round {
  turn: AnswerTurn;
  replyText: ReplyText;
  server: ModelServer;
  model: string;
  /** No tool may be called. */
  mustAnswer: boolean;
}

/** Gets a reply from a model over whichever API it has, and learns what its server does not take. */
export class ModelClient {
  readonly budget: ContextBudget;
  private readonly habits: ServerHabits;
  private readonly refused = new Set<OptionalFeature>();
  /** By value, since a model may take some efforts and not others. */
  private readonly refusedEfforts = new Set<unknown>();

  constructor(
    private readonly services: Services,
    private readonly context: ModelContext,
    private readonly clock = CLOCK,
  ) {
    this.budget = new ContextBudget(services);
    this.habits = new ServerHabits(services);
  }

  /** `resumed` is what was added to the conversation so that a broken reply could go on. */
  async ask(round: Round): Promise<{ reply: FilteredReply; resumed: Message[]; api: ApiName }> {
    const { turn, server, model } = round;
    const { answerApi } = this.services.settings();
    const usual = this.habits.of(server, model).api ?? server.preset?.api ?? 'responses';
    const first = answerApi === 'auto' ? usual : answerApi;
    try {
      return { ...(await this.askOver(APIS[first], round)), api: first };
    } catch (error) {
      if (answerApi !== 'auto' || !(error instanceof RequestFailure && error.facts.noRoute))
        throw error;
      turn.log({ type: `${first}.fallback`, without: first, reason: error.problem.detail });
    }
    const api = first === 'chat' ? 'responses' : 'chat';
    const answered = await this.askOver(APIS[api], round);
    this.habits.learn(server, model, { api });
    return { ...answered, api };
  }

  /** Makes as many attempts as one reply is worth. */
  private async askOver(
    api: ModelApi,
    round: Round,
  ): Promise<{ reply: FilteredReply; resumed: Message[] }> {
    const { turn, replyText } = round;
    /** Why the pictures are being left out. */
    let picturesRefusal: RequestFailure | undefined;
    for (const pauses = [...BACKOFF_MS]; ;) {
      const resumed = replyText.said ? [assistantMessage(replyText.said), userMessage(GO_ON)] : [];
      const next = (): Promise<ModelRequest> =>
        this.request(round, resumed, picturesRefusal === undefined);
      const request = await next();
      try {
        const reply = await this.attempt(api, request, round);
        if (picturesRefusal) this.giveUpPictures(picturesRefusal, round);
        return { reply, resumed };
      } catch (error) {
        if (turn.signal.aborted || !(error instanceof RequestFailure)) throw error;
        const { passing, retryAfterMs, objectsTo } = error.facts;
        const reason = error.problem.detail ?? error.message;
        // Servers have many ways to turn a picture down, so any unexplained refusal may be one.
        if (
          (objectsTo === 'pictures' || error.facts.isUnexplained) &&
          request.messages.some(hasPicture)
        ) {
          picturesRefusal = error;
          turn.log({ type: `${api.name}.fallback`, without: 'pictures', reason });
          continue;
        }
        const sent = JSON.stringify(api.write(request));
        if (objectsTo && this.concede(objectsTo, error, request, round.server)) {
          const changed = JSON.stringify(api.write(await next()));
          // The turns that were forgotten may be ones that the budget had left out already.
          if (changed !== sent || objectsTo === 'older turns') {
            turn.log({ type: `${api.name}.fallback`, without: objectsTo, reason });
            continue;
          }
        }
        const pause = pauses.shift();
        if (!passing || !pause || (retryAfterMs ?? 0) > MAX_RETRY_AFTER_MS) throw error;
        const waitMs = retryAfterMs ?? pause;
        turn.log({ type: `${api.name}.retry`, waitMs, reason });
        await this.clock.wait(waitMs, turn.signal);
      }
    }
  }

  /** Only once the request has worked without them is it known that the pictures were the trouble. */
  private giveUpPictures({ problem }: RequestFailure, { turn, model }: Round): void {
    this.context.forgetAllPictures();
    const said = problem.detail ? ` Its server said: ${problem.detail}` : '';
    turn.note(
      'Picture not seen',
      `${model} did not take the picture. Choose a model that can see in Settings.${said}`,
    );
  }

  private async attempt(
    api: ModelApi,
    request: ModelRequest,
    { turn, replyText, server, model }: Round,
  ): Promise<FilteredReply> {
    const { tools, signal } = turn;
    const { thinksUnopened } = this.habits.of(server, model);
    const usual = server.isOpenAi ? 'no' : thinksUnopened === false ? 'possible' : 'unknown';
    const unopened = (thinksUnopened ?? THINKS_UNOPENED.test(model)) ? 'likely' : usual;
    const say = (text: string, isFirst: boolean): void => {
      if (!signal.aborted) replyText.add(text, isFirst);
    };
    const listener = new ReplyFilter(tools, unopened, say, givenTexts(this.context.turns.flat()));
    const { transport } = this.services;
    replyText.startAttempt();
    const reply = listener.end(
      await exchange(api, request, { ...this.clock, transport, server, signal, listener }),
    );
    replyText.endAttempt();
    if (listener.withheld && reply.status !== 'content_filter' && !signal.aborted)
      turn.note('Answer held back', whyWithheld(model, reply.status, listener.withheld.text));
    this.budget.correctFrom(reply.tokens, request.messages);
    // Thinking may break off into a call, so only a whole answer in words shows that there is none.
    const { text, calls } = reply.message;
    const isAnswer = reply.status === 'completed' && text.trim() !== '' && calls.length === 0;
    if (listener.hadUnopenedThinking ? !thinksUnopened : unopened === 'unknown' && isAnswer) {
      this.habits.learn(server, model, { thinksUnopened: listener.hadUnopenedThinking });
    }
    return reply;
  }

  private async request(
    round: Round,
    more: Message[],
    withPictures: boolean,
  ): Promise<ModelRequest> {
    const { turn, server, model, mustAnswer } = round;
    const { context, refused } = this;
    const { isOpenAi } = server;
    const settings = this.services.settings();
    const { reasoningEffort: effort, serverMemory } = settings;
    const isStrict = isOpenAi && !refused.has('strictness');
    const turns = [...context.turns.slice(0, -1), [...(context.turns.at(-1) ?? []), ...more]];
    const whole = {
      instructions: instructionsFor(settings, this.services.remembered()),
      turns: withPictures ? turns : turns.map((messages) => messages.map(withoutPictures)),
      // Local servers ignore tool_choice. On OpenAI, keeping the list keeps the prompt cached.
      tools: mustAnswer && !isOpenAi ? [] : functionTools(turn.tools, isStrict),
    };
    const fitted = await this.budget.fit(whole, server, model, turn.signal);
    const kept = fitted === whole && withPictures ? context.onServer : undefined;
    const previous = kept && { id: kept.id, since: [...kept.since, ...more] };
    return {
      model,
      instructions: fitted.instructions,
      messages: fitted.turns.flat(),
      tools: fitted.tools,
      mustAnswer,
      isOpenAi,
      effort: effort === 'default' || this.refusedEfforts.has(effort) ? undefined : effort,
      memory: serverMemory && !refused.has('memory') ? { previous } : undefined,
      refused: new Set(refused),
    };
  }

  /** Leaves out from now on what the server objected to. False when there is nothing left to try. */
  private concede(
    feature: OptionalFeature,
    failure: RequestFailure,
    request: ModelRequest,
    server: ModelServer,
  ): boolean {
    const { budget, context } = this;
    switch (feature) {
      case 'older turns':
        return (
          budget.learnFrom(failure, server) ||
          context.forgetOlderHalf() ||
          budget.shrink(request.messages, server)
        );
      case 'effort':
        this.refusedEfforts.add(request.effort);
        return true;
      case 'memory':
        context.keptAs(undefined);
        // A server that has only lost one response can keep the next.
        if (request.memory?.previous && /not found|expired/i.test(failure.problem.detail ?? '')) {
          return true;
        }
        break;
      default:
    }
    this.refused.add(feature);
    return true;
  }
}

/** Words that may be thinking go in a note, where they are neither lost nor taken for the reply. */
function whyWithheld(model: string, status: string, text?: string): string {
  const stopped = `${model} ${/length|tokens/.test(status) ? 'reached its length limit' : 'was cut off'}`;
  return text === undefined
    ? `${stopped} while it seemed to be thinking still, so there is no answer to show.`
    : `${stopped} before Sayso could tell its answer from its thinking, so this was not read aloud:\n\n${text}`;
}
