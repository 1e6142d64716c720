/** A response, read leniently: local servers leave out much that OpenAI sends. */
import type { ResponseReasoningItem } from 'openai/resources/responses/responses';
import { z } from 'zod';
import { argumentsText, assistantMessage, distinctCalls } from '../context/messages';
import type { ModelReply, ModelRequest } from '../model-api';
import { count, optional, textTokens } from '../server/lenient';
import { assistantItem, callItem, withoutReasoning, type InputItem } from './items';

const id = optional(z.string().min(1));
const textParts = <Name extends string>(type: Name): z.ZodType<{ type: Name; text: string }[]> =>
  z.array(z.object({ type: z.literal(type), text: z.string() })).catch([]);

const message = z.object({
  type: z.literal('message'),
  id,
  phase: optional(z.enum(['commentary', 'final_answer'])),
  content: z.array(z.object({ text: optional(z.string()), refusal: optional(z.string()) })),
});
const call = z.object({
  type: z.literal('function_call'),
  id,
  call_id: z.string().catch(''),
  name: z.string().catch(''),
  arguments: z.unknown().optional().transform(argumentsText),
  status: z.string().catch('completed'),
});
const reasoning = z.object({
  type: z.literal('reasoning'),
  id: z.string(),
  summary: textParts('summary_text'),
  content: textParts('reasoning_text'),
  encrypted_content: id,
});

/** Kinds of item that Sayso did not ask for are left out. */
export const outputSchema = z
  .array(optional(z.discriminatedUnion('type', [message, call, reasoning])))
  .transform((items) => items.filter((item) => item !== undefined));

export const replySchema = z.object({
  id,
  previous_response_id: id,
  status: optional(z.string()),
  error: z.unknown().optional(),
  incomplete_details: optional(z.object({ reason: z.string() })),
  output: outputSchema.catch([]),
  usage: optional(
    z.object({
      input_tokens: count,
      output_tokens: count,
      input_tokens_details: optional(z.object({ cached_tokens: count })),
    }),
  ),
});

export type Reply = z.infer<typeof replySchema>;

export function textOf({ content }: z.infer<typeof message>): string {
  return content.map(({ text, refusal }) => text ?? refusal ?? '').join('');
}

export function modelReplyOf(reply: Reply, { isOpenAi, memory }: ModelRequest): ModelReply {
  const { output, usage } = reply;
  const callItems = output.filter((item) => item.type === 'function_call');
  const calls = distinctCalls(callItems.map((item) => ({ ...item, id: item.call_id, item })));
  const items = output.flatMap((item): InputItem | InputItem[] => {
    if (item.type === 'message') {
      return { ...assistantItem(textOf(item)), id: item.id, phase: item.phase };
    }
    if (item.type === 'reasoning') return reasoningToSendBack(item, isOpenAi);
    const made = calls.find((each) => each.item === item);
    return made ? { ...callItem(made), id: item.id } : [];
  });
  // Reasoning is refused unless something follows it.
  while (items.at(-1)?.type === 'reasoning') items.pop();
  const thoughts = items.filter((item) => item.type === 'reasoning');
  const thinking = {
    text: isOpenAi ? '' : thoughts.map(plainThinkingOf).join(''),
    responseItems: thoughts.length > 0 ? items : withoutReasoning(items),
  };

  const text = output.flatMap((item) => (item.type === 'message' ? textOf(item) : [])).join(' ');
  const unfinished = [reply, ...callItems].find(({ status }) => status !== 'completed')?.status;
  const keepsIds = calls.every((each) => each.id === each.item.call_id);
  const plainCalls = calls.map(({ id, name, arguments: written }) => ({
    id,
    name,
    arguments: written,
  }));
  return {
    message: { ...assistantMessage(text, plainCalls), thinking },
    status: unfinished ? (reply.incomplete_details?.reason ?? unfinished) : 'completed',
    tokens:
      usage &&
      textTokens(
        usage.input_tokens,
        usage.input_tokens_details?.cached_tokens ?? 0,
        usage.output_tokens,
      ),
    // The server's copy would not have an id that was made up here.
    storedAs: memory && keepsIds ? reply.id : undefined,
  };
}

/** OpenAI takes it back encrypted, llama.cpp as content, and Ollama as plain `encrypted_content`. */
function reasoningToSendBack(item: z.infer<typeof reasoning>, isOpenAi: boolean): InputItem[] {
  const { content, encrypted_content: encrypted, ...rest } = item;
  const hasContent = !isOpenAi && content.length > 0;
  if (!hasContent && !encrypted) return [];
  return [{ ...rest, content: hasContent ? content : undefined, encrypted_content: encrypted }];
}

function plainThinkingOf({ content, encrypted_content: plain }: ResponseReasoningItem): string {
  return content?.map(({ text }) => text).join('') ?? plain ?? '';
}
