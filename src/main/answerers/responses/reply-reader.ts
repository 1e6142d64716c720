import { createParser } from 'eventsource-parser';
import type { ResponseStreamEvent } from 'openai/resources/responses/responses';
import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import type { Failures } from './failures';
import { outputSchema, replySchema, textOf, type Reply } from './reply';

const eventSchema = z.object({
  type: z.string().optional(),
  delta: z.string().catch(''),
  item_id: z.unknown().optional(),
  item: z.unknown().optional(),
  response: replySchema.optional().catch(undefined),
  error: z.unknown().optional(),
});

export interface ReplyListener {
  onEvent: () => void;
  /** `isNewMessage` is true for the first text of each message. */
  onText: (text: string, isNewMessage: boolean) => void;
}

/** Reads the body of one response, whether it is a stream of events or plain JSON. */
export class ReplyReader {
  /** Set once the response has ended. */
  reply?: Reply;
  /** The body so far, until it has shown itself to be a stream. */
  private body: string | undefined = '';
  private streamed = '';
  private messageId: unknown;
  private readonly items: unknown[] = [];
  private readonly parser = createParser({
    onEvent: ({ event, data }) => this.take(tryParseJson(data), event),
  });

  constructor(
    private readonly previousId: string | undefined,
    private readonly failures: Failures,
    private readonly listener: ReplyListener,
  ) {}

  /** Throws a Failure when the server reports one. */
  feed(text: string): void {
    if (this.body !== undefined) this.body += text;
    this.parser.feed(text);
  }

  /** There is no more to read. */
  end(): Reply {
    // A last event may lack its blank line.
    if (!this.reply) this.parser.feed('\n\n');
    if (this.reply) return this.reply;
    if (!this.body?.trim()) throw this.failures.of('broken', undefined, { passing: true });

    const reply = replySchema.safeParse(tryParseJson(this.body)).data;
    if (reply?.status || reply?.error || reply?.output.length) return this.finish(reply);
    throw this.failures.of('wrong-address', 'Its reply is not a response.');
  }

  private take(data: unknown, name: string | undefined): void {
    this.body = undefined;
    const event = eventSchema.safeParse(data).data;
    if (!event || this.reply) return;
    this.listener.onEvent();
    const type = (event.error ? 'error' : (event.type ?? name)) as ResponseStreamEvent['type'];

    switch (type) {
      case 'error':
        throw this.failures.ofError(data);
      case 'response.created':
        return this.checkMemory(event.response);
      case 'response.output_text.delta':
      case 'response.refusal.delta':
        this.listener.onText(event.delta, this.streamed === '' || event.item_id !== this.messageId);
        this.streamed += event.delta;
        this.messageId = event.item_id;
        return;
      case 'response.output_item.done':
        this.items.push(event.item);
        return;
      case 'response.completed':
      case 'response.incomplete':
      case 'response.failed':
        this.reply = this.finish({
          output: [],
          status: type.replace('response.', ''),
          ...event.response,
        });
        return;
      default:
    }
  }

  private finish(reply: Reply): Reply {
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
    return { ...reply, status: reply.status ?? 'completed', output };
  }

  /** Ollama ignores `previous_response_id`, and would answer with no idea of what came before. */
  private checkMemory(reply: Reply | undefined): void {
    if (!reply || !this.previousId || reply.previous_response_id === this.previousId) return;
    throw this.failures.of('refused', 'It ignores previous_response_id.', { objectsTo: 'memory' });
  }
}
