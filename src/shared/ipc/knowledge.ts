import { z } from 'zod';
import type { Saved } from './result';

export interface Skipped {
  path: string;
  reason: string;
}

/** Files that Sayso does not read, such as photos. */
export interface UnreadKind {
  /** An extension with its dot, or words such as "no extension". */
  kind: string;
  count: number;
  /** The names of the first few. */
  examples: string[];
}

export function examplesOf({ count, examples }: UnreadKind): string {
  return examples.join(', ') + (count > examples.length ? ', …' : '');
}

/** What the index holds. */
export interface IndexReport {
  documents: number;
  passages: number;
  skippedCount: number;
  skipped: Skipped[];
  /** Documents of which something was left out, or whose encoding is a guess. */
  partlyReadCount: number;
  partlyRead: Skipped[];
  unread: UnreadKind[];
  /** Sources that are not there now, such as a folder on an unplugged drive. */
  missing: string[];
  /** Why some passages have no vector. */
  vectorError?: string;
}

export interface IndexProgress {
  /** "waiting" is for another Sayso process, which is indexing. */
  step: 'waiting' | 'reading' | 'embedding';
  done: number;
  total: number;
}

export interface KnowledgeStatus {
  state: 'idle' | 'indexing' | 'cancelled' | 'failed';
  progress?: IndexProgress;
  report?: IndexReport;
  error?: string;
}

export const knowledgeRequests = {
  reindex: z.void(),
  cancelIndexing: z.void(),
  /** Main opens only a file that it has indexed. */
  openSource: z.string().max(4096),
};

export interface KnowledgeReplies {
  reindex: undefined;
  cancelIndexing: undefined;
  openSource: Saved;
}
