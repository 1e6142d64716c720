/** A response, read leniently: local servers leave out much that OpenAI sends. */
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { Tokens } from '../../../shared/conversation/usage';
import { assistantItem, callItem, withoutReasoning, type InputItem } from './items';

const optional = <Type>(schema: z.ZodType<Type>): z.ZodCatch<z.ZodOptional<z.ZodType<Type>>> =>
  schema.optional().catch(undefined);
const id = optional(z.string().min(1));
const count = z.int().nonnegative().catch(0);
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
  call_id: id.transform((given) => given ?? `call_${randomUUID()}`),
  name: z.string(),
  arguments: z
    .unknown()
    .optional()
    .transform((given = '') => (typeof given === 'string' ? given : JSON.stringify(given))),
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
export type FunctionCall = z.infer<typeof call>;

export function textOf({ content }: z.infer<typeof message>): string {
  return content.map(({ text, refusal }) => text ?? refusal ?? '').join('');
}

export function callsOf({ output }: Reply): FunctionCall[] {
  const calls = output.filter((item) => item.type === 'function_call');
  // Some servers give every call of a response the same id, and some send one call twice.
  const distinct = new Map(
    calls.map((each) => [JSON.stringify([each.call_id, each.name, each.arguments]), each]),
  );
  return [...distinct.values()];
}

/** The output as the next request has to replay it. */
export function itemsOf(reply: Reply, isOpenAi: boolean): InputItem[] {
  const calls = callsOf(reply);
  const items = reply.output.flatMap((item): InputItem | InputItem[] => {
    if (item.type === 'message') {
      return { ...assistantItem(textOf(item)), id: item.id, phase: item.phase };
    }
    if (item.type === 'function_call') {
      return calls.includes(item) ? { ...callItem(item.call_id, item), id: item.id } : [];
    }
    const { content, encrypted_content: encrypted, ...rest } = item;
    if (isOpenAi) return encrypted ? { ...rest, encrypted_content: encrypted } : [];
    return content.length > 0 ? { ...rest, content } : [];
  });
  // Reasoning is refused unless something follows it.
  while (items.at(-1)?.type === 'reasoning') items.pop();
  return items.some(({ type }) => type === 'reasoning') ? items : withoutReasoning(items);
}

export function tokensOf({ usage }: Reply): Tokens | undefined {
  if (!usage) return undefined;
  const cached = Math.min(usage.input_tokens_details?.cached_tokens ?? 0, usage.input_tokens);
  return {
    textIn: usage.input_tokens - cached,
    cachedTextIn: cached,
    textOut: usage.output_tokens,
    audioIn: 0,
    cachedAudioIn: 0,
    audioOut: 0,
  };
}
