import { z } from 'zod';
import type { ClipboardResult } from '../../../shared/tools/results';
import { StoredList } from '../../settings/stored-list';
import { defineTool } from '../tool';

const snippetSchema = z.object({ name: z.string(), text: z.string() });

const INTENTS = {
  save: 'save a snippet',
  get: 'read a saved snippet',
  list: 'list your saved snippets',
  delete: 'delete a saved snippet',
  read: 'read your clipboard',
  write: 'replace what is on your clipboard',
};

export const clipboardManager = defineTool({
  name: 'clipboard_manager',
  title: 'Clipboard',
  description:
    'Keeps named text snippets, and uses the system clipboard. "read" gives what is on the clipboard. "write" puts text, or the snippet with that name, on it.',
  schema: z.object({
    action: z.enum(['save', 'get', 'list', 'delete', 'read', 'write']),
    name: z.string().trim().min(1).max(100).optional().describe('The snippet’s name.'),
    text: z.string().max(100_000).optional().describe('What to save or write.'),
  }),
  // Saving never overwrites, so only deleting can lose a snippet.
  asks: ({ action }) => ['read', 'write', 'delete'].includes(action),
  intent: ({ action }) => INTENTS[action],
  target: ({ action }) =>
    action === 'read' || action === 'write' ? 'The system clipboard' : 'Saved snippets',
  view: 'clipboard',

  async run({ action, name, text }, { desktop, file }): Promise<ClipboardResult> {
    if (action === 'read') {
      const content = await desktop.readClipboard();
      return {
        message: content ? 'On the clipboard:' : 'The clipboard holds no text.',
        text: content,
      };
    }
    const store = new StoredList(file('snippets'), snippetSchema);
    const snippets = store.read();
    const names = snippets.map((snippet) => snippet.name);
    const match = snippets.find((snippet) => snippet.name.toLowerCase() === name?.toLowerCase());
    const named = (): z.infer<typeof snippetSchema> => {
      if (match) return match;
      if (names.length === 0) throw new Error('No snippet has been saved yet.');
      throw new Error(`Give the name of a saved snippet. They are: ${names.join(', ')}.`);
    };

    switch (action) {
      case 'list':
        return { message: names.length > 0 ? 'Saved snippets:' : 'No snippet is saved.', names };
      case 'get':
        return { message: `${named().name}:`, text: named().text };
      case 'save':
        if (name === undefined || text === undefined)
          throw new Error('Saving needs a name and a text.');
        if (match)
          throw new Error(`"${match.name}" exists. Delete it first, or choose another name.`);
        store.write([...snippets, { name, text }]);
        return { message: `Saved as ${name}.`, text };
      case 'delete': {
        const gone = named();
        store.write(snippets.filter((snippet) => snippet !== gone));
        return { message: `Deleted ${gone.name}.`, text: gone.text };
      }
      case 'write': {
        const content = text ?? named().text;
        await desktop.writeClipboard(content);
        return { message: 'Copied to the clipboard.', text: content };
      }
    }
  },
});
