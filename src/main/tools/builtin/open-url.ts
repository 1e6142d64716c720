import { z } from 'zod';
import type { OpenUrlResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';

export const openUrl = defineTool({
  name: 'open_url',
  title: 'Open a web page',
  description: 'Opens a web page in the user’s browser.',
  schema: z.object({
    url: z
      .string()
      .trim()
      .max(2000)
      .refine(
        (url) => /^https?:\/\//i.test(url) && URL.canParse(url),
        'Only http and https addresses can be opened',
      )
      .describe('Starts with http:// or https://.'),
  }),
  asks: true,
  intent: () => 'open a page in your browser',
  // The real host, which an address can be written to hide.
  target: ({ url }) => new URL(url).host,
  view: 'openUrl',

  async run({ url }, { desktop }): Promise<OpenUrlResult> {
    const { href } = new URL(url);
    await desktop.openUrl(href);
    return { opened: href };
  },
});
