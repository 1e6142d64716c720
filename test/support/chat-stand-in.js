// A Chat Completions server on loopback that follows a script, and has no /responses.
import { z } from 'zod';
import { startWebServer } from './web-server.js';

// As strict as Mistral, which refuses unknown fields and any other form of id.
const callId = z.string().regex(/^[a-zA-Z0-9]{9}$/);
const name = z.string().regex(/^[\w-]{1,64}$/);
const jsonObject = z.string().refine((text) => text.trim().startsWith('{') && JSON.parse(text));
const part = z.union([
  z.strictObject({ type: z.literal('text'), text: z.string() }),
  z.strictObject({ type: z.literal('image_url'), image_url: z.strictObject({ url: z.string() }) }),
]);
const call = z.strictObject({
  id: callId,
  type: z.literal('function'),
  function: z.strictObject({ name, arguments: jsonObject }),
  extra_content: z.looseObject({}).optional(),
});
const message = z.discriminatedUnion('role', [
  z.strictObject({ role: z.literal('system'), content: z.string() }),
  z.strictObject({ role: z.literal('user'), content: z.union([z.string(), z.array(part)]) }),
  z.strictObject({ role: z.literal('tool'), tool_call_id: callId, content: z.string() }),
  z.strictObject({
    role: z.literal('assistant'),
    content: z.string(),
    tool_calls: z.array(call).min(1).optional(),
    reasoning: z.string().optional(),
    reasoning_content: z.string().optional(),
    reasoning_details: z.array(z.unknown()).optional(),
    extra_content: z.looseObject({}).optional(),
  }),
]);
const tool = z.strictObject({
  name,
  description: z.string(),
  parameters: z.looseObject({}),
  strict: z.literal(true).optional(),
});
const requestSchema = z.strictObject({
  model: z.string().min(1),
  messages: z.array(message).min(1),
  stream: z.boolean(),
  stream_options: z.strictObject({ include_usage: z.boolean() }).optional(),
  tools: z
    .array(z.strictObject({ type: z.literal('function'), function: tool }))
    .min(1)
    .optional(),
  tool_choice: z.enum(['auto', 'none']).optional(),
  reasoning_effort: z.string().optional(),
});

const MAY_FOLLOW = {
  start: ['system', 'user'],
  system: ['user'],
  user: ['assistant'],
  assistant: ['user', 'tool'],
  tool: ['tool', 'assistant'],
};

function faultOf(body) {
  const issue = requestSchema.safeParse(body).error?.issues[0];
  if (issue) return `${issue.path.join('.')}: ${issue.message}`;
  const open = new Set();
  let last = 'start';
  for (const { role, content, tool_calls: calls = [], tool_call_id: answered } of body.messages) {
    if (!MAY_FOLLOW[last].includes(role)) return `Unexpected role '${role}' after '${last}'`;
    if (role === 'tool' ? !open.delete(answered) : open.size > 0) return 'Calls and results differ';
    if (role === 'assistant' && !content && calls.length === 0) return 'Empty assistant message';
    for (const { id } of calls) open.add(id);
    last = role;
  }
  return last === 'assistant' || open.size > 0 ? 'Nothing is asked' : undefined;
}

let count = 0;

/** Text and arguments are streamed three characters at a time. */
function streamOf({ text = '', calls = [], deltas = [], finish }) {
  const pieces = (whole) => whole.match(/.{1,3}/gsu) ?? [];
  const callDeltas = calls.flatMap(({ name, arguments: given = {}, ...rest }, index) => [
    { index, id: `call${String(++count).padStart(5, '0')}`, function: { name }, ...rest },
    ...pieces(typeof given === 'string' ? given : JSON.stringify(given)).map((piece) => ({
      index,
      function: { arguments: piece },
    })),
  ]);
  const chunks = [
    ...[
      ...deltas,
      ...pieces(text).map((content) => ({ content })),
      ...callDeltas.map((each) => ({ tool_calls: [each] })),
    ].map((delta) => ({ choices: [{ index: 0, delta, finish_reason: null }] })),
    { choices: [{ index: 0, delta: {}, finish_reason: finish ?? 'stop' }] },
    { choices: [], usage: { prompt_tokens: 100, completion_tokens: 10, total_tokens: 110 } },
  ];
  const lines = [...chunks.map((chunk) => JSON.stringify(chunk)), '[DONE]'];
  return lines.map((line) => `data: ${line}\n\n`).join('');
}

/**
 * `script(...steps)` queues one step per request: a string to say, a function from the request to
 * a step, {text, calls, deltas, finish}, or an HTTP reply of its own as {status, error or body}.
 * `routes` has the reply for any other path. `faults` lists every refusal that was not scripted.
 */
export async function startChatStandIn({ models = ['qwen3:8b'] } = {}) {
  const steps = [];
  const standIn = {
    /** Each request for a completion: {body, headers, outputs}. */
    requests: [],
    paths: [],
    faults: [],
    routes: { '/v1/models': { body: { data: models.map((id) => ({ id })) } } },
    script: (...more) => void steps.push(...more),
  };
  const server = await startWebServer(({ url: { pathname }, headers, body: text }) => {
    standIn.paths.push(pathname);
    if (pathname !== '/v1/chat/completions') {
      const route = standIn.routes[pathname] ?? { status: 404, body: '404 page not found' };
      return typeof route === 'function' ? route() : route;
    }
    const body = JSON.parse(text);
    const outputs = body.messages.filter(({ role }) => role === 'tool').map((each) => each.content);
    const request = { body, headers, outputs };
    standIn.requests.push(request);
    const fault = faultOf(body) ?? (steps.length === 0 && 'The script has no step for this.');
    if (fault) standIn.faults.push(fault);
    let step = fault ? { status: 400, error: { message: fault } } : steps.shift();
    if (typeof step === 'function') step = step(request);
    if (typeof step === 'string') step = { text: step };
    if (step.status) return { ...step, body: step.body ?? { error: step.error } };
    return { headers: { 'content-type': 'text/event-stream' }, body: streamOf(step) };
  });
  const { origin, stop } = server;
  return Object.assign(standIn, { origin, baseUrl: `${origin}/v1`, stop });
}
