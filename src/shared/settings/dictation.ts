/** Speech that is typed at the cursor, and not answered. */
import { z } from 'zod';
import { hotkeySchema } from './chord';
import { line } from './fields';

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
  /** Each line is a spelling, such as "Kubernetes", or a replacement, such as "cube control = kubectl". */
  dictationWords: z.string().max(8000, 'Keep the list under 8,000 characters.'),
});

export const DICTATION_DEFAULTS: z.infer<typeof dictationSettings> = {
  dictationHotkey: '',
  dictationWords: '',
};
