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

export const NO_TOKENS: Tokens = {
  textIn: 0,
  audioIn: 0,
  cachedTextIn: 0,
  cachedAudioIn: 0,
  textOut: 0,
  audioOut: 0,
};

export const usageSchema = z.object({
  model: z.string().max(2000),
  tokens: tokensSchema,
  /** The length of the speech that was transcribed. */
  seconds: z.number().nonnegative().optional(),
  /** Web searches, which have a fee on top of their tokens. */
  searches: count.optional(),
});
export type Usage = z.infer<typeof usageSchema>;

export const dayUsageSchema = usageSchema.extend({ day: z.iso.date() });
export type DayUsage = z.infer<typeof dayUsageSchema>;

/** About how many tokens a transcription model makes of a second of speech. */
const AUDIO_TOKENS_PER_SECOND = 10;

/** The `usage` that comes with a transcript, over HTTP or in a Realtime session. */
export const transcriptionUsageSchema = z
  .union([
    z
      .object({ seconds: z.number().nonnegative() })
      .transform(({ seconds }) => ({ tokens: NO_TOKENS, seconds })),
    z
      .object({
        input_tokens: count,
        output_tokens: count.catch(0),
        input_token_details: z.object({ text_tokens: count }).catch({ text_tokens: 0 }),
      })
      .transform(({ input_tokens: input, output_tokens: textOut, input_token_details: kinds }) => {
        const audioIn = Math.max(0, input - kinds.text_tokens);
        const tokens = { ...NO_TOKENS, textIn: input - audioIn, audioIn, textOut };
        return { tokens, seconds: audioIn / AUDIO_TOKENS_PER_SECOND };
      }),
  ])
  .optional()
  .catch(undefined);
