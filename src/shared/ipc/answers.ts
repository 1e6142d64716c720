/** What passes between the pipeline engine in the window and its answerers in main. */
import { z } from 'zod';
import { entrySchema, type Entry } from '../conversation/entries';
import { partSchema } from '../conversation/parts';
import { lateResultSchema, type LateResult } from '../conversation/tool-round';
import type { Problem } from '../problems';
import type { ApiName } from '../settings/engine';
import type { Result } from './result';

const promptSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('user'), parts: z.array(partSchema) }),
  /** Nothing in the answer may set off a tool. */
  lateResultSchema.extend({ kind: z.literal('late-result') }),
]);

/** What an answer is owed to. */
export type Prompt = z.infer<typeof promptSchema>;

export const questionSchema = z.object({
  /** The same id again asks for a retry. */
  id: z.string(),
  /** An answerer remembers the questions of one thread. */
  thread: z.string(),
  /** What an answerer that is new to the thread is told. */
  earlier: z.array(entrySchema),
  prompt: promptSchema,
});
export type Question = z.infer<typeof questionSchema>;

export type AnswerEvent =
  /** More of the reply. A tool call between two stretches of text gives the second a new id. */
  | { type: 'text'; id: string; text: string }
  /** A tool call or a count of tokens, new or changed. */
  | { type: 'entry'; entry: Entry }
  | { type: 'log'; event: unknown }
  | { type: 'late-result'; result: LateResult }
  | { type: 'end'; problem?: Problem };

export type AddressedEvent = AnswerEvent & { question: string; thread: string };

export interface ListedModel {
  name: string;
  /** It can chat and use tools, as far as the list shows. */
  canAnswer: boolean;
  shutdownDate?: string;
}

/** What one question to the chosen model showed. */
export interface ModelTrial {
  model: string;
  api: ApiName;
  usesTools: boolean;
  /** Where the server tells it, with how to raise it. */
  context?: { tokens: number; advice: string };
}

export const answerRequests = {
  ask: questionSchema,
  interruptAnswer: z.void(),
  warmAnswerer: z.void(),
  /** Of the server that answers, or of the Realtime service. */
  listModels: z.enum(['answers', 'service']),
  tryModel: z.void(),
};

export interface AnswerReplies {
  ask: undefined;
  interruptAnswer: undefined;
  warmAnswerer: undefined;
  listModels: Result<ListedModel[]>;
  tryModel: Result<ModelTrial>;
}

export interface AnswerPushes {
  onAnswer: AddressedEvent;
}
