import { z } from 'zod';
import { MAX_ALARM_DAYS, MAX_TIMER_SECONDS } from '../../../shared/limits';
import { DAY_FORMS, WEEKDAYS } from '../../../shared/tools/days';
import type { TimerResult } from '../../../shared/tools/results';
import { secondsLeft, whenDue, type Timer } from '../../../shared/tools/timer';
import { alarmFor, iso } from '../timer-schedule';
import { defineTool } from '../tool';

const length = z.number().positive().max(MAX_TIMER_SECONDS);
const schema = z.object({
  action: z.enum(['set', 'list', 'cancel', 'pause', 'resume', 'add', 'snooze']),
  seconds: length.optional().describe('How long, for "set", "add" and "snooze".'),
  at: z.string().trim().max(40).optional().describe('The user’s time of day, as in "17:30".'),
  day: z.string().trim().max(20).optional().describe(`With "at": ${DAY_FORMS}.`),
  repeat: z.array(z.enum(WEEKDAYS)).max(7).optional().describe('With "at": ring on these days.'),
  everySeconds: length.min(60).optional().describe('Ring again and again, this far apart.'),
  label: z.string().trim().max(100).optional().describe('A word or two, such as "tea".'),
  id: z.string().optional().describe('Which one, when its label does not tell.'),
});
type Args = z.infer<typeof schema>;

const DONE = { pause: 'Paused', resume: 'Resumed', snooze: 'Snoozed', add: 'Added time to' };

export const timer = defineTool({
  name: 'timer',
  title: 'Timers',
  description:
    'Sets and changes timers, alarms and reminders, which are announced aloud when due. "snooze" is for the one that just rang.',
  schema,
  asks: false,
  view: 'timer',

  run(args, { timers, now: clock }): TimerResult {
    const { seconds, label = '' } = args;
    const now = +clock();
    const report = (message: string, shown: Timer[]): TimerResult => ({
      message,
      timers: shown.map((each) => ({
        ...each,
        secondsLeft: secondsLeft(each, now),
        ...(each.isAlarm && { when: whenDue(each, now) }),
      })),
    });
    const all = timers.read();
    const waiting = all.filter(({ rangAt }) => !rangAt);
    // "Add two minutes", said as a timer rings, is a snooze.
    const isRinging = matching(waiting, args).length === 0 && matching(all, args).length > 0;
    const action = args.action === 'add' && isRinging ? 'snooze' : args.action;
    if (action === 'list') {
      return report(waiting.length > 0 ? 'Running:' : 'No timer is running.', waiting);
    }
    if (action === 'set') {
      const added = timers.add({ label, ...scheduleOf(args, now) });
      return report(`The ${kindOf(added)} is set.`, [added]);
    }

    const chosen = action === 'snooze' ? lastRung(all, args) : onlyMatch(waiting, args);
    const name = `the ${`${chosen.label} ${kindOf(chosen)}`.trim()}`;
    if (action === 'cancel') {
      timers.change(chosen.id, action, now);
      return report(
        `Cancelled ${name}.`,
        waiting.filter((each) => each !== chosen),
      );
    }
    const message = `${DONE[action]} ${name}.`;
    if (action !== 'add') return report(message, timers.change(chosen.id, action, now, seconds));
    if (seconds === undefined) throw new Error('Say how much to add, in "seconds".');
    return report(message, timers.extend(chosen.id, seconds, now));
  },
});

const kindOf = ({ isAlarm }: Timer): string => (isAlarm ? 'alarm' : 'timer');

function scheduleOf(args: Args, now: number): Omit<Timer, 'id' | 'label'> {
  const { at, everySeconds, seconds = everySeconds } = args;
  // Small models fill in the arguments that they have no use for.
  const [day, repeat] = [args.day || undefined, args.repeat?.length ? args.repeat : undefined];
  if (!at) {
    if (day || repeat) throw new Error('Say what time of day, in "at".');
    if (seconds === undefined) throw new Error('Say how long, in "seconds", or when, in "at".');
    return { dueAt: iso(now + seconds * 1000), ...(everySeconds && { everySeconds }) };
  }
  if (seconds !== undefined) throw new Error('Give a length of time or "at", but not both.');
  const alarm = alarmFor({ at, day, repeat }, now);
  const daysAway = (Date.parse(alarm.dueAt) - now) / 86_400_000;
  if (daysAway <= 0) {
    const today = new Date(now).toLocaleString('en', { dateStyle: 'full', timeStyle: 'short' });
    throw new Error(`That time has passed. It is now ${today}.`);
  }
  if (daysAway > MAX_ALARM_DAYS) throw new Error('An alarm can be up to five years ahead.');
  return alarm;
}

function matching(timers: Timer[], { id, label }: Args): Timer[] {
  return timers.filter((each) =>
    id ? each.id === id : !label || each.label.toLowerCase() === label.toLowerCase(),
  );
}

function lastRung(all: Timer[], args: Args): Timer {
  const rung = matching(all, args).filter(({ rangAt }) => rangAt);
  const [last] = rung.sort((a, b) => Date.parse(b.dueAt) - Date.parse(a.dueAt));
  if (!last) throw new Error('Nothing has just rung, so there is nothing to snooze.');
  return last;
}

function onlyMatch(waiting: Timer[], args: Args): Timer {
  const matches = matching(waiting, args);
  // "Resume the timer" means the one that is paused, however many others run.
  const fitting = matches.filter(({ pausedAt }) =>
    args.action === 'resume' ? pausedAt : args.action !== 'pause' || !pausedAt,
  );
  const [chosen, another] = fitting.length > 0 ? fitting : matches;
  if (chosen && !another) return chosen;
  if (waiting.length === 0 && args.action === 'add') throw new Error('No timer is running.');
  const running = waiting.map((each) => `${each.label || 'unnamed'} (id ${each.id})`).join(', ');
  throw new Error(
    `${another ? 'Several timers match' : 'No timer matches'}. Running: ${running || 'none'}.`,
  );
}
