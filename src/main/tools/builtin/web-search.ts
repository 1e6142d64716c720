import { z } from 'zod';
import { tryParseJson } from '../../../shared/json';
import { mayUseHostedSearch } from '../../../shared/settings/hosted-search';
import type { SearchResult } from '../../../shared/tools/results';
import { basicAuth, webUrl } from '../../net/http';
import { defineTool } from '../tool';
import { hostedSearch } from './hosted-search';

const MAX_RESULTS = 8;

const text = z.string().catch('');
const searxngReply = z.object({
  results: z.array(z.object({ title: text, url: text, content: text })),
  // Older servers send an answer as a bare string.
  answers: z
    .array(z.union([z.string(), z.object({ answer: text }).transform(({ answer }) => answer)]))
    .catch([]),
  infoboxes: z.array(z.object({ content: text })).catch([]),
  unresponsive_engines: z.array(z.array(z.string())).catch([]),
});

const REFUSALS: Partial<Record<number, string>> = {
  401: 'SearXNG wants a valid user name and password (401). Set them in Settings, under Tools.',
  403: 'SearXNG refused JSON (403). Add "json" to search.formats in its settings.yml.',
  404: 'There is no SearXNG at that address (404). Check it in Settings, under Tools.',
  429: 'SearXNG is limiting requests (429). Wait, or add this computer to its limiter’s pass list.',
};

export const webSearch = defineTool({
  name: 'web_search',
  title: 'Web search',
  description: 'Searches the web. Use it for news, recent facts and anything you are unsure of.',
  schema: z.object({ query: z.string().trim().min(1).max(500).describe('What to search for.') }),
  needs: (settings, hasKey) => (hasKey && mayUseHostedSearch(settings) ? [] : ['searxngUrl']),
  asks: false,
  view: 'search',

  async run({ query }, context): Promise<SearchResult> {
    const { http, settings, secret } = context;
    if (mayUseHostedSearch(settings())) return { query, ...(await hostedSearch(query, context)) };

    const { searxngUrl, searxngUser } = settings();
    const url = webUrl(searxngUrl);
    // The address may have been copied from a page of results.
    url.pathname = url.pathname.replace(/(\/search)?\/?$/, '/search');
    url.search = new URLSearchParams({ q: query, format: 'json' }).toString();

    const reply = await http({
      url: url.href,
      headers: { Accept: 'application/json' },
      credentials: searxngUser
        ? basicAuth(searxngUser, (await secret('searxngPassword')) ?? '')
        : undefined,
    });
    if (!reply.ok) {
      throw new Error(REFUSALS[reply.status] ?? `SearXNG failed (${reply.status}). See its log.`);
    }
    return { query, ...readResults(reply.text) };
  },
});

function readResults(body: string): Omit<SearchResult, 'query'> {
  const found = searxngReply.safeParse(tryParseJson(body)).data;
  if (!found) {
    throw new Error(
      'The reply was not SearXNG’s JSON. Check the address in Settings, under Tools.',
    );
  }
  const answers = [...found.answers, ...found.infoboxes.map(({ content }) => content)].filter(
    Boolean,
  );
  const failed = found.unresponsive_engines.map((engine) => engine.join(': '));
  if (found.results.length + answers.length === 0 && failed.length > 0) {
    throw new Error(`SearXNG found nothing, and some engines failed (${failed.join(', ')}).`);
  }
  return { answers, results: found.results.slice(0, MAX_RESULTS) };
}
