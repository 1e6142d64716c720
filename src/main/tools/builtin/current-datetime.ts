import { z } from 'zod';
import type { DatetimeResult } from '../../../shared/tools/results';
import { refreshTimeZone } from '../../platform/time-zone';
import { readTime } from '../timer-schedule';
import { defineTool } from '../tool';

const STYLES = {
  full: { dateStyle: 'full', timeStyle: 'short' },
  date: { dateStyle: 'full' },
  time: { timeStyle: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export const currentDatetime = defineTool({
  name: 'current_datetime',
  title: 'Date and time',
  description:
    'Gives the current date and time, where the user is or in any time zone, and converts times between zones.',
  schema: z.object({
    format: z
      .enum(['full', 'date', 'time', 'iso', 'unix'])
      .default('full')
      .describe('"full" is the date and the time in words. "unix" is seconds since 1970.'),
    timezone: z
      .string()
      .trim()
      .optional()
      .describe('An IANA zone such as "Asia/Tokyo". Leave it out for the user’s own.'),
    at: z
      .string()
      .trim()
      .max(40)
      .optional()
      .describe('A time to convert to "timezone", as in "15:00" or "2026-12-24T15:00".'),
    fromTimezone: z
      .string()
      .trim()
      .optional()
      .describe('The zone that "at" is in. Leave it out for the user’s own.'),
  }),
  asks: false,
  view: 'datetime',

  async run({ format, timezone, at, fromTimezone }, { now }): Promise<DatetimeResult> {
    refreshTimeZone();
    const fromZone = zoneOf(fromTimezone);
    const instant = at ? await instantOf(at, fromZone, now()) : now();
    const timeZone = zoneOf(timezone);
    const iso = isoIn(timeZone, instant);
    const result = {
      iso,
      timezone: timeZone,
      ...(at && { from: { iso: isoIn(fromZone, instant), timezone: fromZone } }),
    };
    if (format === 'iso') return { formatted: iso, ...result };
    if (format === 'unix') return { formatted: `${Math.floor(+instant / 1000)}`, ...result };
    return { formatted: instant.toLocaleString('en', { ...STYLES[format], timeZone }), ...result };
  },
});

/** With no date, `at` is on the day that it is now in that zone. */
async function instantOf(at: string, zone: string, now: Date): Promise<Date> {
  const { date = isoIn(zone, now).slice(0, 10), time, offset } = readTime(at);
  if (offset) return new Date(`${date}T${time}${offset}`);
  const { Temporal } = await import('temporal-polyfill');
  return new Date(
    Temporal.PlainDateTime.from(`${date}T${time}`).toZonedDateTime(zone).epochMilliseconds,
  );
}

function zoneOf(name: string | undefined): string {
  if (!name) return new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const timeZone = name.replaceAll(' ', '_');
  try {
    const known = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    // Intl mends the letter case, but also swaps in outdated names such as Asia/Calcutta.
    return known.toLowerCase() === timeZone.toLowerCase() ? known : timeZone;
  } catch {
    throw new Error(`"${name}" is not a time zone. Use an IANA name such as "Europe/Paris".`);
  }
}

function isoIn(timeZone: string, instant: Date): string {
  // Swedish writes dates in ISO order.
  const local = instant.toLocaleString('sv', { timeZone }).replace(' ', 'T');
  const named = instant.toLocaleString('en', { timeZone, timeZoneName: 'longOffset' });
  return local + (/[+-]\d\d:\d\d$/.exec(named)?.[0] ?? '+00:00');
}
