import { z } from 'zod';

export const historySettings = z.object({
  saveHistory: z.boolean(),
  /** A conversation is deleted this long after its last turn. 0 keeps it. */
  historyDays: z.int().nonnegative(),
});

export const HISTORY_DEFAULTS: z.infer<typeof historySettings> = {
  saveHistory: true,
  historyDays: 0,
};
