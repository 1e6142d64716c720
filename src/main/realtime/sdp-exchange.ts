import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { SessionPlan } from '../../shared/ipc/realtime';
import { tryParseJson } from '../../shared/json';
import { MAX_SDP_CHARS } from '../../shared/limits';
import { problem, ProblemError } from '../../shared/problems';
import type { Http, HttpReply, HttpRequest } from '../net/http';
import { problemOfReply, type Provider } from '../net/provider';

export interface Offer {
  sdp: string;
  session: SessionPlan['session'];
  callsPath: string;
  signal: AbortSignal;
}

export interface AcceptedOffer {
  sdp: string;
  configured: boolean;
  /** The request that ends the session, when the service gave it an id. */
  hangUp?: Omit<HttpRequest, 'signal'>;
}

type Post = Required<Pick<HttpRequest, 'url' | 'headers' | 'body' | 'credentials'>>;

const clientSecret = z.object({ value: z.string() });

export function isSdp(text: string): boolean {
  return text.length <= MAX_SDP_CHARS && /^v=0\r?\n/.test(text) && /^m=/m.test(text);
}

/** Trades an offer for an answer in the way this kind of service wants. */
export async function exchangeSdp(
  http: Http,
  service: Provider,
  offer: Offer,
): Promise<AcceptedOffer> {
  const post = async (request: Post): Promise<HttpReply> => {
    const reply = await http({ ...request, method: 'POST', signal: offer.signal });
    if (!reply.ok) throw new ProblemError(problemOfReply(reply, service));
    return reply;
  };

  const request = await offerRequest(service, offer, post);
  const reply = await post(request);
  if (!isSdp(reply.text)) {
    throw new ProblemError(problem('wrong-address', 'Its reply was not an SDP answer.'));
  }

  // Only the id is taken from Location: the key goes to no address that a reply supplies.
  const sessionId = /\/([\w-]+)(\?|$)/.exec(reply.headers.get('location') ?? '')?.[1];
  const url = `${request.url.replace(/\?.*/, '')}/${sessionId ?? ''}/hangup`;
  return {
    sdp: reply.text,
    configured: service.provider !== 'self-hosted',
    hangUp: sessionId ? { url, method: 'POST', credentials: request.credentials } : undefined,
  };
}

async function offerRequest(
  { provider, baseUrl, credentials }: Provider,
  { sdp, session, callsPath }: Offer,
  post: (request: Post) => Promise<HttpReply>,
): Promise<Post> {
  const url = `${baseUrl}/realtime/calls`;
  const raw = { headers: { 'Content-Type': 'application/sdp' }, body: sdp };

  switch (provider) {
    case 'openai':
      return { url, credentials, ...multipart(sdp, JSON.stringify(session)) };

    case 'azure': {
      const reply = await post({
        url: `${baseUrl}/realtime/client_secrets`,
        credentials,
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify({ session }),
      });
      const secret = clientSecret.safeParse(tryParseJson(reply.text)).data?.value;
      if (!secret) throw new ProblemError(problem('wrong-address', 'It gave no client secret.'));
      return { url, credentials: { Authorization: `Bearer ${secret}` }, ...raw };
    }

    case 'self-hosted': {
      const own = new URL(baseUrl + callsPath);
      own.searchParams.set('model', session.model ?? '');
      return { url: own.href, credentials, ...raw };
    }
  }
}

/** FormData cannot give a part a content type without also making it a file. */
function multipart(sdp: string, session: string): Pick<Post, 'headers' | 'body'> {
  const boundary = `sayso-${randomUUID()}`;
  const part = (name: string, type: string, value: string): string =>
    `--${boundary}\r\nContent-Disposition: form-data; name="${name}"\r\n` +
    `Content-Type: ${type}\r\n\r\n${value}\r\n`;
  return {
    headers: { 'Content-Type': `multipart/form-data; boundary=${boundary}` },
    body: `${part('sdp', 'application/sdp', sdp)}${part('session', 'application/json', session)}--${boundary}--\r\n`,
  };
}
