/** Speech that is typed at the cursor, and not answered. */
import { z } from 'zod';
import { hotkeySchema } from './chord';
import { line } from './fields';

export const MAX_DICTATION_WORDS = 500;
/** Recordings that could not be recognized are kept up to this. Then no more can be dictated. */
export const MAX_UNRECOGNIZED_SECONDS = 15 * 60;

export const dictationSettings = z.object({
  /** Empty means off. */
  dictationHotkey: line.transform((text, context) => {
    if (text === '') return text;
    const parsed = hotkeySchema.safeParse(text);
    if (parsed.success) return parsed.data;
    for (const { message } of parsed.error.issues) context.addIssue(message);
    return z.NEVER;
  }),
  /** Each is a spelling, such as "Kubernetes", or a replacement, such as "cube control = kubectl". */
  dictationWords: z
    .array(line.max(200, 'Keep each line under 200 characters.'))
    .max(MAX_DICTATION_WORDS, `Keep the list to ${MAX_DICTATION_WORDS} lines.`),
});

export const DICTATION_DEFAULTS: z.infer<typeof dictationSettings> = {
  dictationHotkey: '',
  dictationWords: [],
};
