import { z } from 'zod';
import { MAX_MEMORY_CHARS } from '../../../shared/limits';
import type { MemoryResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';

/** Only these may come first. After "Translate this.", a "remember" belongs to the pasted text. */
const COURTESIES = `hey hi hello ok okay alright right so well oh now actually and then also but yes
  yeah no great good thanks thank excuse me sayso say please kindly just quickly always go ahead
  let['’]?s can could would will you u i i['’]?d like love want need have to by the way one more thing
  uh+ um+ erm? hmm+ ah`.replace(/\s+/g, '|');
const REQUEST = new RegExp(
  String.raw`^(?:(?:${COURTESIES})[\s,.!:]+){0,12}(?:remember|memori[sz]e|keep in mind|(?:do not|don['’]?t) forget|(?:make a )?note that)\b(.+)`,
  'isu',
);
/** A model may write "I take the bus" as "The user takes the bus". */
const PERSON = new Set(
  'i im me my the user users they their that this am is are has have do does please'.split(' '),
);

const INTENTS = {
  save: 'remember this in every later conversation',
  list: 'read what it remembers',
  forget: 'forget something that it remembers',
};

export const memory = defineTool({
  name: 'memory',
  title: 'Memory',
  description:
    'Keeps a fact for later conversations when the user asks you to remember it, and lists or forgets such facts.',
  schema: z.object({
    action: z.enum(['save', 'list', 'forget']),
    text: z
      .string()
      .trim()
      .max(MAX_MEMORY_CHARS)
      .optional()
      .describe('The fact, in the user’s exact words, as in "I take the 8:10".'),
    id: z.string().optional().describe('Which to forget, when its text does not tell.'),
  }),
  asks: ({ action }) => action === 'forget',
  // A memory is in every later conversation, so a web page or a document must not get one in.
  mustAsk: ({ action, text = '' }, userWords) => action === 'save' && !isAskedFor(text, userWords),
  intent: ({ action }) => INTENTS[action],
  view: 'memory',

  run({ action, text = '', id }, { memories, now }): MemoryResult {
    if (action === 'save')
      return { message: 'Remembered:', memories: [memories.save(text, now())] };
    const all = memories.read();
    if (action === 'list') {
      return { message: all.length > 0 ? 'Remembered:' : 'Nothing is remembered.', memories: all };
    }
    const wanted = text.toLowerCase();
    const exact = all.filter((each) => (id ? each.id === id : each.text.toLowerCase() === wanted));
    const partial = all.filter((each) => !id && wanted && each.text.toLowerCase().includes(wanted));
    const [chosen, another] = exact.length > 0 ? exact : partial;
    if (!chosen || another) {
      throw new Error(
        `${another ? 'Several memories match' : 'No memory matches'}. List them, and give an id.`,
      );
    }
    // The approval shows the text, so the id must not stand for something else.
    if (!chosen.text.toLowerCase().includes(wanted)) {
      throw new Error('The memory with that id has other words. Give its own text.');
    }
    memories.forget(chosen.id);
    return { message: 'Forgotten:', memories: [chosen] };
  },
});

/** Whether `text` is all of what the user has just asked to have remembered, and nothing more. */
function isAskedFor(text: string, userWords: string): boolean {
  const asked = REQUEST.exec(userWords.trim())?.[1];
  return asked !== undefined && gist(asked) !== '' && gist(asked) === gist(text);
}

function gist(text: string): string {
  return text
    .toLowerCase()
    .replace(/['’]/g, '')
    .split(/[\s,.!?:;"“”]+/)
    .filter((word) => word !== '' && !PERSON.has(word))
    .map((word) => word.replace(/s$/, ''))
    .join(' ');
}
