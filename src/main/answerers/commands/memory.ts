import { MAX_MEMORY_CHARS } from '../../../shared/limits';
import type { Memory } from '../../../shared/tools/memory';
import { memoryResult } from '../../../shared/tools/results';
import { call, type Command, type Step } from './step';
import { counted, listed, strangeWords, utteranceOf, vocabulary } from './wording';

const TOOL = 'memory';
const MAX_READ_OUT = 5;
const COMMON = vocabulary('my was where when who');
const SAVE =
  /^(?:remember|keep in mind|memori[sz]e)(?: that| this)?[,:]? (?!(?:when|how|what)\b)(.+)$/i;
const RECALL =
  /^(?:what (?:do|did) you remember|what you remember|what (?:have|did) i (?:ask|tell|told|asked) you to remember|what do you know about me|list (?:my|your) memories)(?: about (.+))?$|^do you remember (.+)$/;
const FORGET = /^forget (?:that|about|what i (?:said|told you) about) (?!it$|that$)(.+)$/;

export const memory: Command = ({ own, text }) => {
  const fact = SAVE.exec(own)?.[1];
  if (fact && !/^(that|this|it|me|something)$/i.test(fact)) return save(fact);
  const [isRecall, about, asked] = RECALL.exec(text) ?? [];
  if (isRecall) return withMemories(about ?? asked ?? '', readOut);
  const unwanted = FORGET.exec(text)?.[1];
  if (!unwanted) return undefined;
  return withMemories(unwanted, (found) => {
    const [only, another] = found;
    if (only && !another) return forget(only);
    return { say: `Several memories fit: ${quoted(found)}. Say more of the one to forget.` };
  });
};

function save(text: string): Step {
  if (text.length > MAX_MEMORY_CHARS)
    return { say: 'That is too long to remember. Say it in fewer words.' };
  return call(TOOL, { action: 'save', text }, memoryResult, ({ memories }) => ({
    say: `I’ll remember: ${quoted(memories)}.`,
    answer: (said) =>
      memories[0] && /^(forget|undo|cancel) (it|that)$/.test(said.text)
        ? forget(memories[0])
        : undefined,
  }));
}

function forget({ id, text }: Memory): Step {
  // The text is there for the request for approval to show.
  return call(
    TOOL,
    { action: 'forget', id, text: text.slice(0, MAX_MEMORY_CHARS) },
    memoryResult,
    ({ memories }) => ({
      say: `I’ve forgotten ${quoted(memories)}.`,
    }),
  );
}

/** Those that share the most words with `topic`, or all of them when it has none. */
function withMemories(topic: string, use: (found: Memory[]) => Step): Step {
  const stems = (text: string): string[] =>
    strangeWords(text, COMMON).map((word) => word.replace(/(ed|ing|s)$/, ''));
  const wanted = stems(topic);
  return call(TOOL, { action: 'list' }, memoryResult, ({ memories }) => {
    if (memories.length === 0) return { say: 'You haven’t asked me to remember anything.' };
    const scores = memories.map(({ text }) => {
      const has = stems(utteranceOf(text).text);
      return wanted.filter((stem) => has.includes(stem)).length;
    });
    const best = Math.max(...scores);
    if (best === 0 && wanted.length > 0) return { say: 'I don’t remember anything about that.' };
    return use(memories.filter((_, index) => scores[index] === best));
  });
}

function readOut(found: Memory[]): Step {
  const more = found.length - MAX_READ_OUT;
  const rest = more > 0 ? ` Settings has ${counted(more, 'older one')}.` : '';
  return { say: `You told me ${quoted(found.slice(-MAX_READ_OUT))}.${rest}` };
}

function quoted(memories: Memory[]): string {
  return listed(memories.map(({ text }) => `“${text}”`));
}
