/** A conversation in a form that either API can be written from. */
import { randomBytes } from 'node:crypto';
import { textOf, textParts, type Part } from '../../../shared/conversation/parts';
import { isRecord, stringifyExactJson, tryParseJson } from '../../../shared/json';
import { legalName } from '../../net/tool-name';
import type { ToolRequest } from '../answerer';

export interface ModelCall extends ToolRequest {
  id: string;
  /** Gemini's signature on the thinking behind the call. */
  signature?: unknown;
}

/** The model's thinking, in the form that its server takes back. */
export interface Thinking {
  /** For the budget. Empty where the thinking is encrypted. */
  text: string;
  /** The message's text, with the thinking still in its tags. */
  taggedText?: string;
  /** The fields of a Chat Completions message that held it. */
  chatFields?: Record<string, unknown>;
  /** A response's output items, which stand for the whole message. */
  responseItems?: object[];
}

export interface AssistantMessage {
  role: 'assistant';
  text: string;
  calls: ModelCall[];
  thinking?: Thinking;
}

export type Message =
  /** `isFromTool`: it carries the pictures of the tool results before it. */
  | { role: 'user'; parts: Part[]; isFromTool?: boolean }
  | AssistantMessage
  | { role: 'tool'; callId: string; output: string };

export function userMessage(text: string): Message {
  return { role: 'user', parts: textParts(text) };
}

export function assistantMessage(text: string, calls: ModelCall[] = []): AssistantMessage {
  return { role: 'assistant', text, calls };
}

/** The questions and results, which the model did not write itself. */
export function givenTexts(messages: Message[]): string[] {
  return messages.flatMap((message) => {
    if (message.role === 'assistant') return [];
    return message.role === 'tool' ? message.output : textOf(message.parts);
  });
}

/** Nine letters and digits, the only form that Mistral takes. */
export function newCallId(): string {
  return randomBytes(5).toString('hex').slice(1);
}

/** Servers send a call's arguments as text, as an object, or not at all. */
export function argumentsText(given: unknown): string {
  if (given === undefined || given === null) return '';
  return typeof given === 'string' ? given : stringifyExactJson(given);
}

/** Gives each call an id of its own. Some servers give none, one for all, or one call twice. */
export function distinctCalls<Call extends ModelCall>(calls: Call[]): Call[] {
  const keyOf = (call: Call): string => JSON.stringify([call.id, call.name, call.arguments]);
  const distinct = new Map<string, Call>();
  const ids = new Set(['']);
  for (const [index, call] of calls.entries()) {
    const key = call.id ? keyOf(call) : String(index);
    if (distinct.has(key)) continue;
    distinct.set(key, ids.has(call.id) ? { ...call, id: newCallId() } : call);
    ids.add(call.id);
  }
  return [...distinct.values()];
}

/** Servers check past calls, so a bad one, sent back as it was, would fail every later turn. */
export function acceptableCall({ name, arguments: written }: ToolRequest): ToolRequest {
  const given = written.trim() === '' ? '{}' : written;
  const text = isRecord(tryParseJson(given)) ? given : JSON.stringify({ malformed: given });
  return { name: legalName(name), arguments: text };
}
