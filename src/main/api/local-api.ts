import { createHash, timingSafeEqual } from 'node:crypto';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { tryParseExactJson } from '../../shared/json';
import { MAX_API_BODY_BYTES } from '../../shared/limits';
import { messageOf } from '../../shared/problems';
import { Signal } from '../../shared/signal';
import { refusal, type ApiReply, type Routes } from './routes';

/** HTTP for programs on this computer. Web pages cannot use it, whatever they know. */
export class LocalApi {
  readonly changed = new Signal();
  error?: string;
  private listening?: { port: number; server: Server };

  constructor(
    private readonly routes: Routes,
    private readonly token: () => Promise<string>,
  ) {}

  /** Undefined turns it off. */
  listenOn(port: number | undefined): void {
    if (port === this.listening?.port) return;
    this.listening?.server.close().closeAllConnections();
    this.listening = undefined;
    this.report(undefined);
    if (port === undefined) return;

    const server = createServer((request, response) => {
      const gone = new AbortController();
      response.on('close', () => gone.abort());
      void this.answer(request, port, gone.signal)
        .catch((error: unknown) => refusal(500, messageOf(error)))
        .then(({ status, body }) => {
          // Closing spares reading the rest of a request that was refused.
          response.writeHead(status, { 'Content-Type': 'application/json', Connection: 'close' });
          response.end(JSON.stringify(body));
        });
    });
    server.on('error', (error: NodeJS.ErrnoException) => {
      this.report(
        error.code === 'EADDRINUSE'
          ? `Another program has port ${port}. Choose another.`
          : error.message,
      );
    });
    this.listening = { port, server: server.listen(port, '127.0.0.1') };
  }

  private report(error: string | undefined): void {
    this.error = error;
    this.changed.emit();
  }

  private async answer(
    request: IncomingMessage,
    port: number,
    gone: AbortSignal,
  ): Promise<ApiReply> {
    const { host = '', origin, authorization = '', 'x-api-key': key } = request.headers;
    // A page can point its own name at 127.0.0.1, but cannot hide that name or its origin.
    if (![`127.0.0.1:${port}`, `localhost:${port}`].includes(host.toLowerCase())) {
      return refusal(403, `Use 127.0.0.1:${port} or localhost:${port} as the host.`);
    }
    if (origin !== undefined) return refusal(403, 'Requests from web pages are refused.');
    const given = typeof key === 'string' ? key : authorization.replace(/^Bearer /i, '');
    if (!timingSafeEqual(digest(given), digest((await this.token()).trim()))) {
      return { status: 401, body: { error: 'Send the token as X-Api-Key or as a Bearer token.' } };
    }

    const tooLarge = refusal(413, 'The body is over the limit of 1 MB.');
    if (Number(request.headers['content-length']) > MAX_API_BODY_BYTES) return tooLarge;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of request.iterator({
      destroyOnReturn: false,
    }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > MAX_API_BODY_BYTES) return tooLarge;
      chunks.push(chunk);
    }
    const body = tryParseExactJson(new TextDecoder().decode(Buffer.concat(chunks)));
    const path = (request.url ?? '').replace(/\/?(\?.*)?$/, '');
    return this.routes(`${request.method ?? ''} ${path}`, body, gone);
  }
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
