// What the Responses service refuses. Written from its types and reference, not from Sayso's code.
import { z } from 'zod';

const id = z.string().optional();
const status = z.enum(['in_progress', 'completed', 'incomplete']).optional();
const name = z.string().regex(/^[\w-]{1,64}$/);
const part = (type) => z.strictObject({ type: z.literal(type), text: z.string() });
const outputText = part('output_text').extend({ annotations: z.array(z.unknown()).optional() });
const image = z.strictObject({
  type: z.literal('input_image'),
  image_url: z.string(),
  detail: z.enum(['auto', 'low', 'high']),
});
const refusal = z.strictObject({ type: z.literal('refusal'), refusal: z.string() });

const item = z.discriminatedUnion('type', [
  z.discriminatedUnion('role', [
    z.strictObject({
      type: z.literal('message'),
      role: z.enum(['user', 'system', 'developer']),
      content: z.union([z.string(), z.array(z.union([part('input_text'), image]))]),
    }),
    z.strictObject({
      type: z.literal('message'),
      role: z.literal('assistant'),
      id,
      status,
      phase: z.enum(['commentary', 'final_answer']).nullish(),
      content: z.union([z.string(), z.array(z.union([outputText, refusal]))]),
    }),
  ]),
  z.strictObject({
    type: z.literal('function_call'),
    id,
    status,
    call_id: z.string().min(1).max(64),
    name,
    arguments: z.string(),
  }),
  z.strictObject({
    type: z.literal('function_call_output'),
    call_id: z.string(),
    output: z.string(),
  }),
  z.strictObject({
    type: z.literal('reasoning'),
    id: z.string(),
    summary: z.array(part('summary_text')),
    content: z.array(part('reasoning_text')).optional(),
    encrypted_content: z.string().nullish(),
  }),
]);

const requestSchema = z.strictObject({
  model: z.string().min(1),
  instructions: z.string().nullish(),
  input: z.array(item).min(1),
  tools: z
    .array(
      z.strictObject({
        type: z.literal('function'),
        name,
        description: z.string().nullish(),
        parameters: z.looseObject({ type: z.literal('object') }),
        strict: z.boolean(),
      }),
    )
    .optional(),
  tool_choice: z.enum(['auto', 'none', 'required']).optional(),
  parallel_tool_calls: z.boolean().optional(),
  previous_response_id: z.string().nullish(),
  store: z.boolean().optional(),
  stream: z.boolean().optional(),
  include: z.array(z.literal('reasoning.encrypted_content')).optional(),
  reasoning: z
    .strictObject({ effort: z.enum(['none', 'minimal', 'low', 'medium', 'high', 'xhigh', 'max']) })
    .optional(),
});

const STRICT_KEYWORDS = new Set(
  'type description enum const anyOf properties required additionalProperties items minItems maxItems minimum maximum exclusiveMinimum exclusiveMaximum multipleOf pattern format'.split(
    ' ',
  ),
);

/** Why a schema may not be marked strict, or undefined. */
export function strictFault(schema) {
  const unknown = Object.keys(schema).find((keyword) => !STRICT_KEYWORDS.has(keyword));
  if (unknown) return `'${unknown}' is not permitted`;
  if (!schema.type && !schema.anyOf) return "schema must have a 'type' key";
  const types = [schema.type].flat();
  if (types.includes('array') && !schema.items) return 'array schema missing items';
  if (types.includes('object')) {
    if (schema.additionalProperties !== false) return "'additionalProperties' must be false";
    const keys = Object.keys(schema.properties ?? {});
    const isAllRequired = String(keys.toSorted()) === String(schema.required?.toSorted());
    if (!isAllRequired) return "'required' must list every key in properties";
  }
  const children = [...Object.values(schema.properties ?? {}), schema.anyOf, schema.items];
  return children.flat().filter(Boolean).map(strictFault).find(Boolean);
}

/** The fault in a request's own form, as {message, param, code}, or undefined. */
export function requestFault(body) {
  const issue = requestSchema.safeParse(body).error?.issues[0];
  if (issue) return { message: issue.message, param: issue.path.join('.') };
  if (body.tool_choice && !body.tools) return { message: "'tool_choice' needs 'tools'." };
  for (const tool of body.tools ?? []) {
    const fault = tool.strict && strictFault(tool.parameters);
    const message = `Invalid schema for function '${tool.name}': ${fault}.`;
    if (fault) return { message, code: 'invalid_function_parameters' };
  }
}

/** The fault in the whole conversation. `issued` has each item that the service wrote, by id. */
export function conversationFault(items, { input }, issued, flavour) {
  const ids = items.flatMap((each) => each.id ?? []);
  if (new Set(ids).size < ids.length) return 'Duplicate item found.';

  const open = new Set();
  for (const [index, each] of items.entries()) {
    const original = issued.get(each.id);
    if (each.role === 'user' && open.size > 0) break;
    if (each.type === 'function_call') open.add(each.call_id);
    if (each.type === 'function_call_output' && !open.delete(each.call_id)) {
      return `No tool call found for function call output with call_id ${each.call_id}.`;
    }
    if (!input.includes(each)) continue;

    if (flavour !== 'openai') {
      if (each.type === 'function_call' && !isJson(each.arguments)) {
        return 'Failed to parse tool call arguments.';
      }
      if (each.type === 'reasoning' && flavour === 'llama.cpp' && !each.content) {
        return "item['content'] is not an array";
      }
    } else if (each.type === 'reasoning') {
      if (!original || each.encrypted_content !== `sealed-${each.id}`) {
        return `Item with id '${each.id}' not found.`;
      }
      if (!original.next || items[index + 1]?.id !== original.next) {
        return `Item '${each.id}' was provided without its required following item.`;
      }
    } else if (original?.reasoning && !ids.includes(original.reasoning)) {
      return `Item '${each.id}' was provided without its required item '${original.reasoning}'.`;
    }
  }
  if (open.size > 0) return `No tool output found for function call ${[...open][0]}.`;
}

function isJson(text) {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
