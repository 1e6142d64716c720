import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import type { TimerResult } from '../../../shared/tools/results';
import type { Timer } from '../timers';
import { defineTool } from '../tool';

const MAX_SECONDS = 30 * 24 * 3600;

export const timer = defineTool({
  name: 'timer',
  title: 'Timers',
  description: 'Sets, lists and cancels timers. A timer is announced aloud when it runs out.',
  schema: z.object({
    action: z.enum(['set', 'list', 'cancel']),
    seconds: z.number().positive().max(MAX_SECONDS).optional().describe('How long, for "set".'),
    label: z.string().trim().max(100).optional().describe('A word or two, such as "tea".'),
    id: z.string().optional().describe('Which to cancel, when its label does not tell.'),
  }),
  asks: false,
  view: 'timer',

  run({ action, seconds, label = '', id }, { timers, now }): TimerResult {
    const report = (message: string, shown: Timer[]): TimerResult => ({
      message,
      timers: shown.map((each) => ({
        ...each,
        secondsLeft: Math.max(0, Math.round((Date.parse(each.dueAt) - +now()) / 1000)),
      })),
    });
    const all = timers.read();
    if (action === 'list') return report(all.length > 0 ? 'Running:' : 'No timer is running.', all);

    if (action === 'set') {
      if (seconds === undefined) throw new Error('Say how long, in "seconds".');
      const dueAt = new Date(+now() + seconds * 1000).toISOString();
      const added = { id: randomUUID().slice(0, 8), label, dueAt };
      timers.write([...all, added]);
      return report('The timer is set.', [added]);
    }

    const [chosen, another] = all.filter((each) =>
      id ? each.id === id : !label || each.label.toLowerCase() === label.toLowerCase(),
    );
    if (!chosen || another) {
      const running = all.map((each) => `${each.label || 'unnamed'} (id ${each.id})`).join(', ');
      throw new Error(
        `${another ? 'Several timers match' : 'No timer matches'}. Running: ${running || 'none'}.`,
      );
    }
    const rest = all.filter((each) => each !== chosen);
    timers.write(rest);
    return report(`Cancelled the ${`${chosen.label} timer`.trim()}.`, rest);
  },
});
