import type { Tokens } from '../../../shared/conversation/usage';
import { MODEL_PRESETS } from '../../../shared/settings/model-presets';
import type { Services } from '../../services';
import type { RequestFailure } from '../server/failures';
import type { ModelServer } from '../server/model-server';
import {
  askContextSize,
  contextAdvice,
  OLLAMA_DEFAULT_TOKENS,
  type ContextSize,
} from './context-size';
import { fitContext, roomIn, tokensOfRequest, type RequestContent } from './fit-context';
import type { Message } from './messages';
import { hasPicture } from './model-context';
import { tokensOfMessages } from './token-estimate';

/** A request that fits in this many tokens is sent without asking the server for its size. */
const SMALLEST_CONTEXT_TOKENS = 4096;
/** The count of a shorter request says more about the chat template than about the text. */
const MIN_TELLING_TOKENS = 500;
const MAX_CORRECTION = 2;

/** Keeps one conversation's requests within the model's context, as far as its size is known. */
export class ContextBudget {
  /** Asked for once in a turn, since the user may restart the server with another size. */
  private reported?: Promise<ContextSize | undefined>;
  /** What the server's refusals have shown. */
  private learned?: ContextSize;
  private sentTokens = 0;
  /** How many of the model's tokens one estimated token has turned out to be. */
  private correction = 1;
  private model?: string;
  private readonly told = new Set<string>();
  private notice?: string;

  constructor(private readonly services: Pick<Services, 'http' | 'settings'>) {}

  startTurn(): void {
    this.reported = undefined;
  }

  /** Gives `content` itself when all of it fits. Throws when the question does not. */
  async fit(
    content: RequestContent,
    server: ModelServer,
    model: string,
    signal: AbortSignal,
  ): Promise<RequestContent> {
    if (model !== this.model) this.correction = 1;
    this.model = model;
    this.sentTokens = tokensOfRequest(content);
    const known = [await this.statedSize(server, model, signal), this.learned];
    const [size] = known.filter((each) => each !== undefined).sort((a, b) => a.tokens - b.tokens);
    if (!size || this.sentTokens <= roomIn(size.tokens / this.correction)) return content;

    const fitted = fitContext(content, size.tokens / this.correction);
    const context = `The model has a context of ${size.tokens.toLocaleString('en')} tokens`;
    if (!fitted) {
      // The advice is to raise the size, and only the server can tell whether that was done.
      this.learned = undefined;
      throw server.failures.tooLong(size.advice, `${context}.`);
    }
    this.sentTokens = tokensOfRequest(fitted);
    // Each kind of loss is told once, whatever its count.
    const kinds = fitted.losses.map((loss) => loss.replace(/\d+/g, ''));
    if (kinds.some((kind) => !this.told.has(kind))) {
      const losses = new Intl.ListFormat('en').format(fitted.losses);
      this.notice = `${context}, so it was not given ${losses}. ${size.advice}`;
    }
    for (const kind of kinds) this.told.add(kind);
    return fitted;
  }

  /**
   * Takes the server's count of the last request. It only ever raises the estimate, since a low
   * count may leave out what the server had cached or had dropped.
   */
  correctFrom(counted: Tokens | undefined, sent: Message[]): void {
    if (!counted || this.sentTokens < MIN_TELLING_TOKENS || sent.some(hasPicture)) return;
    const ratio = (counted.textIn + counted.cachedTextIn) / this.sentTokens;
    this.correction = Math.max(this.correction, Math.min(ratio, MAX_CORRECTION));
  }

  /** Takes the size that a refusal names. False when it names none that would shrink the request. */
  learnFrom({ problem }: RequestFailure, server: ModelServer): boolean {
    const words = problem.detail?.replace(/\(HTTP \d+\)$/, '') ?? '';
    const isOllama = /no user query found/i.test(words);
    const named = /context.(?:length|size|window)\D{1,20}(\d{3,})/i.exec(words)?.[1];
    const tokens = isOllama ? OLLAMA_DEFAULT_TOKENS : Number(named);
    if (!(roomIn(tokens / this.correction) < this.sentTokens)) return false;
    const advice = isOllama ? MODEL_PRESETS.ollama.raiseContext : contextAdvice(server);
    this.learned = { tokens, advice };
    return true;
  }

  /** The last request was too long by an unknown amount. False when it had little to cut. */
  shrink(sent: Message[], server: ModelServer): boolean {
    const resultTokens = tokensOfMessages(sent.filter(({ role }) => role === 'tool'));
    if (resultTokens < this.sentTokens / 10) return false;
    const tokens = Math.floor((this.sentTokens * this.correction * 0.8) / 256) * 256;
    this.learned = { tokens, advice: this.learned?.advice ?? contextAdvice(server) };
    return true;
  }

  /** What the user has yet to be told was left out. */
  takeNotice(): string | undefined {
    const { notice } = this;
    this.notice = undefined;
    return notice;
  }

  private async statedSize(
    server: ModelServer,
    model: string,
    signal: AbortSignal,
  ): Promise<ContextSize | undefined> {
    const { contextTokens } = this.services.settings();
    if (contextTokens > 0) {
      const advice = `${contextAdvice(server)} Then change the context size in Settings.`;
      return { tokens: contextTokens, advice };
    }
    if (this.sentTokens <= roomIn(SMALLEST_CONTEXT_TOKENS / this.correction)) return undefined;
    return (this.reported ??= askContextSize(this.services.http, server, model, signal));
  }
}
