/** The web and the user's documents. With no model to write an answer, these quote what they find. */
import { z } from 'zod';
import { searchResult } from '../../../shared/tools/results';
import { call, type Command, type Step } from './step';
import { strangeWords, tidy, vocabulary } from './wording';

const MAX_QUOTE_CHARS = 300;
/** The search tool's own limit. */
const MAX_QUERY_CHARS = 500;
const COMMON = vocabulary('my was were who when where why did');

const FIND = '(?:search|look|check|find|look up|look for|search for|ask)';
const ABOUT = '(?:[,:]? (?:(?:and find out|to find out|to see|for|about|on) )?(.+))?';
const DOCUMENTS = '(?:(?:my|the|our) )?(?:own )?(?:documents?|docs|notes|files|knowledge base)';
const WEB = '(?:(?:on |in )?(?:the )?(?:web|internet|net|google)|online)';
const patterns = (...sources: string[]): RegExp[] =>
  sources.map((each) => new RegExp(`^${each}$`, 'i'));

const IN_DOCUMENTS = patterns(
  `${FIND} (?:in |through |into )?${DOCUMENTS}${ABOUT}`,
  `what (?:do|does|did) ${DOCUMENTS} (?:say|have|mention)${ABOUT}`,
  `(?:what(?:'?s| is)|is there (?:anything|something)|what do i have) in ${DOCUMENTS}${ABOUT}`,
  `(?:do|does) ${DOCUMENTS} (?:mention|say anything|have anything)${ABOUT}`,
  `(?:according to|based on|in|from) ${DOCUMENTS}[,:]? (.+)`,
  `(?:look up|look for|search for|search|find) (.+) in ${DOCUMENTS}`,
  `((?:what|who|when|where|why|how|which)\\b.+?),? (?:according to|in) ${DOCUMENTS}`,
);
const ON_WEB = patterns(
  `(?:search|look|check) ${WEB}${ABOUT}`,
  `(?:(?:do|run) an? )?(?:web|internet|google|online) search${ABOUT}`,
  `(?:look up|look for|search for|search|find|look) (.+?)(?: up)? ${WEB}`,
  `google(?: for)?(?! (?:is|was|has)\\b)(?: (.+))?`,
);
const ANYWHERE = patterns(
  `(?:search(?: for)?|look up|(?:do|run) a search (?:for|on))(?: (.+))?`,
  `look (.+) up`,
);

const passages = z.object({
  context: z.string().catch(''),
  sources: z.array(
    z.object({
      path: z.string().catch(''),
      text: z.string().optional().catch(undefined),
      page: z.number().optional().catch(undefined),
    }),
  ),
});

export const documents = command('rag_knowledge', IN_DOCUMENTS, searchDocuments);
export const web = command('web_search', ON_WEB, searchWeb);
const anywhere = command('web_search', ANYWHERE, searchWeb);

/** "Look up" does not say where, so what is the user's own is not sent to the web. */
export const plainSearch: Command = (said, context) =>
  /\b(my|our|i|me)\b/i.test(said.own) ? undefined : anywhere(said, context);

function command(tool: string, forms: RegExp[], search: (query: string) => Step): Command {
  return ({ own }) => {
    const found = forms.map((form) => form.exec(own)).find(Boolean);
    if (!found) return undefined;
    const query = found[1] ?? '';
    const otherwise: Command = (said) => search(said.own.replace(/^(for|about) /i, ''));
    if (query.length > MAX_QUERY_CHARS)
      return { say: 'That is too long to search for. Say it in fewer words.' };
    const isMissing = /^(|for|about|it|that|this|something)$/i.test(query);
    return isMissing ? { say: 'What shall I look for?', tool, otherwise } : search(query);
  };
}

function searchDocuments(query: string): Step {
  return call('rag_knowledge', { query }, passages, ({ context, sources: [best] }) => {
    if (!best) return { say: 'I found nothing about that in your documents.' };
    const file = best.path.split(/[\\/]/).at(-1) || 'your documents';
    const where = best.page === undefined ? file : `${file}, page ${best.page}`;
    const words = quote(best.text ?? context, query);
    // The context may be drawn from any of the sources.
    if (!best.text && words) return { say: `From your documents: ${words}` };
    return { say: words ? `From ${where}: ${words}` : `The closest match is ${where}.` };
  });
}

function searchWeb(query: string): Step {
  return call('web_search', { query }, searchResult, ({ answers: [answer], results: [top] }) => {
    if (answer) return { say: `The search says: ${quote(answer, '')}` };
    if (!top) return { say: 'The search found nothing.' };
    const site = URL.canParse(top.url)
      ? `, from ${new URL(top.url).hostname.replace(/^www\./, '')}`
      : '';
    return {
      say: tidy(`The top result${site}: ${quote(top.title, '')} ${quote(top.content, '')}`),
    };
  });
}

/** A few whole sentences, starting at the one that shares most with the query. */
function quote(text: string, query: string): string {
  const stemsOf = (words: string): string[] =>
    strangeWords(words.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, ' '), COMMON).map((word) =>
      word.replace(/s$/, '').slice(0, 6),
    );
  const wanted = new Set(stemsOf(query));
  const segmenter = new Intl.Segmenter('en', { granularity: 'sentence' });
  // A line break inside a sentence is only wrapping, and a heading is not an answer.
  const prose = text
    .replace(/^#+ .*\n(?=\s*\S)/gm, '')
    .replace(/(?<!\n)\r?\n(?![\r\n]|\s*[-*•] )/g, ' ');
  const sentences = [...segmenter.segment(prose)]
    .map(({ segment }) =>
      tidy(segment)
        .replace(/^[-*•#]+ /, '')
        .replace(/(?<=[\p{L}\p{N}])$/u, '.'),
    )
    .filter(Boolean);
  const scores = sentences.map(
    (each) => new Set(stemsOf(each).filter((stem) => wanted.has(stem))).size,
  );
  const [first = '', second = ''] = sentences.slice(scores.indexOf(Math.max(...scores)));
  if (first.length > MAX_QUOTE_CHARS)
    return `${first.slice(0, MAX_QUOTE_CHARS).replace(/\s+\S*$/, '')}…`;
  return first.length + second.length < MAX_QUOTE_CHARS ? tidy(`${first} ${second}`) : first;
}
