/** Schemas for replies, which local servers fill in far less than OpenAI does. */
import { z } from 'zod';
import { NO_TOKENS, type Tokens } from '../../../shared/conversation/usage';

/** Undefined in place of anything that does not fit. */
export const optional = <Type>(
  schema: z.ZodType<Type>,
): z.ZodCatch<z.ZodOptional<z.ZodType<Type>>> => schema.optional().catch(undefined);

export const count = z.int().nonnegative().catch(0);

/** Both APIs count cached tokens as part of the input. Here they are taken out of it. */
export function textTokens(input: number, cachedInput: number, output: number): Tokens {
  const cached = Math.min(cachedInput, input);
  return { ...NO_TOKENS, textIn: input - cached, cachedTextIn: cached, textOut: output };
}
