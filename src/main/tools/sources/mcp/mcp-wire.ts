/**
 * What a server sends is tidied before the client reads it. The client refuses a whole list over
 * one odd tool, fails a finished call over its output schema, and rounds long numbers.
 */
import { createParser } from 'eventsource-parser';
import {
  isRecord,
  LongNumber,
  roundLongNumbers,
  stringifyExactJson,
  tryParseExactJson,
} from '../../../../shared/json';
import { LONG_DEFAULTS } from './elicitation';
import { MAX_MESSAGE_CHARS, MessageTooLong } from './mcp-errors';
import { SENT_SCHEMA, STRUCTURED_JSON } from './mcp-tool';

/** Text that is not JSON comes back as it was. */
export function tidyMessage(text: string): string {
  const message = tryParseExactJson(text);
  if (noteLongDefaults(message)) return JSON.stringify(roundLongNumbers(message));
  if (!isRecord(message) || !isRecord(message.result)) return text;
  const { structuredContent, ...result } = withoutNulls(message.result);
  if (Array.isArray(result.tools)) result.tools = result.tools.map(tidyTool);
  if (Array.isArray(result.content)) result.content = result.content.map(withoutNulls);
  for (const request of Object.values(withoutNulls(result.inputRequests)))
    noteLongDefaults(request);
  if (structuredContent !== undefined) {
    result.content ??= [];
    const json = stringifyExactJson(structuredContent);
    result._meta = { ...withoutNulls(result._meta), [STRUCTURED_JSON]: json };
  }
  return JSON.stringify(roundLongNumbers({ ...message, result }));
}

/**
 * Rejects when a JSON reply is too long. A stream ends at an event that is, with the message that
 * `onTooLong` gives in its place, if any.
 */
export async function tidyResponse(
  response: Response,
  onTooLong: (error: MessageTooLong) => object | undefined,
): Promise<Response> {
  const { ok, status, statusText, headers, body } = response;
  const type = headers.get('content-type')?.toLowerCase() ?? '';
  if (!body) return response;
  const isStream = ok && type.includes('text/event-stream');
  const bytes = isStream
    ? body
        .pipeThrough(new TextDecoderStream())
        .pipeThrough(tidyEvents(onTooLong))
        .pipeThrough(encoded())
    : body.pipeThrough(withinLimit());
  const limited = new Response(bytes, { status, statusText, headers });
  if (!ok || !type.includes('application/json')) return limited;
  return new Response(tidyMessage(await limited.text()), { status, headers });
}

/** Node's TextEncoderStream goes a character at a time, which is slow for a long message. */
function encoded(): TransformStream<string, Uint8Array> {
  return new TransformStream({ transform: (text, out) => out.enqueue(Buffer.from(text)) });
}

function withinLimit(): TransformStream<Uint8Array, Uint8Array> {
  let length = 0;
  return new TransformStream({
    transform(chunk, out) {
      length += chunk.length;
      if (length > MAX_MESSAGE_CHARS) throw new MessageTooLong();
      out.enqueue(chunk);
    },
  });
}

function tidyEvents(
  onTooLong: (error: MessageTooLong) => object | undefined,
): TransformStream<string, string> {
  let feed: (chunk: string) => void;
  let isTooLong = false;
  return new TransformStream({
    start(out) {
      const parser = createParser({
        maxBufferSize: MAX_MESSAGE_CHARS,
        onError: ({ type }) => void (isTooLong ||= type === 'max-buffer-size-exceeded'),
        onRetry: (delayMs) => out.enqueue(`retry: ${delayMs}\n\n`),
        onEvent({ id, event, data }) {
          // The parser's own limit misses an event that passes it and ends in the same chunk.
          isTooLong ||= data.length > MAX_MESSAGE_CHARS;
          if (isTooLong) return;
          const lines = tidyMessage(data).split('\n');
          if (id !== undefined) out.enqueue(`id: ${id}\n`);
          if (event !== undefined) out.enqueue(`event: ${event}\n`);
          out.enqueue(`${lines.map((line) => `data: ${line}\n`).join('')}\n`);
        },
      });
      feed = (chunk) => parser.feed(chunk);
    },
    transform(chunk, out) {
      feed(chunk);
      if (!isTooLong) return;
      const last = onTooLong(new MessageTooLong());
      if (last) out.enqueue(`data: ${JSON.stringify(last)}\n\n`);
      out.terminate();
    },
  });
}

/** Adds to a form's schema the digits of its long defaults. False when the request is no form. */
function noteLongDefaults(request: unknown): boolean {
  const { method, params } = withoutNulls(request);
  const { requestedSchema: schema } = withoutNulls(params);
  if (method !== 'elicitation/create' || !isRecord(schema)) return false;
  const digits = Object.entries(withoutNulls(schema.properties)).flatMap(([name, property]) => {
    const initial = withoutNulls(property).default;
    return initial instanceof LongNumber ? [[name, initial.text] as const] : [];
  });
  schema[LONG_DEFAULTS] = Object.fromEntries(digits);
  return true;
}

/** A tool that the client accepts, whatever was sent. The output schema is of no use to a model. */
function tidyTool(sent: unknown): unknown {
  const { name, title, description, inputSchema, annotations } = withoutNulls(sent);
  const { properties } = withoutNulls(inputSchema);
  return {
    name: typeof name === 'string' ? name : '',
    title: [title, withoutNulls(annotations).title].find(
      (text) => typeof text === 'string' && text !== '',
    ),
    description: [description, title].find((text) => typeof text === 'string'),
    // The client looks here for arguments that must also go in headers.
    inputSchema: { type: 'object', properties: withoutNulls(properties) },
    annotations: { readOnlyHint: withoutNulls(annotations).readOnlyHint === true },
    _meta: { [SENT_SCHEMA]: stringifyExactJson(inputSchema) },
  };
}

/** Some servers write null for each field they leave out. What is not an object gives an empty one. */
function withoutNulls(value: unknown): Record<string, unknown> {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.filter(([, field]) => field !== null));
}
