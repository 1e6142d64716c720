import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { argumentsText, distinctCalls, type ModelCall } from '../context/messages';
import { optional } from '../server/lenient';

export const fragmentSchema = z.object({
  index: optional(z.number()),
  id: z.string().catch(''),
  function: z
    .object({ name: z.string().catch(''), arguments: z.unknown().optional() })
    .catch({ name: '' }),
  extra_content: z.unknown().optional(),
});
type Fragment = z.infer<typeof fragmentSchema>;

/** Puts tool calls together from the pieces that they are streamed in. */
export class CallFragments {
  private readonly started: { index?: number; call: ModelCall }[] = [];

  get calls(): ModelCall[] {
    const calls = this.started.map(({ call }) => call);
    return distinctCalls(calls.filter((call) => call.name !== '' || call.arguments !== ''));
  }

  /** `isWhole` is true when it is known to be all of a call. */
  add(fragment: Fragment, isWhole: boolean): void {
    const { index, id, function: piece } = fragment;
    let call = this.started.findLast((each) => index === undefined || each.index === index)?.call;
    if (!call || isWhole || startsAnother(fragment, call)) {
      call = { id: '', name: '', arguments: '' };
      this.started.push({ index, call });
    }
    call.id ||= id;
    // Some servers repeat the name in every piece.
    if (piece.name !== call.name) call.name += piece.name;
    call.arguments += argumentsText(piece.arguments);
    call.signature ??= fragment.extra_content ?? undefined;
  }
}

/** Gemini and Ollama may give every call the same index, or none. */
function startsAnother({ id, function: piece }: Fragment, call: ModelCall): boolean {
  if (piece.name === '' || call.name === '') return false;
  if (id !== '' && call.id !== '' && id !== call.id) return true;
  const bringsArguments = argumentsText(piece.arguments).trimStart().startsWith('{');
  if (piece.name !== call.name) return bringsArguments || call.arguments !== '';
  return bringsArguments && tryParseJson(call.arguments) !== undefined;
}
