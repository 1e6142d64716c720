import type { Entry } from '../../../shared/conversation/entries';
import { describeParts, textParts, UNSEEN_PICTURE } from '../../../shared/conversation/parts';
import { pastTurns, type PastMessage } from '../../../shared/conversation/replay';
import { assistantMessage, newCallId, userMessage, type Message } from './messages';

/** About 12,000 tokens. */
export const MAX_CONTEXT_CHARS = 48_000;

/** The conversation as the model is told it. Only whole turns are forgotten, oldest first. */
export class ModelContext {
  turns: Message[][];
  /** The last response that the server kept, and what has happened since. */
  onServer?: { id: string; since: Message[] };

  constructor(earlier: readonly Entry[]) {
    this.turns = pastTurns(earlier).map((turn) => turn.flatMap(messagesOf));
  }

  startTurn(prompt: Message): void {
    for (const message of this.turns.at(-1) ?? []) {
      // Thinking in tags is needed only until the tool rounds that it led to are over.
      if (message.role === 'assistant' && message.thinking?.taggedText) delete message.thinking;
    }
    // A picture of the screen is out of date by the next turn, and would be sent and billed again.
    this.forget((message) => message.role === 'user' && message.isFromTool === true);
    this.turns.push([]);
    this.add(prompt);
    // Well below the limit, so that the server's cache of the start is good for many more turns.
    if (sizeOf(this.turns.flat()) > MAX_CONTEXT_CHARS) this.trim(MAX_CONTEXT_CHARS * 0.75);
  }

  add(...messages: Message[]): void {
    this.turns.at(-1)?.push(...messages);
    this.onServer?.since.push(...messages);
    if (messages.some(hasPicture)) this.forgetOlderPictures();
  }

  /** The server has everything so far under this id, or, with none, nothing. */
  keptAs(id: string | undefined): void {
    this.onServer = id === undefined ? undefined : { id, since: [] };
  }

  /** False when only the present turn is left. */
  forgetOlderHalf(): boolean {
    const before = this.turns.length;
    this.trim(sizeOf(this.turns.flat()) / 2);
    return this.turns.length < before;
  }

  /** For a model that cannot see them. */
  forgetAllPictures(): void {
    this.turns = this.turns.map((turn) => turn.map(withoutPictures));
    this.onServer = undefined;
  }

  private forget(isUnwanted: (message: Message) => boolean): void {
    if (!this.turns.flat().some(isUnwanted)) return;
    this.turns = this.turns.map((turn) => turn.filter((message) => !isUnwanted(message)));
    this.onServer = undefined;
  }

  /** Leaves a note in place of each picture from before the present turn. */
  private forgetOlderPictures(): void {
    for (const turn of this.turns.slice(0, -1)) {
      for (const [index, message] of turn.entries()) {
        if (message.role !== 'user' || !hasPicture(message)) continue;
        turn[index] = userMessage(describeParts(message.parts));
        this.onServer = undefined;
      }
    }
  }

  /** The last turn stays whatever its size. */
  private trim(maxChars: number): void {
    let room = maxChars;
    const lastLeftOut = this.turns.findLastIndex((turn) => (room -= sizeOf(turn)) < 0);
    this.turns = this.turns.slice(Math.min(lastLeftOut + 1, this.turns.length - 1));
    this.onServer = undefined;
  }
}

export function hasPicture(message: Message): boolean {
  return message.role === 'user' && message.parts.some(({ type }) => type === 'image');
}

/** With words in each picture's place that tell the model that it cannot see it. */
export function withoutPictures(message: Message): Message {
  if (message.role !== 'user' || !hasPicture(message)) return message;
  const parts = message.parts.flatMap((part) =>
    part.type === 'image' ? textParts(UNSEEN_PICTURE) : part,
  );
  return { ...message, parts };
}

/** A picture and encrypted thinking are many times longer than the tokens they stand for. */
function sizeOf(messages: Message[]): number {
  const isOpaque = (key: string): boolean => ['thinking', 'signature', 'dataUrl'].includes(key);
  return JSON.stringify(messages, (key, value: unknown) => (isOpaque(key) ? '' : value)).length;
}

function messagesOf(message: PastMessage): Message[] {
  if (message.role !== 'tool') {
    return [message.role === 'user' ? userMessage(message.text) : assistantMessage(message.text)];
  }
  const { name, arguments: written, output } = message;
  const id = newCallId();
  return [
    assistantMessage('', [{ id, name, arguments: written }]),
    { role: 'tool', callId: id, output },
  ];
}
