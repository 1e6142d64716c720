/** What the tools that work with other apps return, and their views draw. */
import { z } from 'zod';

/** `text` is exactly what was typed, or what is on the clipboard. */
export const typingSchema = z.discriminatedUnion('status', [
  z.object({ status: z.literal('typed'), text: z.string(), app: z.string() }),
  z.object({ status: z.literal('on-clipboard'), text: z.string(), reason: z.string() }),
]);
export type Typing = z.infer<typeof typingSchema>;
