import { z } from 'zod';
import { tryParseJson } from '../../../../shared/json';

const MAX_REASON_CHARS = 300;

const words = z.string().optional().catch(undefined);
const errorBody = z.object({
  error: z
    .union([z.string(), z.object({ message: z.string() }).transform(({ message }) => message)])
    .optional()
    .catch(undefined),
  error_description: words,
  message: words,
});

/** The status, and the server's own words if it gave any. */
export function describeReply(status: number, text: string): string {
  const body = errorBody.safeParse(tryParseJson(text)).data;
  const plain = /^\s*[<[{]/.test(text) ? '' : text;
  const reason = (body?.error_description ?? body?.message ?? body?.error ?? plain).trim();
  // Cut at a space, since half of an echoed secret would not be known for one.
  const short = reason.replace(new RegExp(`^(.{0,${MAX_REASON_CHARS}})(\\s.*)?$|.*`, 's'), '$1');
  return short ? `${status}: ${short}` : `${status}`;
}
