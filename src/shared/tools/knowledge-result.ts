import { z } from 'zod';

const source = z.object({
  /** A file on this computer, or whatever a server calls the document. */
  path: z.string(),
  text: z.string(),
  page: z.number().optional(),
  heading: z.string().optional(),
  /** When `text` is only the start of the passage: where in `context` all of it is. */
  span: z.tuple([z.number(), z.number()]).optional(),
});
export type KnowledgeSource = z.infer<typeof source>;

export const knowledgeResult = z.object({
  context: z.string(),
  sources: z.array(source),
  /** Why the result may be incomplete. */
  note: z.string().optional(),
});
export type KnowledgeResult = z.infer<typeof knowledgeResult>;

export function fileNameOf(path: string): string {
  return path.split(/[/\\]/).findLast(Boolean) ?? path;
}

export function placeOf({ page, heading }: Pick<KnowledgeSource, 'page' | 'heading'>): string {
  return [page !== undefined && `page ${page}`, heading].filter(Boolean).join(', ');
}
