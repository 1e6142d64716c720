import type { Entry } from '../../shared/conversation/entries';
import {
  describeLateResult,
  picturesMessage,
  type ToolCallResult,
} from '../../shared/conversation/tool-round';
import { MAX_TOOL_ROUNDS } from '../../shared/limits';
import { messageOf, ProblemError, type Problem } from '../../shared/problems';
import { capWarnings, liveModelProblem, unpricedModels } from '../../shared/settings/models-in-use';
import type { ToolOutcome } from '../../shared/tools/tool-call';
import type { Services } from '../services';
import type { Answerer, AnswerTurn } from './answerer';
import { assistantMessage, userMessage } from './context/messages';
import { ModelContext } from './context/model-context';
import { runFunctionCalls } from './function-calls';
import { ModelClient, type RetryTiming, type Round } from './model-client';
import { modelServer } from './server/model-server';
import { defaultModel } from './server/models';
import type { FilteredReply } from './text/reply-filter';
import { ReplyText } from './text/reply-text';

const OUT_OF_ROUNDS = `I stopped after ${MAX_TOOL_ROUNDS} rounds of tool calls without reaching an answer. Try asking for one thing at a time.`;
const CUT_SHORT = 'The model’s answer was cut off before it was finished.';
const FILTERED = 'The service’s content filter stopped that answer.';
const NOTHING_RAN = 'The model wrote a tool call as plain text, so nothing ran.';
const NOTHING_MORE_RAN = 'The model then wrote a tool call as plain text, so nothing more ran.';
const NOT_ASKED: Problem = {
  title: 'The model could not be asked',
  advice: 'Check its address and key in Settings, then try again.',
  settingsPage: 'general',
};

/** How far a turn has come, which is where `retry` takes it up. */
interface Progress {
  rounds: number;
  said: string;
  results: Pick<ToolCallResult, 'outcome'>[];
}

/** The tool loop, for a language model behind either the Responses or the Chat Completions API. */
export class ModelAnswerer implements Answerer {
  private readonly context: ModelContext;
  private readonly client: ModelClient;
  /** The server's own first model. Asked for once, since its list changes order. */
  private foundModel?: string;
  private unfinished?: Progress;
  private hasWarnedOfPrice = false;

  constructor(
    private readonly services: Services,
    earlier: readonly Entry[],
    private readonly options: { model?: string; clock?: RetryTiming } = {},
  ) {
    this.context = new ModelContext(earlier);
    this.client = new ModelClient(services, this.context, options.clock);
  }

  answer(turn: AnswerTurn): Promise<void> {
    const { prompt } = turn;
    this.remember(this.unfinished?.said ?? '');
    this.context.startTurn(
      prompt.kind === 'user'
        ? { role: 'user', parts: prompt.parts }
        : userMessage(describeLateResult(prompt)),
    );
    if (prompt.kind === 'late-result') this.addPictures([prompt]);
    this.unfinished = { rounds: 0, said: '', results: prompt.kind === 'user' ? [] : [prompt] };
    return this.retry(turn);
  }

  async retry(turn: AnswerTurn): Promise<void> {
    const progress = this.unfinished;
    // The failure came before this answerer was made, or outside it.
    if (!progress) return this.answer(turn);
    const replyText = new ReplyText(turn.say);
    replyText.said = progress.said;
    this.client.budget.startTurn();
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
    this.addNotes(turn);
  }

  private addNotes(turn: AnswerTurn): void {
    const notice = this.client.budget.takeNotice();
    if (notice) turn.note('Small context', notice);

    // Settings warns of a model that it names. One that the server's list chose is known only here.
    const settings = this.services.settings();
    if (!this.foundModel || this.hasWarnedOfPrice) return;
    const named = unpricedModels(settings, 'model');
    const unpriced = unpricedModels({ ...settings, answerModel: this.foundModel }, 'model');
    const [warning] = capWarnings(
      settings,
      unpriced.filter((model) => !named.includes(model)),
    );
    if (warning) turn.note('Daily cap', warning);
    this.hasWarnedOfPrice = warning !== undefined;
  }

  private async loop(turn: AnswerTurn, replyText: ReplyText, progress: Progress): Promise<void> {
    const server = await modelServer(this.services, this.options.model);
    const model =
      this.options.model ||
      this.services.settings().answerModel ||
      (this.foundModel ??= await defaultModel(this.services, server, turn.signal));
    const unusable = liveModelProblem(model, 'general');
    if (unusable) throw new ProblemError(unusable);

    while (!turn.signal.aborted) {
      const mustAnswer = progress.rounds >= MAX_TOOL_ROUNDS || turn.prompt.kind === 'late-result';
      const round = { turn, replyText, server, model, mustAnswer };
      const started = performance.now();
      const { reply, resumed, api } = await this.client.ask(round);
      const { message, status, tokens } = reply;
      if (tokens) turn.count(model, tokens);
      turn.log({
        type: `${api}.round`,
        round: progress.rounds + 1,
        model,
        status,
        calls: message.calls.map(({ name }) => name),
        tokens,
        ms: Math.round(performance.now() - started),
      });
      turn.signal.throwIfAborted();

      const lastWords = lastWordsOf(reply, round, progress);
      if (lastWords !== undefined) {
        if (status !== 'completed' && /[\p{L}\p{N}]$/u.test(replyText.said))
          replyText.add('…', false);
        return replyText.add(lastWords, true);
      }
      replyText.endResponse();
      this.context.add(...resumed, message);
      this.context.keptAs(reply.storedAs);
      if (message.calls.length === 0) return;

      progress.rounds++;
      const results = await runFunctionCalls(turn, message.calls);
      for (const { id, output } of results) this.context.add({ role: 'tool', callId: id, output });
      this.addPictures(results);
      progress.results.push(...results);
      if (!results.some(({ wantsReply }) => wantsReply)) return;
    }
  }

  private addPictures(results: { name: string; outcome?: ToolOutcome }[]): void {
    const parts = results.flatMap(({ name, outcome }) => picturesMessage(name, outcome));
    if (parts.length > 0) this.context.add({ role: 'user', parts, isFromTool: true });
  }

  /** Keeps words that were said outside a whole response. */
  private remember(said: string): void {
    if (said) this.context.add(assistantMessage(said));
  }
}

/** What Sayso says to end the turn, perhaps nothing, when a reply cannot be taken as it is. */
function lastWordsOf(
  { message: { calls }, status, hadUnclearCall, hadWrittenCalls }: FilteredReply,
  { replyText, server, mustAnswer }: Round,
  { rounds, results }: Progress,
): string | undefined {
  // Calls may depend on each other, so none runs unless all are whole.
  if (status !== 'completed') return status === 'content_filter' ? FILTERED : CUT_SHORT;
  if (rounds >= MAX_TOOL_ROUNDS && (calls.length > 0 || !replyText.said)) return OUT_OF_ROUNDS;
  if (hadUnclearCall || (hadWrittenCalls && mustAnswer)) {
    return results.length > 0 ? NOTHING_MORE_RAN : NOTHING_RAN;
  }
  if (calls.length > 0 && !mustAnswer) return undefined;
  if (replyText.said) return calls.length > 0 ? '' : undefined;

  // The model is silent. Calling that a failure would invite the user to do again what is done.
  const worked = results.filter(({ outcome }) => !outcome || outcome.status === 'done');
  if (worked.length === 0) {
    if (replyText.hasSpoken) return '';
    throw server.failures.of('empty');
  }
  if (worked.length < results.length) return 'Part of that worked, and part did not.';
  if (replyText.hasSpoken) return '';
  return worked.every(({ outcome }) => outcome) ? 'Done.' : 'It is under way.';
}
