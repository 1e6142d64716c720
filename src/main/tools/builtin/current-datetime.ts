import { z } from 'zod';
import type { DatetimeResult } from '../../../shared/tools/results';
import { defineTool } from '../tool';

const STYLES = {
  full: { dateStyle: 'full', timeStyle: 'short' },
  date: { dateStyle: 'full' },
  time: { timeStyle: 'short' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export const currentDatetime = defineTool({
  name: 'current_datetime',
  title: 'Date and time',
  description: 'Gives the current date and time, where the user is or in any time zone.',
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
  }),
  asks: false,
  view: 'datetime',

  run({ format, timezone }, { now }): DatetimeResult {
    const instant = now();
    const timeZone = zoneOf(timezone);
    const iso = isoIn(timeZone, instant);
    const result = { iso, timezone: timeZone };
    if (format === 'iso') return { formatted: iso, ...result };
    if (format === 'unix') return { formatted: `${Math.floor(+instant / 1000)}`, ...result };
    return { formatted: instant.toLocaleString('en', { ...STYLES[format], timeZone }), ...result };
  },
});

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
