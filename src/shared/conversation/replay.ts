/** What a new session or answerer, which starts with no memory, is told of the past. */
import { MAX_REPLAY_CHARS } from '../limits';
import type { Entry } from './entries';
import { describeParts } from './parts';

export const MAX_ENTRY_CHARS = 2000;
const CUT_SHORT = '[Cut short. The user may not have heard all of this.]';

export type PastMessage =
  | { role: 'user' | 'assistant'; text: string }
  | { role: 'tool'; name: string; arguments: string; output: string };

/** The newest turns that fit, oldest first. Each starts with the user's message, if it has one. */
export function pastTurns(entries: readonly Entry[]): PastMessage[][] {
  const turns: PastMessage[][] = [];
  let turn: PastMessage[] = [];
  let room = MAX_REPLAY_CHARS;
  for (const entry of entries.toReversed()) {
    const message = messageOf(entry);
    if (message) room -= JSON.stringify(message).length;
    if (room < 0 && turns.length > 0) return turns;
    // The newest turn may be too long by itself. It keeps its question and its end.
    if (message && (room >= 0 || message.role === 'user')) turn.unshift(message);
    if (entry.kind !== 'user' || turn.length === 0) continue;
    turns.unshift(turn);
    turn = [];
  }
  return turn.length > 0 ? [turn, ...turns] : turns;
}

function messageOf(entry: Entry): PastMessage | undefined {
  switch (entry.kind) {
    case 'user': {
      const text = cut(describeParts(entry.parts));
      return entry.state === 'done' && text ? { role: 'user', text } : undefined;
    }
    case 'assistant': {
      const text = entry.cutShort ? `${cut(entry.text)} ${CUT_SHORT}` : cut(entry.text);
      return entry.text ? { role: 'assistant', text } : undefined;
    }
    case 'tool': {
      const short = cut(entry.arguments);
      return {
        role: 'tool',
        name: entry.name,
        arguments: short === entry.arguments ? short : JSON.stringify({ shortened: short }),
        output: cut(entry.outcome?.output ?? 'It is still running.'),
      };
    }
    case 'note':
    case 'usage':
      return undefined;
  }
}

function cut(text: string): string {
  if (text.length <= MAX_ENTRY_CHARS) return text;
  // Not through the middle of a surrogate pair, which servers refuse as JSON.
  return `${text.slice(0, MAX_ENTRY_CHARS).replace(/[\ud800-\udbff]$/, '')}…`;
}
