import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { withoutQuotedKeys } from '../../../shared/problems';
import type { HttpReply } from '../../net/http';

export const IN_SETTINGS = 'in Settings, under Knowledge.';

const words = z.string().optional().catch(undefined);
const errorBody = z.object({
  message: words,
  detail: words,
  error: z.union([z.object({ message: words }).transform(({ message }) => message), words]),
});

/** What the server itself said, if it said it in JSON or plain text. */
export function wordsOf({ text }: HttpReply): string {
  const body = errorBody.safeParse(tryParseJson(text)).data;
  const plain = /^\s*[<{]/.test(text) ? '' : text.trim();
  return (body?.message ?? body?.detail ?? body?.error ?? plain).slice(0, 300);
}

/** Explains a reply that is not a success. */
export function refusal(server: string, reply: HttpReply): Error {
  const { status } = reply;
  const said = withoutQuotedKeys(wordsOf(reply));
  if (status === 401 || status === 403) {
    return new Error(
      said
        ? `${server} refused access (${status}: ${said}). Its key is set ${IN_SETTINGS}`
        : `${server} wants a valid key (${status}). Set it ${IN_SETTINGS}`,
    );
  }
  const advice =
    status === 429 || status >= 500 ? 'Try again later.' : `Check its details ${IN_SETTINGS}`;
  return new Error(`${server} answered ${status}${said && ` (${said})`}. ${advice}`);
}
