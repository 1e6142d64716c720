import { MAX_OUTPUT_BYTES } from '../../shared/limits';
import {
  placeOf,
  type KnowledgeResult,
  type KnowledgeSource,
} from '../../shared/tools/knowledge-result';

export const NOTHING_FOUND = 'Nothing was found in the documents for this question.';
const EXCERPT_CHARS = 160;
const MAX_MODEL_SOURCES = 20;

/** The passages in one text, each numbered and under its source. */
export function resultOf(sources: KnowledgeSource[], notes: string[] = []): KnowledgeResult {
  const parts = sources.map((source, at) => {
    const label = [source.path, placeOf(source)].filter(Boolean).join(', ');
    return `[${at + 1}] ${label}\n${source.text}`;
  });
  return {
    context: parts.join('\n\n') || NOTHING_FOUND,
    sources,
    ...(notes.length > 0 && { note: notes.join(' ') }),
  };
}

/** Says each passage once, and gives up the end of the result until the model can take it whole. */
export function forModel(whole: KnowledgeResult): KnowledgeResult {
  let { context } = whole;
  let sources = whole.sources.slice(0, MAX_MODEL_SOURCES);
  for (let share = MAX_OUTPUT_BYTES; ; share *= 0.9) {
    context = shorten(context, share);
    const result = { ...whole, context, sources: sources.map((one) => brief(one, context, share)) };
    if (Buffer.byteLength(JSON.stringify(result)) <= MAX_OUTPUT_BYTES || share < 1) return result;
    if (share < MAX_OUTPUT_BYTES / 8) sources = sources.slice(0, -1);
  }

  function brief(source: KnowledgeSource, text: string, share: number): KnowledgeSource {
    const start = whole.context.indexOf(source.text);
    if (start < 0) return { ...source, text: shorten(source.text, share / sources.length) };
    if (source.text.length <= EXCERPT_CHARS) return source;
    const end = Math.min(start + source.text.length, text.length);
    const excerpt = { ...source, text: shorten(source.text, EXCERPT_CHARS) };
    return end - start > EXCERPT_CHARS ? { ...excerpt, span: [start, end] } : excerpt;
  }
}

function shorten(text: string, chars: number): string {
  if (text.length <= chars) return text;
  return `${text.slice(0, chars).replace(/[\ud800-\udbff]$/, '')}…`;
}
