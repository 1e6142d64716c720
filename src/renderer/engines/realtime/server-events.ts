import type { RealtimeServerEvent } from 'openai/resources/realtime/realtime';
import { z } from 'zod';
import { transcriptionUsageSchema, type Tokens } from '../../../shared/conversation/usage';

const optionalText = z.string().nullish();

const serviceError = z.object({
  type: optionalText,
  code: optionalText,
  message: optionalText,
  param: optionalText,
  event_id: optionalText,
});

const item = z.object({
  id: z.string(),
  type: z.string(),
  status: optionalText,
  name: optionalText,
  call_id: optionalText,
  arguments: optionalText,
});

const count = z.int().nonnegative().catch(0);
const byKind = { text_tokens: count, audio_tokens: count };
const NONE = { text_tokens: 0, audio_tokens: 0 };

/** The service counts cached tokens as part of the input. Here they are taken out of it. */
const usage = z
  .object({
    output_tokens: count,
    input_token_details: z.object({
      ...byKind,
      cached_tokens_details: z.object(byKind).catch(NONE),
    }),
    output_token_details: z.object(byKind).catch(NONE),
  })
  .transform(
    ({ input_token_details: input, output_token_details: output, output_tokens }): Tokens => {
      const cached = input.cached_tokens_details;
      return {
        textIn: Math.max(0, input.text_tokens - cached.text_tokens),
        audioIn: Math.max(0, input.audio_tokens - cached.audio_tokens),
        cachedTextIn: cached.text_tokens,
        cachedAudioIn: cached.audio_tokens,
        // Reasoning is billed as text, and need not be among the details.
        textOut: Math.max(output.text_tokens, output_tokens - output.audio_tokens),
        audioOut: output.audio_tokens,
      };
    },
  )
  .optional()
  .catch(undefined);

/** The names are checked against the vendor's types. Only the fields Sayso reads are required. */
function event<const Type extends RealtimeServerEvent['type'], Shape extends z.ZodRawShape>(
  types: Type[],
  shape: Shape,
) {
  return z.object({ type: z.literal(types), ...shape });
}

const serverEvent = z.discriminatedUnion('type', [
  event(['session.created'], {
    session: z.object({ expires_at: z.number().nullish() }).optional().catch(undefined),
  }),
  event(['error'], { error: serviceError }),

  event(['input_audio_buffer.speech_started'], { item_id: optionalText }),
  event(['input_audio_buffer.speech_stopped', 'input_audio_buffer.cleared'], {}),
  event(['input_audio_buffer.committed'], { item_id: z.string() }),
  event(['conversation.item.input_audio_transcription.delta'], {
    item_id: z.string(),
    delta: z.string().default(''),
  }),
  event(['conversation.item.input_audio_transcription.completed'], {
    item_id: z.string(),
    transcript: z.string(),
    usage: transcriptionUsageSchema,
  }),
  event(['conversation.item.input_audio_transcription.failed'], {
    item_id: z.string(),
    error: serviceError.optional(),
  }),

  event(['response.created'], { response: z.object({ id: z.string() }) }),
  event(['response.output_item.added', 'response.output_item.done'], { item }),
  event(['response.output_audio_transcript.delta', 'response.output_text.delta'], {
    item_id: z.string(),
    delta: z.string(),
  }),
  event(['response.output_audio_transcript.done'], { item_id: z.string(), transcript: z.string() }),
  event(['response.output_text.done'], { item_id: z.string(), text: z.string() }),
  event(['response.function_call_arguments.done'], { call_id: z.string(), arguments: z.string() }),
  event(['response.done'], {
    response: z.object({
      status: optionalText,
      // xAI puts a text here, and a response that never ends would jam the session.
      status_details: z
        .object({ reason: optionalText, error: serviceError.nullish() })
        .nullish()
        .catch(undefined),
      output: z.array(item).catch([]),
      usage,
    }),
    /** Where xAI has it. */
    usage,
  }),

  event(['output_audio_buffer.started', 'output_audio_buffer.stopped'], {
    response_id: optionalText,
  }),
  event(['output_audio_buffer.cleared'], {}),
]);

export type ServerEvent = z.infer<typeof serverEvent>;
export type EventOf<Type extends ServerEvent['type']> = Extract<ServerEvent, { type: Type }>;
export type OutputItem = z.infer<typeof item>;

/** Undefined for an event that Sayso has no use for, or cannot make sense of. */
export function parseServerEvent(message: unknown): ServerEvent | undefined {
  return serverEvent.safeParse(message).data;
}
