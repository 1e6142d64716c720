// What the Realtime service accepts, after the vendor's types. Anything else is an error there.
import { z } from 'zod';

export const MODELS = ['gpt-realtime-2.1', 'gpt-realtime-2.1-mini'];
const VOICES = 'alloy ash ballad coral echo sage shimmer verse marin cedar'.split(' ');

const some = (shape) => z.strictObject(shape).partial();
const format = some({ type: z.string(), rate: z.literal(24_000) });
const toolChoice = z.enum(['auto', 'none', 'required']);
const modalities = z.array(z.enum(['audio', 'text'])).length(1);
const turnTaking = { create_response: z.boolean(), interrupt_response: z.boolean() };
const language = z.string().length(2);
const transcription = some({
  model: z.string().min(1),
  language,
  languages: z.array(language),
}).refine(
  (given) => !given[/^gpt-(live-)?transcribe/.test(given.model) ? 'language' : 'languages'],
  'This model does not take that form of language hint.',
);

export const sessionSchema = some({
  model: z.string(),
  instructions: z.string(),
  output_modalities: modalities,
  tool_choice: toolChoice,
  tracing: z.unknown(),
  tools: z.array(
    z.strictObject({
      type: z.literal('function'),
      name: z.string().regex(/^[A-Za-z0-9_-]{1,64}$/),
      description: z.string().optional(),
      parameters: z.looseObject({ type: z.literal('object') }),
    }),
  ),
  audio: some({
    input: some({
      format,
      noise_reduction: some({ type: z.enum(['near_field', 'far_field']) }).nullable(),
      transcription: transcription.nullable(),
      turn_detection: some({
        type: z.enum(['server_vad', 'semantic_vad']),
        ...turnTaking,
      }).nullable(),
    }),
    output: some({ format, voice: z.enum(VOICES), speed: z.number().min(0.25).max(1.5) }),
  }),
}).extend({ type: z.literal('realtime') });

const part = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('input_text'), text: z.string() }),
  z.strictObject({
    type: z.literal('input_image'),
    image_url: z.string().regex(/^data:image\/(png|jpeg);base64,/),
    detail: z.enum(['auto', 'low', 'high']).optional(),
  }),
]);

const item = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('message'),
    id: z.string().max(32).optional(),
    role: z.enum(['user', 'system']),
    content: z.array(part).min(1),
  }),
  z.strictObject({
    type: z.literal('function_call'),
    call_id: z.string().max(32),
    name: z.string(),
    arguments: z.string(),
  }),
  z.strictObject({
    type: z.literal('function_call_output'),
    call_id: z.string(),
    output: z.string(),
  }),
]);

const event = (type, shape = {}) =>
  z.strictObject({ type: z.literal(type), event_id: z.string().max(512).optional(), ...shape });

export const clientEventSchema = z.discriminatedUnion('type', [
  event('session.update', { session: sessionSchema }),
  event('input_audio_buffer.append', { audio: z.base64() }),
  event('conversation.item.truncate', {
    item_id: z.string(),
    content_index: z.literal(0),
    audio_end_ms: z.int().nonnegative(),
  }),
  event('input_audio_buffer.clear'),
  event('input_audio_buffer.commit'),
  event('output_audio_buffer.clear'),
  event('conversation.item.create', { item }),
  event('conversation.item.delete', { item_id: z.string() }),
  event('conversation.item.retrieve', { item_id: z.string() }),
  event('response.create', {
    response: some({ tool_choice: toolChoice, output_modalities: modalities }).optional(),
  }),
  event('response.cancel', { response_id: z.string().optional() }),
]);

/** The first fault, in the shape of the service's errors. */
export function faultOf({ issues: [issue] }) {
  const code = issue.code === 'unrecognized_keys' ? 'unknown_parameter' : 'invalid_value';
  return {
    type: 'invalid_request_error',
    code,
    message: `${issue.path.join('.')}: ${issue.message}`,
  };
}
