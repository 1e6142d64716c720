/** What the user has asked Sayso to remember. */
import { z } from 'zod';
import { MEMORY_BUDGET_CHARS } from '../limits';

export const memorySchema = z.object({
  id: z.string(),
  text: z.string(),
  savedAt: z.iso.datetime(),
});
export type Memory = z.infer<typeof memorySchema>;

export function charsUsed(memories: readonly Memory[]): number {
  return memories.reduce((sum, { text }) => sum + text.length, 0);
}

/** For a model's instructions. A file that was edited by hand may hold too much: the newest are told. */
export function memoryNote(memories: readonly Memory[]): string {
  let room = MEMORY_BUDGET_CHARS;
  const told = memories.toReversed().filter(({ text }) => (room -= text.length) >= 0);
  if (told.length === 0) return '';
  const lines = told.reverse().map(({ text }) => `- ${text.replace(/\s+/g, ' ')}`);
  return ['The user asked you to remember these. "I" in them is the user.', ...lines].join('\n');
}
