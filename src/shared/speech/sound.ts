import { z } from 'zod';

/** Mono audio, with samples from -1 to 1. */
export const soundSchema = z.object({
  samples: z.custom<Float32Array>((samples) => samples instanceof Float32Array),
  rate: z.int().positive(),
});
export type Sound = z.infer<typeof soundSchema>;
