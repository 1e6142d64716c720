import { createParser } from 'eventsource-parser';
import { stringifyExactJson, tryParseExactJson } from '../../../shared/json';
import { MAX_RESPONSE_BYTES } from '../../../shared/limits';
import { messageOf } from '../../../shared/problems';
import { follow, readReply, type HttpResponse, type HttpTransport } from '../../net/http';
import type { ModelApi, ModelReply, ModelRequest, ReplyListener } from '../model-api';
import { RequestFailure } from './failures';
import type { ModelServer } from './model-server';

export interface ReplyTimeouts {
  /** How long a server may be silent before the reply's first word. It may be loading, or thinking. */
  startMs: number;
  /** And after it. */
  silenceMs: number;
}

interface Exchange extends ReplyTimeouts {
  transport: HttpTransport;
  server: ModelServer;
  listener: ReplyListener;
  signal: AbortSignal;
}

/** One request and its reply, which may be a stream or plain JSON. Rejects with a RequestFailure. */
export async function exchange(
  api: ModelApi,
  request: ModelRequest,
  options: Exchange,
): Promise<ModelReply> {
  const { baseUrl, credentials, failures } = options.server;
  const url = baseUrl + api.path;
  const line = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const allow = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => line.abort(), ms);
  };
  const reader = api.reader(request, failures, {
    onThinking: options.listener.onThinking,
    onText: (text, isNewMessage) => {
      allow(options.silenceMs);
      options.listener.onText(text, isNewMessage);
    },
  });
  /** `body` is kept until it has shown itself to be a stream. */
  const read: { body?: string; reply?: ModelReply } = { body: '' };
  const parser = createParser({
    onEvent({ data, event }) {
      read.body = undefined;
      allow(options.startMs);
      read.reply ??= reader.takeEvent(data, event);
    },
  });

  let response: HttpResponse | undefined;
  allow(options.startMs);
  try {
    response = await follow(options.transport, {
      url,
      method: 'POST',
      headers: {
        'Content-Type': 'application/json',
        Accept: 'text/event-stream, application/json',
      },
      credentials,
      body: stringifyExactJson(api.write(request)),
      signal: AbortSignal.any([options.signal, line.signal]),
    });
    if (!response.ok) throw failures.ofReply(await readReply(response, url));

    const stream = response.body?.getReader();
    const decoder = new TextDecoder();
    // A server may hold the stream open after its last event.
    for (let size = 0; stream && !read.reply;) {
      const { value } = await stream.read();
      if (value === undefined) break;
      const text = decoder.decode(value, { stream: true });
      if ((size += text.length) > MAX_RESPONSE_BYTES) throw failures.of('endless');
      if (read.body !== undefined) read.body += text;
      parser.feed(text);
    }
    // A last event may lack its blank line.
    if (!read.reply) parser.feed('\n\n');
    const plain = read.body?.trim();
    const reply =
      read.reply ?? (plain ? reader.takeBody(tryParseExactJson(plain)) : reader.endStream?.());
    if (reply) return reply;
    // Comment lines alone are the start of a stream.
    if (!plain || plain.startsWith(':')) throw failures.of('broken', undefined, { passing: true });
    throw failures.noRoute('Its reply is not in the expected form.');
  } catch (error) {
    if (error instanceof RequestFailure) throw error;
    if (line.signal.aborted) throw failures.of('stalled');
    const detail = messageOf(error);
    if (response) throw failures.of('broken', detail, { passing: true });
    throw failures.unreachable(detail);
  } finally {
    clearTimeout(timer);
    // Hanging up is what stops a server that is still generating.
    line.abort();
  }
}
