/** A timer or an alarm, and how it is put into words. */
import { z } from 'zod';
import { dayOf } from '../settings/cost';
import { spokenDay, WEEKDAYS } from './days';

export const timerSchema = z.object({
  id: z.string(),
  label: z.string(),
  dueAt: z.iso.datetime(),
  /** It was set for a time of day, and not for a length of time. */
  isAlarm: z.boolean().optional(),
  /** The same moment on the wall clock. It beats `dueAt`, so seven stays seven in another zone. */
  localTime: z.iso.datetime({ local: true }).optional(),
  repeat: z.array(z.enum(WEEKDAYS)).min(1).optional(),
  everySeconds: z.number().positive().optional(),
  pausedAt: z.iso.datetime().optional(),
  /** One that has rung is kept for a while, so that it can be snoozed. */
  rangAt: z.iso.datetime().optional(),
});
export type Timer = z.infer<typeof timerSchema>;

export const timerChangeSchema = z.enum(['cancel', 'pause', 'resume', 'snooze']);
export type TimerChange = z.infer<typeof timerChangeSchema>;

export function secondsLeft({ dueAt, pausedAt }: Timer, now: number): number {
  const from = pausedAt ? Date.parse(pausedAt) : now;
  return Math.max(0, Math.round((Date.parse(dueAt) - from) / 1000));
}

/** As a stopwatch shows it: 04:30, or 1:04:30. */
export function countdown(seconds: number): string {
  const hours = Math.floor(seconds / 3600);
  const rest = new Date(seconds * 1000).toISOString().slice(14, 19);
  return hours > 0 ? `${hours}:${rest}` : rest;
}

export function clockTime(instant: number, timeZone?: string): string {
  // Some versions of Intl put a narrow space before AM, which not every voice can read.
  return new Date(instant)
    .toLocaleString('en', { timeStyle: 'short', timeZone })
    .replace(/\s/g, ' ');
}

/** "tomorrow at 7:00 AM", or "every weekday at 9:00 AM". */
export function whenDue({ dueAt, repeat }: Pick<Timer, 'dueAt' | 'repeat'>, now: number): string {
  const day = repeat
    ? `every ${repeatedDays(repeat)}`
    : spokenDay(dayOf(new Date(dueAt)), dayOf(new Date(now)));
  return `${day} at ${clockTime(Date.parse(dueAt))}`;
}

function repeatedDays(repeat: NonNullable<Timer['repeat']>): string {
  const days = [...WEEKDAYS.slice(1), WEEKDAYS[0]].filter((day) => repeat.includes(day));
  if (days.length === 7) return 'day';
  if (days.join() === WEEKDAYS.slice(1, 6).join()) return 'weekday';
  return new Intl.ListFormat('en').format(
    days.map((day) => day.charAt(0).toUpperCase() + day.slice(1)),
  );
}

/** Those that have rung come first, then the soonest. */
export function inOrder(timers: readonly Timer[]): Timer[] {
  const rank = ({ pausedAt }: Timer): number => (pausedAt ? 1 : 0);
  return timers.toSorted((a, b) => rank(a) - rank(b) || Date.parse(a.dueAt) - Date.parse(b.dueAt));
}

/** What can be done to it from the window and the tray. */
export function changesFor({ rangAt, pausedAt }: Timer): { change: TimerChange; title: string }[] {
  if (rangAt)
    return [
      { change: 'snooze', title: 'Snooze' },
      { change: 'cancel', title: 'Dismiss' },
    ];
  return [
    pausedAt ? { change: 'resume', title: 'Resume' } : { change: 'pause', title: 'Pause' },
    { change: 'cancel', title: 'Cancel' },
  ];
}

export function timerName({ label, isAlarm }: Timer): string {
  return label.charAt(0).toUpperCase() + label.slice(1) || (isAlarm ? 'Alarm' : 'Timer');
}

/** A line for the tray. It goes by the minute, since redrawing a menu closes it on some desktops. */
export function timerSummary(timer: Timer, now: number): string {
  const minutes = Math.ceil(secondsLeft(timer, now) / 60);
  const length =
    minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
  const state = timer.isAlarm ? whenDue(timer, now) : `${length} left`;
  return `${timerName(timer)}: ${timer.rangAt ? 'time is up' : state}${timer.pausedAt ? ', paused' : ''}`;
}
