/** What a conversation is made of, on screen, over IPC and in the history file. */
import { z } from 'zod';
import { endpointSchema, failure, toolCallSchema, toolOutcomeSchema } from '../tools/tool-call';
import { describeParts, partSchema, textOf, textParts } from './parts';
import { usageSchema } from './usage';

const id = z.string().min(1);

const userEntry = z.object({
  kind: z.literal('user'),
  id,
  parts: z.array(partSchema),
  /** The first two are for speech, the next two for typing. */
  state: z.enum(['transcribing', 'untranscribed', 'sending', 'unsent', 'done']),
  /** Why there is no transcript. */
  reason: z.string().optional(),
});

const assistantEntry = z.object({
  kind: z.literal('assistant'),
  id,
  text: z.string(),
  cutShort: z.boolean().optional(),
});

const toolEntry = toolCallSchema.extend({
  kind: z.literal('tool'),
  endpoint: endpointSchema.optional(),
  /** The talk goes on while it runs. */
  background: z.boolean().optional(),
  /** Absent until the call has ended. */
  outcome: toolOutcomeSchema.optional(),
});

/** Something to be said that the user did not just ask for, such as a timer. */
const noteEntry = z.object({ kind: z.literal('note'), id, label: z.string(), text: z.string() });

/** The tokens of one response. */
const usageEntry = usageSchema.extend({ kind: z.literal('usage'), id });

const otherEntries = [assistantEntry, toolEntry, noteEntry, usageEntry] as const;
export const entrySchema = z.discriminatedUnion('kind', [userEntry, ...otherEntries]);

/** Format 1 of the history file and its export, where a user's message is one text. */
export const storedEntrySchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('user'),
    id,
    text: z.string(),
    ...userEntry.pick({ state: true, reason: true }).shape,
  }),
  ...otherEntries,
]);

export type UserEntry = z.infer<typeof userEntry>;
export type ToolEntry = z.infer<typeof toolEntry>;
export type Entry = z.infer<typeof entrySchema>;
export type StoredEntry = z.infer<typeof storedEntrySchema>;

/** Pictures are left out: the words of a message or a result say that there was one. */
export function toStored(entry: Entry): StoredEntry {
  if (entry.kind === 'tool' && entry.outcome?.status === 'done') {
    const outcome = { ...entry.outcome };
    delete outcome.pictures;
    return { ...entry, outcome };
  }
  if (entry.kind !== 'user') return entry;
  const { parts, ...rest } = entry;
  return { ...rest, text: describeParts(parts) };
}

export function fromStored(entry: StoredEntry): Entry {
  if (entry.kind !== 'user') return entry;
  const { text, ...rest } = entry;
  return { ...rest, parts: textParts(text) };
}

/** What was said or typed. A tool call and a count of tokens have no words. */
export function wordsOf(entry: Entry): string {
  if (entry.kind === 'user') return textOf(entry.parts);
  return 'text' in entry ? entry.text : '';
}

/** An entry as it stands once nothing more can happen to it. */
export function settled<Any extends Entry | StoredEntry>(entry: Any): Any {
  if (entry.kind === 'tool' && !entry.outcome) {
    const error = 'The conversation was closed before this call ended, so its result is unknown.';
    return { ...entry, outcome: failure('cancelled', error) };
  }
  if (entry.kind !== 'user') return entry;
  if (entry.state === 'sending') return { ...entry, state: 'unsent' };
  if (entry.state !== 'transcribing') return entry;
  const hasWords = 'text' in entry ? entry.text !== '' : entry.parts.length > 0;
  return { ...entry, state: hasWords ? 'done' : 'untranscribed' };
}
