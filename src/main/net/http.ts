import { isUtf8 } from 'node:buffer';
import { MAX_REDIRECTS, MAX_RESPONSE_BYTES } from '../../shared/limits';
import { messageOf } from '../../shared/problems';

type Body = string | Uint8Array<ArrayBuffer>;

/** The part of fetch's Response that is needed, since Node's own is slow to load and to make. */
export interface HttpResponse {
  ok: boolean;
  status: number;
  headers: HttpHeaders;
  body: HttpBody | null;
}

/** By lower-case name. */
export interface HttpHeaders extends Iterable<[string, string]> {
  get(name: string): string | null | undefined;
}

export interface HttpBody {
  getReader(): { read(): Promise<{ value?: Uint8Array }>; cancel(): Promise<void> };
  cancel(): Promise<void>;
}

/** One exchange that follows no redirect. */
export type HttpTransport = (
  url: string,
  init: {
    method: string;
    headers: Record<string, string>;
    body?: Body;
    redirect: 'manual';
    signal: AbortSignal;
  },
) => Promise<HttpResponse>;

export interface HttpRequest {
  url: string;
  method?: string;
  headers?: Record<string, string>;
  /** Headers that are sent to the origin of `url` and to no other. */
  credentials?: Record<string, string>;
  body?: Body;
  signal: AbortSignal;
}

export interface HttpReply {
  ok: boolean;
  status: number;
  headers: HttpHeaders;
  text: string;
}

export type Http = (request: HttpRequest) => Promise<HttpReply>;

/** Every request that main makes: bounded in size and redirects, and careful with credentials. */
export function httpOver(transport: HttpTransport): Http {
  return async (request) => {
    const response = await follow(transport, request);
    return readReply(response, request.url);
  };
}

export async function readReply(response: HttpResponse, url: string): Promise<HttpReply> {
  const { ok, status, headers } = response;
  const text = decode(await readBytes(response, url), headers.get('content-type') ?? '');
  return { ok, status, headers, text };
}

/** Follows redirects, and leaves the body unread for a caller that streams it. */
export async function follow(
  transport: HttpTransport,
  request: HttpRequest,
): Promise<HttpResponse> {
  const { signal, credentials } = request;
  let url = webUrl(request.url);
  let { method = 'GET', headers = {}, body } = request;
  const home = url;

  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const response = await transport(url.href, {
      method,
      headers: { ...headers, ...(isSameService(home, url) ? credentials : {}) },
      body,
      redirect: 'manual',
      signal,
    }).catch((error: unknown) => {
      throw new Error(`${url.host} could not be reached (${messageOf(error)}).`);
    });

    const { status } = response;
    const location = response.headers.get('location');
    if (!location || ![301, 302, 303, 307, 308].includes(status)) return response;
    await response.body?.cancel();
    url = webUrl(location, url);
    if (status <= 303 && method !== 'GET') [method, headers, body] = ['GET', {}, undefined];
  }
  throw new Error(`${home.host} redirected more than ${MAX_REDIRECTS} times.`);
}

export function withQuery(address: string, query: Record<string, string>): string {
  const url = webUrl(address);
  for (const [name, value] of Object.entries(query)) url.searchParams.append(name, value);
  return url.href;
}

export function webUrl(address: string, base?: URL): URL {
  const url = URL.canParse(address, base?.href) ? new URL(address, base) : undefined;
  if (url?.protocol === 'http:' || url?.protocol === 'https:') return url;
  throw new Error(`"${address}" is not an http or https address.`);
}

export function basicAuth(user: string, password: string): Record<string, string> {
  return { Authorization: `Basic ${Buffer.from(`${user}:${password}`).toString('base64')}` };
}

/** The same origin, or the usual step up from http to https on the default ports. */
function isSameService(home: URL, url: URL): boolean {
  return url.origin === home.origin || (!home.port && url.origin === `https://${home.host}`);
}

/** The whole body, unless it is over the limit. */
export async function readBytes(response: HttpResponse, url: string): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  const reader = response.body?.getReader();
  const { host } = new URL(url);
  const read = async (): Promise<{ value?: Uint8Array } | undefined> =>
    reader?.read().catch((error: unknown) => {
      throw new Error(`The reply from ${host} broke off (${messageOf(error)}).`);
    });
  let size = 0;
  for (let part = await read(); part?.value; part = await read()) {
    size += part.value.length;
    if (size > MAX_RESPONSE_BYTES) {
      await reader?.cancel();
      throw new Error(`${host} sent more than the limit of ${MAX_RESPONSE_BYTES / 2 ** 20} MB.`);
    }
    chunks.push(part.value);
  }
  return Buffer.concat(chunks);
}

/** By its mark, else its declared charset, else as UTF-8, else as the web's old default. */
function decode(bytes: Buffer, contentType: string): string {
  const marked = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)];
  const declared = /charset="?([\w-]+)/i.exec(contentType)?.[1];
  try {
    const encoding = marked ?? declared;
    return new TextDecoder(encoding, { fatal: !encoding }).decode(bytes);
  } catch {
    return isUtf8(bytes) ? bytes.toString() : new TextDecoder('windows-1252').decode(bytes);
  }
}
