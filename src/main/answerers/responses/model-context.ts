import type { Entry } from '../../../shared/conversation/entries';
import { MAX_REPLAY_CHARS } from '../../../shared/limits';
import { assistantItem, callItem, outputItem, userItem, type InputItem } from './items';

/** About 12,000 tokens. */
export const MAX_CONTEXT_CHARS = 48_000;
const MAX_EARLIER_ENTRY_CHARS = 2000;

/** The conversation as the model is told it. Only whole turns are forgotten, oldest first. */
export class ModelContext {
  private turns: InputItem[][];
  /** The last response that the server kept, and what has happened since. */
  private kept?: { id: string; since: InputItem[] };

  constructor(earlier: readonly Entry[]) {
    this.turns = newest(turnsOf(earlier), MAX_REPLAY_CHARS);
  }

  get items(): InputItem[] {
    return this.turns.flat();
  }

  get onServer(): { id: string; since: readonly InputItem[] } | undefined {
    return this.kept;
  }

  startTurn(prompt: InputItem): void {
    this.turns.push([]);
    this.add(prompt);
    // Well below the limit, so that the server's cache of the start is good for many more turns.
    if (sizeOf(this.items) > MAX_CONTEXT_CHARS) this.trim(MAX_CONTEXT_CHARS * 0.75);
  }

  add(...items: InputItem[]): void {
    this.turns.at(-1)?.push(...items);
    this.kept?.since.push(...items);
  }

  /** The server has everything so far under this id, or, with none, nothing. */
  keptAs(id: string | undefined): void {
    this.kept = id === undefined ? undefined : { id, since: [] };
  }

  /** False when only the present turn is left. */
  forgetOlderHalf(): boolean {
    const before = this.turns.length;
    this.trim(sizeOf(this.items) / 2);
    return this.turns.length < before;
  }

  private trim(maxChars: number): void {
    this.turns = newest(this.turns, maxChars);
    this.kept = undefined;
  }
}

/** The last turn stays whatever its size. */
function newest(turns: InputItem[][], maxChars: number): InputItem[][] {
  let room = maxChars;
  const lastLeftOut = turns.findLastIndex((turn) => (room -= sizeOf(turn)) < 0);
  return turns.slice(Math.min(lastLeftOut + 1, turns.length - 1));
}

/** Encrypted reasoning is many times longer than the tokens it stands for. */
function sizeOf(items: InputItem[]): number {
  return JSON.stringify(items.filter(({ type }) => type !== 'reasoning')).length;
}

function turnsOf(entries: readonly Entry[]): InputItem[][] {
  const turns: InputItem[][] = [];
  for (const [index, entry] of entries.entries()) {
    if (entry.kind === 'user' || turns.length === 0) turns.push([]);
    turns.at(-1)?.push(...itemsOf(entry, `call_earlier_${index}`));
  }
  return turns;
}

function itemsOf(entry: Entry, callId: string): InputItem[] {
  switch (entry.kind) {
    case 'user':
      return entry.state === 'done' && entry.text ? [userItem(cut(entry.text))] : [];
    case 'assistant':
      return entry.text ? [assistantItem(cut(entry.text))] : [];
    case 'note':
    case 'usage':
      return [];
    case 'tool': {
      // A model may have called a name that the service would not take back.
      if (!/^[\w-]{1,64}$/.test(entry.name)) return [];
      const isLong = entry.arguments.length > MAX_EARLIER_ENTRY_CHARS;
      const args = isLong ? JSON.stringify({ shortened: cut(entry.arguments) }) : entry.arguments;
      const output = cut(entry.outcome?.output ?? 'It had not ended yet.');
      return [callItem(callId, { name: entry.name, arguments: args }), outputItem(callId, output)];
    }
  }
}

function cut(text: string): string {
  if (text.length <= MAX_EARLIER_ENTRY_CHARS) return text;
  // Not through the middle of a surrogate pair, which servers refuse as JSON.
  return `${text.slice(0, MAX_EARLIER_ENTRY_CHARS).replace(/[\ud800-\udbff]$/, '')}…`;
}
