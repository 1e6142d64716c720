import { z } from 'zod';
import type { ScreenResult } from '../../../shared/tools/desktop-results';
import { defineTool, WithPictures } from '../tool';

const NOTE = 'A picture was taken. It is sent only once. If you cannot see it, say so.';

export const lookAtScreen = defineTool({
  name: 'look_at_screen',
  title: 'Look at the screen',
  description:
    'Takes a picture of what the user is looking at. Use it when they ask about something on their screen, such as "this error".',
  schema: z.object({
    target: z
      .enum(['window', 'screen'])
      .optional()
      .describe('The window in front (the default), or the whole display.'),
  }),
  uses: 'screen',
  asks: true,
  intent: () => 'take a picture and show it to the model',
  target: ({ target }, app) =>
    app && target !== 'screen' ? `The window of ${app}` : 'Your whole screen',
  view: 'screen',

  async run({ target }, { screen, desktopAccess, frontApp, notedApp, signal }) {
    const taken = (what: Omit<ScreenResult, 'note'>, picture: string): WithPictures =>
      new WithPictures({ ...what, note: NOTE }, [picture]);
    if (desktopAccess.isWayland) return taken({ target: 'chosen' }, await screen.chosen(signal));

    const window = target === 'screen' ? undefined : frontApp.otherWindow(notedApp);
    if (!window) return taken({ target: 'screen' }, await screen.display(signal));
    return taken({ target: 'window', app: window.app }, await screen.window(window, signal));
  },
});
