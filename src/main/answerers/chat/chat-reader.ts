import { z } from 'zod';
import type { Tokens } from '../../../shared/conversation/usage';
import { tryParseExactJson } from '../../../shared/json';
import { assistantMessage } from '../context/messages';
import type { ModelReply, ReplyListener, ReplyReader } from '../model-api';
import type { Failures } from '../server/failures';
import { count, optional, textTokens } from '../server/lenient';
import { CallFragments, fragmentSchema } from './call-fragments';
import { ThinkingFields, thinkingFieldsSchema } from './thinking-fields';

const text = z.string().catch('');
const delta = thinkingFieldsSchema.extend({
  // Mistral sends a list of parts, some of which are thinking.
  content: z.union([z.array(z.object({ type: text, text })), text]),
  refusal: text,
  tool_calls: z.array(fragmentSchema).catch([]),
});
const usage = optional(
  z
    .object({
      prompt_tokens: count,
      completion_tokens: count,
      total_tokens: count,
      prompt_tokens_details: optional(z.object({ cached_tokens: count })),
    })
    .transform(({ prompt_tokens: input, prompt_tokens_details: details, ...counts }) => {
      // Gemini's thinking is billed, and is only in the total.
      const output = Math.max(counts.completion_tokens, counts.total_tokens - input);
      return textTokens(input, details?.cached_tokens ?? 0, output);
    }),
);
const choice = z.object({
  delta: optional(delta),
  message: optional(delta),
  finish_reason: text,
  error: z.unknown().optional(),
});
const chunkSchema = z.object({
  choices: z.array(choice).catch([]),
  usage,
  x_groq: optional(z.object({ usage })),
  error: z.unknown().optional(),
});

const CUT_SHORT = ['length', 'model_length', 'max_tokens', 'content_filter', 'abort'];
const FAILED = ['error', 'network_error', 'insufficient_system_resource'];

/** Reads a chat completion, whole or in chunks. */
export class ChatReader implements ReplyReader {
  private text = '';
  private finishReason = '';
  private tokens?: Tokens;
  private readonly fragments = new CallFragments();
  private readonly thinking = new ThinkingFields();

  constructor(
    private readonly failures: Failures,
    private readonly listener: ReplyListener,
  ) {}

  takeEvent(data: string, name: string | undefined): ModelReply | undefined {
    // Not at `finish_reason`, which the usage or an error may follow, and which may never come.
    if (data.trim() === '[DONE]') return this.finish();
    const json = tryParseExactJson(data);
    if (name === 'error') throw this.failures.ofError(json ?? { message: data });
    this.take(json);
    return undefined;
  }

  endStream(): ModelReply | undefined {
    return this.finishReason ? this.finish() : undefined;
  }

  takeBody(json: unknown): ModelReply | undefined {
    return this.take(json) ? this.finish() : undefined;
  }

  /** False when it has no choice in it. */
  private take(json: unknown): boolean {
    const chunk = chunkSchema.safeParse(json).data;
    const first = chunk?.choices[0];
    const error = chunk?.error ?? first?.error;
    if (error) throw this.failures.ofError({ error });
    this.tokens = chunk?.usage ?? chunk?.x_groq?.usage ?? this.tokens;
    if (!first) return false;

    this.finishReason = first.finish_reason || this.finishReason;
    const piece = first.delta ?? first.message;
    if (!piece) return true;
    const { content, refusal } = piece;
    const parts = typeof content === 'string' ? [{ type: 'text', text: content }] : content;
    if (this.thinking.add(piece) || parts.some(({ type }) => type === 'thinking')) {
      this.listener.onThinking();
    }
    const words = parts.map((part) => (part.type === 'text' ? part.text : '')).join('') + refusal;
    if (words) this.listener.onText(words, this.text === '');
    this.text += words;
    for (const fragment of piece.tool_calls) this.fragments.add(fragment, !first.delta);
    return true;
  }

  private finish(): ModelReply {
    const { finishReason: reason, tokens } = this;
    if (FAILED.includes(reason)) throw this.failures.of('broken', reason, { passing: true });
    if (/malformed_function_call/i.test(reason)) {
      throw this.failures.of('bad-call', reason, { passing: true });
    }
    const { calls } = this.fragments;
    const thinking = this.thinking.toSendBack(calls.length > 0);
    const message = { ...assistantMessage(this.text, calls), thinking };
    return { message, tokens, status: CUT_SHORT.includes(reason) ? reason : 'completed' };
  }
}
