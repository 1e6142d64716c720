import { z } from 'zod';
import { MAX_TEXT_TO_TYPE_CHARS } from '../../../shared/limits';
import { BLANKED_SECRET } from '../../../shared/settings/secrets';
import type { TypedResult } from '../../../shared/tools/desktop-results';
import { defineTool } from '../tool';

export const typeText = defineTool({
  name: 'type_text',
  title: 'Type text',
  description:
    'Types text at the cursor of the app that the user is working in, in place of any selection. It never presses Enter. A terminal takes one line only.',
  schema: z.object({
    text: z.string().min(1).max(MAX_TEXT_TO_TYPE_CHARS).describe('Exactly what should appear.'),
  }),
  uses: 'keyboard',
  asks: true,
  intent: () => 'type this at your cursor',
  target: (_args, app) => app,
  view: 'typed',

  async run({ text }, { frontApp, notedApp, signal, settings }): Promise<TypedResult> {
    // A selection is read with its secrets blanked, and typing it back would erase them.
    if (text.includes(BLANKED_SECRET)) {
      throw new Error(
        `Nothing was typed: ${BLANKED_SECRET} stands for a stored secret, which this would overwrite.`,
      );
    }
    const { linesNearTerminals } = settings();
    const typing = await frontApp.type(text, notedApp, { signal, linesNearTerminals });
    if (typing.status === 'typed') return { app: typing.app, text: typing.text };
    throw new Error(
      `${typing.reason} Nothing was typed. The text is on the clipboard, ready to paste.`,
    );
  },
});
