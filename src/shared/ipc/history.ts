import { z } from 'zod';
import { entrySchema, type Entry } from '../conversation/entries';
import { idSchema as id, type Result, type Saved } from './result';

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

export const historyRequests = {
  newConversation: z.void(),
  currentConversation: z.void(),
  openConversation: z.object({ id, show: z.string().optional() }),
  saveEntries: z.object({ id, entries: z.array(entrySchema) }),
  listConversations: z.object({ query: z.string(), limit: z.int().positive() }),
  /** Those that have had no turn for this many days. */
  countConversations: z.int().nonnegative(),
  exportConversation: z.object({ id, format: z.enum(['markdown', 'json']) }),
  deleteConversation: id,
  deleteHistory: z.void(),
};

export interface HistoryReplies {
  newConversation: undefined;
  currentConversation: OpenConversation;
  openConversation: Saved;
  saveEntries: Saved;
  listConversations: Result<ConversationSummary[]>;
  countConversations: Result<number>;
  exportConversation: Saved | null;
  deleteConversation: Saved;
  deleteHistory: Saved;
}

export interface HistoryPushes {
  onConversation: OpenConversation;
  onHistoryWritten: undefined;
}
