import { z } from 'zod';
import type { Entry } from '../conversation/entries';

export const historySettings = z.object({
  saveHistory: z.boolean(),
  /** A conversation is deleted this long after its last turn. 0 keeps it. */
  historyDays: z.int().nonnegative(),
});

export const HISTORY_DEFAULTS: z.infer<typeof historySettings> = {
  saveHistory: true,
  historyDays: 0,
};

/** The list shows this many at a time. */
export const HISTORY_PAGE = 50;

export interface ConversationSummary {
  id: string;
  /** Its first words. */
  title: string;
  updatedAt: string;
  /** The entry that fits a search best, and the words around the find. */
  match?: { entryId: string; excerpt: string };
}

/** The conversation in the window. */
export interface OpenConversation {
  id: string;
  entries: Entry[];
  /** The entry to scroll to. */
  show?: string;
}
