import { z } from 'zod';

const count = z.int().nonnegative();

/** The tokens of one response. No token is in two of these. */
export const tokensSchema = z.object({
  textIn: count,
  audioIn: count,
  cachedTextIn: count,
  cachedAudioIn: count,
  textOut: count,
  audioOut: count,
});
export type Tokens = z.infer<typeof tokensSchema>;

export const usageSchema = z.object({ model: z.string().max(2000), tokens: tokensSchema });
export type Usage = z.infer<typeof usageSchema>;

export const dayUsageSchema = usageSchema.extend({ day: z.iso.date() });
export type DayUsage = z.infer<typeof dayUsageSchema>;
