/** OpenAI's web search: a model searches, and answers with its sources. */
import { z } from 'zod';
import { NO_TOKENS } from '../../../shared/conversation/usage';
import { tryParseJson } from '../../../shared/json';
import { DEFAULT_ANSWER_MODEL } from '../../../shared/settings/engine';
import type { SearchResult } from '../../../shared/tools/results';
import { problemOfReply, resolveProvider } from '../../net/provider';
import type { ToolContext } from '../tool';

const INSTRUCTIONS =
  'Search the web for the query. Report what you find in a few plain sentences, and cite your sources.';

/** Each item that has the shape, so that a new kind of item spoils nothing. */
const those = <Item>(item: z.ZodType<Item>) =>
  z
    .array(z.unknown())
    .catch([])
    .transform((all) => all.flatMap((each) => item.safeParse(each).data ?? []));
const count = z.int().nonnegative().catch(0);
const source = z.object({ url: z.string(), title: z.string().catch('') });
const message = z.object({
  type: z.literal('message'),
  phase: z.string().nullish(),
  content: those(z.object({ text: z.string(), annotations: those(source) })),
});
const searchCall = z.object({
  type: z.literal('web_search_call'),
  action: z
    .object({ type: z.string(), sources: those(source) })
    .catch({ type: 'search', sources: [] }),
});
const replySchema = z.object({
  output: those(z.discriminatedUnion('type', [message, searchCall])),
  error: z.object({ message: z.string() }).nullish().catch(undefined),
  usage: z
    .object({
      input_tokens: count,
      output_tokens: count,
      input_tokens_details: z.object({ cached_tokens: count }).catch({ cached_tokens: 0 }),
    })
    .nullish(),
});

export async function hostedSearch(
  query: string,
  { http, settings, secret, spending, signal }: ToolContext,
): Promise<Omit<SearchResult, 'query'>> {
  spending.check();
  const provider = resolveProvider(settings(), await secret('apiKey'));
  signal.throwIfAborted();
  const reply = await http({
    url: `${provider.baseUrl}/responses`,
    method: 'POST',
    headers: { 'Content-Type': 'application/json' },
    credentials: provider.credentials,
    body: JSON.stringify({
      model: DEFAULT_ANSWER_MODEL,
      instructions: INSTRUCTIONS,
      input: query,
      // Without a location, even an empty one, the service takes the user to be in the US.
      tools: [
        { type: 'web_search', search_context_size: 'low', user_location: { type: 'approximate' } },
      ],
      tool_choice: 'required',
      include: ['web_search_call.action.sources'],
      store: false,
    }),
  }).catch((error: unknown) => {
    // The service may go on with a search that was stopped here, and bill it.
    if (signal.aborted)
      spending.add({ model: DEFAULT_ANSWER_MODEL, tokens: NO_TOKENS, searches: 1 });
    throw error;
  });
  if (!reply.ok) {
    const { title, detail = '' } = problemOfReply(reply, provider);
    throw new Error(`OpenAI’s web search failed. ${title}. ${detail}`.trim());
  }
  const { data } = replySchema.safeParse(tryParseJson(reply.text));
  if (!data) throw new Error('OpenAI’s web search gave a reply that could not be read.');

  const usage = usageOf(data);
  spending.add(usage);
  const parts = data.output.flatMap((item) =>
    item.type === 'message' && item.phase !== 'commentary' ? item.content : [],
  );
  const answer = withoutLinks(parts.map(({ text }) => text).join(' '));
  if (!answer) {
    throw new Error(`OpenAI’s web search gave no answer. ${data.error?.message ?? ''}`.trim());
  }
  const cited = parts.flatMap(({ annotations }) => annotations);
  const read = actionsOf(data).flatMap(({ sources }) => sources);
  const sources = new Map((cited.length > 0 ? cited : read).map((each) => [each.url, each]));
  const results = [...sources.values()].map((each) => ({ ...each, content: '' }));
  return { answers: [answer], results, usage };
}

type Reply = z.infer<typeof replySchema>;

function actionsOf({ output }: Reply): z.infer<typeof searchCall>['action'][] {
  return output.flatMap((item) => (item.type === 'web_search_call' ? item.action : []));
}

function usageOf(reply: Reply): NonNullable<SearchResult['usage']> {
  const { input_tokens: input = 0, output_tokens: textOut = 0 } = reply.usage ?? {};
  const cachedTextIn = Math.min(input, reply.usage?.input_tokens_details.cached_tokens ?? 0);
  return {
    model: DEFAULT_ANSWER_MODEL,
    tokens: { ...NO_TOKENS, textIn: input - cachedTextIn, cachedTextIn, textOut },
    // Opening a page that was found has no fee.
    searches: actionsOf(reply).filter(({ type }) => type === 'search').length,
  };
}

const LINK = String.raw`\[([^\][]*)\]\((?:[^()\s]|\([^()\s]*\))*\)`;

/** A citation in brackets goes, and a link inside a sentence keeps its words. */
function withoutLinks(text: string): string {
  return text
    .replace(new RegExp(String.raw` ?\((?:${LINK}[,; ]*)+\)`, 'g'), '')
    .replace(new RegExp(LINK, 'g'), '$1')
    .replaceAll('**', '')
    .trim();
}
