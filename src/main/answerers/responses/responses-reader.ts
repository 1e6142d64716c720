import type { ResponseStreamEvent } from 'openai/resources/responses/responses';
import { z } from 'zod';
import { tryParseExactJson } from '../../../shared/json';
import type { ModelReply, ModelRequest, ReplyListener, ReplyReader } from '../model-api';
import type { Failures } from '../server/failures';
import { modelReplyOf, outputSchema, replySchema, textOf, type Reply } from './reply';

const eventSchema = z.object({
  type: z.string().optional(),
  delta: z.string().catch(''),
  item_id: z.unknown().optional(),
  item: z.unknown().optional(),
  response: replySchema.optional().catch(undefined),
  error: z.unknown().optional(),
  choices: z.unknown().optional(),
});

/** Reads one response, whole or as events. */
export class ResponsesReader implements ReplyReader {
  private streamed = '';
  private messageId: unknown;
  private readonly items: unknown[] = [];

  constructor(
    private readonly request: ModelRequest,
    private readonly failures: Failures,
    private readonly listener: ReplyListener,
  ) {}

  takeBody(json: unknown): ModelReply | undefined {
    const reply = replySchema.safeParse(json).data;
    return reply?.status || reply?.error || reply?.output.length ? this.finish(reply) : undefined;
  }

  takeEvent(data: string, name: string | undefined): ModelReply | undefined {
    const json = tryParseExactJson(data);
    const event = eventSchema.safeParse(json).data;
    if (!event) return undefined;
    if (event.choices) throw this.failures.noRoute('It answers with chat completions.');
    const type = (event.error ? 'error' : (event.type ?? name)) as ResponseStreamEvent['type'];

    switch (type) {
      case 'error':
        throw this.failures.ofError(json);
      case 'response.created':
        this.checkMemory(event.response);
        break;
      case 'response.reasoning_text.delta':
      case 'response.reasoning_summary_text.delta':
        this.listener.onThinking();
        break;
      case 'response.output_text.delta':
      case 'response.refusal.delta':
        this.listener.onText(event.delta, this.streamed === '' || event.item_id !== this.messageId);
        this.streamed += event.delta;
        this.messageId = event.item_id;
        break;
      case 'response.output_item.done':
        this.items.push(event.item);
        break;
      case 'response.completed':
      case 'response.incomplete':
      case 'response.failed':
        return this.finish({
          output: [],
          status: type.replace('response.', ''),
          ...event.response,
        });
      default:
    }
    return undefined;
  }

  private finish(reply: Reply): ModelReply {
    if (reply.error || reply.status === 'failed') {
      throw this.failures.ofError(reply.error ?? { code: 'server_error' });
    }
    if (this.streamed === '') this.checkMemory(reply);
    // Some servers do not repeat in the last event what they have streamed.
    const output = reply.output.length > 0 ? reply.output : outputSchema.parse(this.items);
    if (this.streamed && !output.some(({ type }) => type === 'message')) {
      output.unshift({ type: 'message', content: [{ text: this.streamed }] });
    }

    // And some stream none of the text, or not all.
    let streamed = this.streamed;
    for (const text of output.filter((item) => item.type === 'message').map(textOf)) {
      if (text.startsWith(streamed)) this.listener.onText(text.slice(streamed.length), !streamed);
      else if (!streamed.startsWith(text)) break;
      streamed = streamed.slice(text.length);
    }
    return modelReplyOf({ ...reply, status: reply.status ?? 'completed', output }, this.request);
  }

  /** Ollama ignores `previous_response_id`, and would answer with no idea of what came before. */
  private checkMemory(reply: Reply | undefined): void {
    const previousId = this.request.memory?.previous?.id;
    if (!reply || !previousId || reply.previous_response_id === previousId) return;
    throw this.failures.of('refused', 'It ignores previous_response_id.', { objectsTo: 'memory' });
  }
}
