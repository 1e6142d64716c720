import { tryParseExactJson } from '../../../shared/json';
import type { HttpResult } from '../../../shared/tools/results';
import type { HttpReply } from '../../net/http';

const MAX_EXCERPT_CHARS = 500;

/** What the model is told of a user's endpoint's reply, which may be JSON, text, empty or binary. */
export function httpResult(name: string, { ok, status, text, headers }: HttpReply): HttpResult {
  const type = headers.get('content-type') ?? 'no stated type';
  const readable = text.includes('\0') ? `(binary data, ${type})` : text;
  if (ok) return { status, body: tryParseExactJson(readable) ?? readable };

  const advice = status === 401 || status === 403 ? ' Check its authentication in Settings.' : '';
  throw new Error(
    `${name} answered ${status}.${advice} ${readable.trim().slice(0, MAX_EXCERPT_CHARS)}`.trim(),
  );
}
