/** Days on a calendar, written as in 2026-01-31, with no time zone. */
import { z } from 'zod';

/** In the order of `Date.getDay`. */
export const WEEKDAYS = [
  'sunday',
  'monday',
  'tuesday',
  'wednesday',
  'thursday',
  'friday',
  'saturday',
] as const;
export type Weekday = (typeof WEEKDAYS)[number];

export const DAY_FORMS = '"today", "tomorrow", a weekday, or a date as in "2026-12-24"';
const DAY_MS = 86_400_000;

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY_MS).toISOString().slice(0, 10);
}

export function weekdayOf(date: string): Weekday {
  return WEEKDAYS[new Date(date).getUTCDay()] ?? 'sunday';
}

/** The date that one of DAY_FORMS stands for. A weekday is the next one, today included. */
export function dateNamed(day: string, today: string): string {
  const name = day.toLowerCase();
  if (name === 'today') return today;
  if (name === 'tomorrow') return addDays(today, 1);
  const index = WEEKDAYS.indexOf(name as Weekday);
  if (index >= 0) return addDays(today, (index - new Date(today).getUTCDay() + 7) % 7);
  if (z.iso.date().safeParse(day).success) return day;
  throw new Error(`"${day}" is not a day. Use ${DAY_FORMS}.`);
}

/** "today", "tomorrow", "on Friday", or further off "on Friday, March 20". */
export function spokenDay(date: string, today: string): string {
  const days = (Date.parse(date) - Date.parse(today)) / DAY_MS;
  const near = ['yesterday', 'today', 'tomorrow'][days + 1];
  if (near) return near;
  const name = new Date(date).toLocaleDateString('en', {
    timeZone: 'UTC',
    weekday: 'long',
    ...(Math.abs(days) > 6 ? { month: 'long', day: 'numeric' } : {}),
    ...(Math.abs(days) > 300 ? { year: 'numeric' } : {}),
  });
  return `on ${name}`;
}
