import type { Entry } from '../../../shared/conversation/entries';
import { pastTurns, type PastMessage } from '../../../shared/conversation/replay';
import { assistantItem, callItem, outputItem, userItem, type InputItem } from './items';

/** About 12,000 tokens. */
export const MAX_CONTEXT_CHARS = 48_000;

/** The conversation as the model is told it. Only whole turns are forgotten, oldest first. */
export class ModelContext {
  private turns: InputItem[][];
  /** The last response that the server kept, and what has happened since. */
  private kept?: { id: string; since: InputItem[] };

  constructor(earlier: readonly Entry[]) {
    this.turns = pastTurns(earlier).map((turn, turnIndex) =>
      turn.flatMap((message, index) => itemsOf(message, `call_earlier_${turnIndex}_${index}`)),
    );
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

function itemsOf(message: PastMessage, callId: string): InputItem[] {
  if (message.role !== 'tool') {
    return [message.role === 'user' ? userItem(message.text) : assistantItem(message.text)];
  }
  // A model may have called a name that the service would not take back.
  if (!/^[\w-]{1,64}$/.test(message.name)) return [];
  return [callItem(callId, message), outputItem(callId, message.output)];
}
