/** What the tools that work with other apps return, and their views draw. */
import { z } from 'zod';

export const typedResult = z.object({ app: z.string(), text: z.string() });
export type TypedResult = z.infer<typeof typedResult>;

/** `text` is exactly what was typed, or what is on the clipboard. */
export type Typing =
  ({ status: 'typed' } & TypedResult) | { status: 'on-clipboard'; text: string; reason: string };

export const selectionResult = z.object({
  note: z.string().optional(),
  app: z.string(),
  text: z.string(),
});
export type SelectionResult = z.infer<typeof selectionResult>;

export const screenResult = z.object({
  /** "chosen": the user picked it in the desktop's own dialog. */
  target: z.enum(['window', 'screen', 'chosen']),
  app: z.string().optional(),
  note: z.string(),
});
export type ScreenResult = z.infer<typeof screenResult>;
