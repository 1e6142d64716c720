/** When timers and alarms are due. Wall-clock times are read in the computer's zone of the moment. */
import { z } from 'zod';
import { dayOf } from '../../shared/settings/cost';
import { addDays, dateNamed, weekdayOf, WEEKDAYS, type Weekday } from '../../shared/tools/days';
import type { Timer } from '../../shared/tools/timer';

type Schedule = Omit<Timer, 'id' | 'label'>;

const TIME = /^(?:(\d{4}-\d\d-\d\d)[T ])?(\d\d?):(\d\d)(?::(\d\d)(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export const iso = (instant: number): string => new Date(instant).toISOString();

/** `Date` moves a time that the clocks skip an hour on, and takes the first of one that comes twice. */
export function atLocalTime(localTime: string): Pick<Timer, 'dueAt' | 'localTime'> {
  return { localTime, dueAt: iso(Date.parse(localTime)) };
}

/** A time as a tool is given it. `time` has the form 09:00:00. */
export function readTime(written: string): { date?: string; time: string; offset?: string } {
  const [, date, hours = '', minutes, seconds = '00', offset] = TIME.exec(written) ?? [];
  const time = `${hours.padStart(2, '0')}:${minutes}:${seconds}`;
  const whole = `${date ?? '2000-01-01'}T${time}${offset ?? 'Z'}`;
  if (z.iso.datetime({ offset: true }).safeParse(whole).success && (date || !offset)) {
    return { date, time, offset };
  }
  throw new Error(`"${written}" is not a time. Write it as in "17:30" or "2026-12-24T09:00".`);
}

/** With no day, it is the next time that the clock shows `at`. */
export function alarmFor(
  { at, day, repeat }: { at: string; day?: string; repeat?: Weekday[] },
  now: number,
): Schedule {
  const { date, time, offset } = readTime(at);
  if (offset) {
    if (repeat)
      throw new Error('A repeating alarm follows the user’s clock. Leave out the offset.');
    return { isAlarm: true, dueAt: iso(Date.parse(`${date}T${time}${offset}`)) };
  }
  const today = dayOf(new Date(now));
  const named = date ?? day;
  const weekday = WEEKDAYS.find((each) => each === named?.toLowerCase());
  const first = named ? dateNamed(named, today) : today;
  if (named && !weekday && !repeat) return { isAlarm: true, ...atLocalTime(`${first}T${time}`) };
  const days = repeat ?? (weekday ? [weekday] : WEEKDAYS);
  const next = firstAfter(now, first > today ? first : today, time, days);
  return { isAlarm: true, ...atLocalTime(next), ...(repeat && { repeat }) };
}

function firstAfter(now: number, from: string, time: string, days: readonly Weekday[]): string {
  for (let date = from; ; date = addDays(date, 1)) {
    const localTime = `${date}T${time}`;
    if (days.includes(weekdayOf(date)) && Date.parse(localTime) > now) return localTime;
  }
}

/** A repeating one at its first turn after `now`. Undefined for one that does not repeat. */
export function nextTurn(timer: Timer, now: number): Timer | undefined {
  const { localTime, repeat, everySeconds } = timer;
  if (localTime && repeat) {
    const next = firstAfter(now, dayOf(new Date(now)), localTime.slice(11), repeat);
    return { ...timer, ...atLocalTime(next) };
  }
  if (!everySeconds) return undefined;
  return { ...timer, dueAt: iso(lastDue(timer, now) + everySeconds * 1000) };
}

/** Of one that is overdue. A repeating one may have had many turns since Sayso last looked. */
export function lastDue({ dueAt, localTime, repeat, everySeconds }: Timer, now: number): number {
  const due = Date.parse(dueAt);
  if (everySeconds) return now - ((now - due) % (everySeconds * 1000));
  if (!localTime || !repeat) return due;
  for (let date = dayOf(new Date(now)); date > localTime; date = addDays(date, -1)) {
    const turn = Date.parse(date + localTime.slice(10));
    if (repeat.includes(weekdayOf(date)) && turn <= now) return turn;
  }
  return due;
}
