/** The kinds of text that settings are made of, with messages for the user. */
import { z } from 'zod';

export const line = z.string().trim().max(2000, 'Keep it under 2,000 characters.');
export const filledLine = line.min(1, 'This cannot be empty.');

/** Empty, or an http(s) address, kept as typed: to some servers a trailing slash matters. */
export const endpointUrl = line
  .refine((text) => text === '' || (/^https?:\/\//i.test(text) && URL.canParse(text)), {
    error: 'Enter an address that starts with http:// or https://.',
    abort: true,
  })
  .refine(
    (text) => !/^https?:\/\/[^/]*@/i.test(text),
    'Leave the user name and password out of the address: it is stored as plain text.',
  );

/** Empty, or an address that paths are added to. */
export const baseUrl = endpointUrl.transform((text) => text.replace(/\/+$/, ''));
