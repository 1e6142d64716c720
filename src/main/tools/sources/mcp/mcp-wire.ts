/**
 * What a server sends is tidied before the client reads it. The client refuses a whole list over
 * one odd tool, fails a finished call over its output schema, and rounds long numbers.
 */
import { createParser } from 'eventsource-parser';
import {
  isRecord,
  roundLongNumbers,
  stringifyExactJson,
  tryParseExactJson,
} from '../../../../shared/json';
import { SENT_SCHEMA, STRUCTURED_JSON } from './mcp-tool';

/** Text that is not JSON comes back as it was. */
export function tidyMessage(text: string): string {
  const message = tryParseExactJson(text);
  if (!isRecord(message) || !isRecord(message.result)) return text;
  const { structuredContent, ...result } = withoutNulls(message.result);
  if (Array.isArray(result.tools)) result.tools = result.tools.map(tidyTool);
  if (Array.isArray(result.content)) result.content = result.content.map(withoutNulls);
  if (structuredContent !== undefined) {
    result.content ??= [];
    const json = stringifyExactJson(structuredContent);
    result._meta = { ...withoutNulls(result._meta), [STRUCTURED_JSON]: json };
  }
  return JSON.stringify(roundLongNumbers({ ...message, result }));
}

export async function tidyResponse(response: Response): Promise<Response> {
  const { ok, status, headers, body } = response;
  const type = headers.get('content-type')?.toLowerCase() ?? '';
  if (!ok || !body) return response;
  if (type.includes('application/json')) {
    return new Response(tidyMessage(await response.text()), { status, headers });
  }
  if (!type.includes('text/event-stream')) return response;
  const events = body.pipeThrough(new TextDecoderStream()).pipeThrough(tidyEvents());
  return new Response(events.pipeThrough(new TextEncoderStream()), { status, headers });
}

function tidyEvents(): TransformStream<string, string> {
  let feed: (chunk: string) => void;
  return new TransformStream({
    start(out) {
      const parser = createParser({
        onRetry: (delayMs) => out.enqueue(`retry: ${delayMs}\n\n`),
        onEvent({ id, event, data }) {
          const lines = tidyMessage(data).split('\n');
          if (id !== undefined) out.enqueue(`id: ${id}\n`);
          if (event !== undefined) out.enqueue(`event: ${event}\n`);
          out.enqueue(`${lines.map((line) => `data: ${line}\n`).join('')}\n`);
        },
      });
      feed = (chunk) => parser.feed(chunk);
    },
    transform: (chunk) => feed(chunk),
  });
}

/** A tool that the client accepts, whatever was sent. The output schema is of no use to a model. */
function tidyTool(sent: unknown): unknown {
  const { name, title, description, inputSchema, annotations } = withoutNulls(sent);
  const { properties } = withoutNulls(inputSchema);
  return {
    name: typeof name === 'string' ? name : '',
    description: [description, title].find((text) => typeof text === 'string'),
    // The client looks here for arguments that must also go in headers.
    inputSchema: { type: 'object', properties: withoutNulls(properties) },
    annotations: { readOnlyHint: withoutNulls(annotations).readOnlyHint === true },
    _meta: { [SENT_SCHEMA]: inputSchema },
  };
}

/** Some servers write null for each field they leave out. What is not an object gives an empty one. */
function withoutNulls(value: unknown): Record<string, unknown> {
  const entries = isRecord(value) ? Object.entries(value) : [];
  return Object.fromEntries(entries.filter(([, field]) => field !== null));
}
