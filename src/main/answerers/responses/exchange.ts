import type { ResponseCreateParamsStreaming } from 'openai/resources/responses/responses';
import { MAX_RESPONSE_BYTES } from '../../../shared/limits';
import { messageOf } from '../../../shared/problems';
import { follow, readReply, type HttpTransport } from '../../net/http';
import { RequestFailure } from './failures';
import type { InputItem } from './items';
import type { ModelServer } from './model-server';
import type { Reply } from './reply';
import { ReplyReader, type ReplyListener } from './reply-reader';

export type ResponsesRequest = Omit<ResponseCreateParamsStreaming, 'input'> & {
  input: InputItem[];
};

export interface ReplyTimeouts {
  /** How long a server may be silent before the reply's first word. It may be loading, or thinking. */
  startMs: number;
  /** And after it. */
  silenceMs: number;
}

interface Exchange extends ReplyTimeouts, Pick<ReplyListener, 'onText'> {
  transport: HttpTransport;
  server: ModelServer;
  signal: AbortSignal;
}

/** One request and its response. Rejects with a Failure. */
export async function exchange(request: ResponsesRequest, options: Exchange): Promise<Reply> {
  const { baseUrl, credentials, failures } = options.server;
  const url = `${baseUrl}/responses`;
  const line = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const allow = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(() => line.abort(), ms);
  };
  const reader = new ReplyReader(request.previous_response_id ?? undefined, failures, {
    onEvent: () => allow(options.startMs),
    onText: (text, isNewMessage) => {
      allow(options.silenceMs);
      options.onText(text, isNewMessage);
    },
  });

  let response: Response | undefined;
  allow(options.startMs);
  try {
    response = await follow(options.transport, {
      url,
      method: 'POST',
      headers: { 'Content-Type': 'application/json', Accept: 'text/event-stream' },
      credentials,
      body: JSON.stringify(request),
      signal: AbortSignal.any([options.signal, line.signal]),
    });
    if (!response.ok) throw failures.ofReply(await readReply(response, url));

    const body = response.body?.pipeThrough(new TextDecoderStream()).getReader();
    // A server may hold the stream open after its last event.
    for (let size = 0; body && !reader.reply;) {
      const { value } = await body.read();
      if (value === undefined) break;
      if ((size += value.length) > MAX_RESPONSE_BYTES) throw failures.of('endless');
      reader.feed(value);
    }
    return reader.end();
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
