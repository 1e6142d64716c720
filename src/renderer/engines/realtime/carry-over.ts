import type { Entry } from '../../../shared/conversation/entries';
import { MAX_REPLAY_CHARS } from '../../../shared/limits';

const MAX_LINE_CHARS = 2000;
const HEADING =
  'This is a record of our conversation so far, for context. Its tool calls have already run, so do not repeat them.';

/** Follows the record when the user asks again for a reply that a lost link took with it. */
export const RESUME = 'We were cut off. Please answer my last request in that record.';

/** The newest part of the conversation as text, since a new call starts with no memory. */
export function carryOver(entries: readonly Entry[]): string | undefined {
  const lines: string[] = [];
  let room = MAX_REPLAY_CHARS;
  for (const entry of entries.toReversed()) {
    const line = lineOf(entry)?.slice(0, MAX_LINE_CHARS);
    if (!line) continue;
    if ((room -= line.length) < 0) break;
    lines.unshift(line);
  }
  return lines.length > 0 ? [HEADING, ...lines].join('\n') : undefined;
}

/** Quoted, so that a line break in a web page cannot pass for a line of the user's. */
function lineOf(entry: Entry): string | undefined {
  switch (entry.kind) {
    case 'user':
      return entry.state === 'done' ? `User: ${JSON.stringify(entry.text)}` : undefined;
    case 'assistant': {
      const speaker = entry.cutShort ? 'Assistant, cut short' : 'Assistant';
      return entry.text ? `${speaker}: ${JSON.stringify(entry.text)}` : undefined;
    }
    case 'note':
    case 'usage':
      return undefined;
    case 'tool': {
      const result = entry.outcome?.output ?? 'still running';
      return `Tool call: ${JSON.stringify({ name: entry.name, arguments: entry.arguments, result })}`;
    }
  }
}
