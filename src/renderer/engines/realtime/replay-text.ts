import type { Entry } from '../../../shared/conversation/entries';
import { picturesOf, textOf, textParts, type Part } from '../../../shared/conversation/parts';
import { MAX_ENTRY_CHARS, pastTurns, type PastMessage } from '../../../shared/conversation/replay';

const HEADING =
  'This is a record of our conversation so far, for context. Its tool calls have already run, so do not repeat them.';

const RESUME = 'We were cut off. Please answer my last request in that record.';

/** The past as one message for a new session, which knows none of the old tool call ids. */
export function replayText(entries: readonly Entry[]): string | undefined {
  const lines = pastTurns(entries).flat().map(lineOf);
  return lines.length > 0 ? [HEADING, ...lines].join('\n') : undefined;
}

/** Follows the record when the user asks again for a reply that a lost link took with it. */
export function resumeParts(entries: readonly Entry[]): Part[] {
  const question = entries.findLast((entry) => entry.kind === 'user');
  const parts = question?.state === 'done' ? question.parts : [];
  // The record shortens a long message, and leaves out its pictures.
  const isInRecord = textOf(parts).length <= MAX_ENTRY_CHARS && picturesOf(parts).length === 0;
  return isInRecord ? textParts(RESUME) : [...textParts(`${RESUME} Here it is in full:`), ...parts];
}

/** Quoted, so that a line break in a web page cannot pass for a line of the user's. */
function lineOf(message: PastMessage): string {
  if (message.role !== 'tool') {
    return `${message.role === 'user' ? 'User' : 'Assistant'}: ${JSON.stringify(message.text)}`;
  }
  const { name, arguments: written, output: result } = message;
  return `Tool call: ${JSON.stringify({ name, arguments: written, result })}`;
}
