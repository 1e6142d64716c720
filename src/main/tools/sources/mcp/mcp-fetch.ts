import {
  extractWWWAuthenticateParams,
  INTERNAL_ERROR,
  type FetchLike,
} from '@modelcontextprotocol/client';
import { isRecord, restoreLongNumbers, tryParseJson } from '../../../../shared/json';
import type { McpAddress } from '../../../../shared/settings/tools';
import { toFetchResponse } from '../../../net/fetch-response';
import { follow, readReply, type HttpTransport } from '../../../net/http';
import { describeReply } from './describe-reply';
import { Refused, SessionExpired, SignInNeeded, type MessageTooLong } from './mcp-errors';
import { tidyResponse } from './mcp-wire';
import type { SignIns } from './sign-in/sign-ins';

/** The word alone is not enough to send a call again, since a tool may deal in sessions of its own. */
const UNKNOWN_SESSION =
  /session[ _-]?id|\b(no|(in)?valid|active|unknown|expired|missing|bad) (mcp )?session\b|\bsession\b.{0,60}\b(not found|not exist|expired|invalid|unknown|terminated)/i;

interface FetchOptions {
  server: McpAddress;
  /** The headers that the user set. */
  secrets: Record<string, string>;
  transport: HttpTransport;
  signIns: SignIns;
  /** With the old SSE transport the session is named in the address, not in a header. */
  isSse: boolean;
  /** The client's SSE transport hides what `fetch` throws. */
  onRefused: (refusal: Refused) => void;
  /** A stream that all requests share was ended. */
  onTooLong: (error: MessageTooLong) => void;
}

/** The client's `fetch`. It adds credentials for the server's origin alone, and renews the token. */
export function mcpFetch(options: FetchOptions): FetchLike {
  const { server, secrets, transport, signIns } = options;
  const hasOwnToken = Object.keys(secrets).some((name) => /^authorization$/i.test(name));

  return async (url, init = {}) => {
    const headers = Object.fromEntries(new Headers(init.headers));
    const isHome = new URL(url).origin === new URL(server.url).origin;
    const send = (token?: string): Promise<Response> =>
      follow(transport, {
        url: String(url),
        method: init.method,
        headers,
        credentials: isHome
          ? { ...secrets, ...(token && { Authorization: `Bearer ${token}` }) }
          : {},
        body: typeof init.body === 'string' ? restoreLongNumbers(init.body) : undefined,
        signal: init.signal ?? new AbortController().signal,
      }).then(toFetchResponse);

    const token = hasOwnToken ? undefined : await signIns.token(server);
    let response = await send(token);
    const renewed = token && response.status === 401 && (await signIns.renew(server, token));
    if (renewed) {
      await response.body?.cancel();
      response = await send(renewed);
    }
    if (![400, 401, 403, 404].includes(response.status)) {
      return tidyResponse(response, (error) => {
        // The client goes on waiting when a stream breaks, so the request is given an error reply.
        const request = typeof init.body === 'string' ? tryParseJson(init.body) : undefined;
        if (!isRecord(request)) {
          options.onTooLong(error);
          return undefined;
        }
        return {
          jsonrpc: '2.0',
          id: request.id,
          error: { code: INTERNAL_ERROR, message: error.message },
        };
      });
    }

    const { status, text } = await readReply(response, String(url));
    if (status === 401 || status === 403) {
      const refusal = refusalOf(response, text, Object.keys(secrets).length > 0, hasOwnToken);
      options.onRefused(refusal);
      throw refusal;
    }
    // The protocol says 404. The reference servers say 400, and name the session.
    const isInSession = init.method === 'POST' && (options.isSse || 'mcp-session-id' in headers);
    if (isInSession && (status === 404 || UNKNOWN_SESSION.test(text))) throw new SessionExpired();
    return new Response(text, { status, headers: response.headers });
  };
}

function refusalOf(
  response: Response,
  text: string,
  hasHeaders: boolean,
  hasOwnToken: boolean,
): Refused {
  const { scope, resourceMetadataUrl, error } = extractWWWAuthenticateParams(response);
  const challenge = { scope, resourceMetadataUrl: resourceMetadataUrl?.href };
  if (!hasOwnToken) {
    if (error === 'insufficient_scope') return new SignInNeeded(challenge, true);
    const asksForToken = /^bearer\b/i.test(response.headers.get('www-authenticate') ?? '');
    if (response.status === 401 && (asksForToken || !hasHeaders))
      return new SignInNeeded(challenge);
  }
  const advice = hasHeaders ? ' Check its headers.' : '';
  return new Refused(`It refused Sayso (${describeReply(response.status, text)}).${advice}`);
}
