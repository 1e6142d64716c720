/** Times of day, days and repeats, as they are said in a request. */
import { casual } from 'chrono-node/en';
import { dayOf } from '../../../shared/settings/cost';
import { addDays, dateNamed, WEEKDAYS, type Weekday } from '../../../shared/tools/days';
import { withSecondAsOrdinal } from './numbers';
import { tidy } from './wording';

export interface TimeOfDay {
  hours: number;
  minutes: number;
  /** False for a bare "seven", which may be morning or evening. */
  isSure: boolean;
  /** The text with @ in its place. */
  marked: string;
}

const OFFSET = String.raw`(\(1/[24]\)|quarter|\d\d?)(?: minutes?)? (past|after|to) `;
const CLOCK = String.raw`(\d\d?)(?:[:. ](\d\d)| oh (\d))?(?: o ?clock)?(?: ?([ap]) ?m)?`;
const TIME = new RegExp(
  String.raw`(?<![\w.:/-])(?:${OFFSET})?(?:(?:12 )?(noon|midday|midnight)|${CLOCK})(?![\w:./]| \d| (?:second|minute|hour|day|week|month|year|degree)s?\b)`,
  'g',
);
const MONTH =
  '(?:january|february|march|april|may|june|july|august|september|october|november|december)';
const WEEKDAY = `(?:${WEEKDAYS.join('|')})`;
const DATE = new RegExp(
  String.raw`\b(?:on )?(?:${WEEKDAY} )?(?:the )?(${MONTH} (?:the )?\d\d?(?:st|nd|rd|th)?|\d\d?(?:st|nd|rd|th)? (?:of )?${MONTH})( 20\d\d)?\b`,
);
const NAMED_DAY = new RegExp(
  String.raw`\b(?:on )?(?:(?:the )?(day after tomorrow)|in (\d+) days?|(today|tonight|tomorrow)|(?:this |(next) )?(${WEEKDAY}))\b`,
);
const REPEAT = new RegExp(
  String.raw`\b(?:(?:every|each) (day|morning|afternoon|evening|night|week ?day|weekend|${WEEKDAY}(?:(?: and)? ${WEEKDAY})*)|everyday|daily|(?:on |for )?(week ?days|weekends|${WEEKDAY}s(?:(?: and)? ${WEEKDAY}s)*)|(?:every )?(monday (?:to|through) friday))\b`,
);

/** A number is a time of day when it says so itself, or follows "at" or "for". */
export function timeOfDayIn(text: string): TimeOfDay | undefined {
  const found = [...text.matchAll(TIME)].map((match) => ({
    match,
    before: text.slice(0, match.index),
  }));
  const { match } =
    found.find(({ before }) => /\b(at|(alarm|reminder) for) (about |around )?$/.test(before)) ??
    found.find(({ match: [words] }) => /[ap] ?m$|noon|mid|clock/.test(words)) ??
    found.find(({ before }) => /(\b(for|it is|the|my|an?) |^)$/.test(before)) ??
    {};
  if (!match) return undefined;
  const [words, amount = '0', side, named, written = '', tens, units, letter] = match;
  const part = /\b(morning|afternoon|evening|night|tonight)\b/.exec(text)?.[1];
  let hours = named ? (named === 'midnight' ? 0 : 12) : Number(written);
  const minutes = Number(tens ?? units ?? 0);
  if (hours > 23 || minutes > 59 || (letter === 'a' && hours > 12)) return undefined;

  const isWhole = named !== undefined || hours > 12 || written.startsWith('0');
  if (letter) hours = (hours % 12) + (letter === 'p' ? 12 : 0);
  else if (part && !isWhole) {
    const isEarly = part === 'morning' || (part.endsWith('night') && hours % 12 < 5);
    hours = (hours % 12) + (isEarly ? 0 : 12);
  }
  const offset = amount === '(1/2)' ? 30 : /^\d/.test(amount) ? Number(amount) : 15;
  const total = (hours * 60 + minutes + (side === 'to' ? -offset : offset) + 1440) % 1440;
  return {
    hours: Math.floor(total / 60),
    minutes: total % 60,
    isSure: isWhole || letter !== undefined || part !== undefined,
    marked: tidy(`${text.slice(0, match.index)} @ ${text.slice(match.index + words.length)}`),
  };
}

/** As the tools take it. */
export function writtenTime({ hours, minutes }: Pick<TimeOfDay, 'hours' | 'minutes'>): string {
  return [hours, minutes].map((part) => String(part).padStart(2, '0')).join(':');
}

/** `day` is as the tools take it. It stays a word where it can, since the day is another in Tokyo. */
export function dayIn(said: string, now: Date): { day: string; rest: string } | undefined {
  const today = dayOf(now);
  const text = new RegExp(`${MONTH} (the |[23]0 )?second|second of`).test(said)
    ? withSecondAsOrdinal(said)
    : said;
  const [dated, date, year = ''] = DATE.exec(text) ?? [];
  if (dated && date) {
    const noon = new Date(`${today}T12:00`);
    const day = casual.parseDate(date.replace(' the ', ' ') + year, noon, { forwardDate: true });
    // One that does not exist is left for the tool to refuse.
    return { day: day ? dayOf(day) : date, rest: tidy(text.replace(dated, ' ')) };
  }
  const [words, afterTomorrow, count, near, next, weekday = ''] = NAMED_DAY.exec(text) ?? [];
  if (!words) return undefined;
  const rest = tidy(text.replace(words, near === 'tonight' ? ' night ' : ' '));
  if (near) return { day: near === 'tonight' ? 'today' : near, rest };
  if (afterTomorrow || count)
    return { day: addDays(today, Math.min(9999, Number(count ?? 2))), rest };
  return { day: next ? dateNamed(weekday, addDays(today, 1)) : weekday, rest };
}

export function repeatIn(text: string): { repeat: Weekday[]; rest: string } | undefined {
  const [words, ...forms] = REPEAT.exec(text) ?? [];
  if (!words) return undefined;
  const days = forms.find(Boolean) ?? 'day';
  const isWeekend = (day: Weekday): boolean => day === 'saturday' || day === 'sunday';
  const named = WEEKDAYS.filter((day) => {
    if (/^week ?day| (to|through) /.test(days)) return !isWeekend(day);
    return days.startsWith('weekend') ? isWeekend(day) : days.includes(day);
  });
  // "Every morning" also says which half of the day.
  const part = /^(morning|afternoon|evening|night)$/.test(days) ? days : '';
  return {
    repeat: named.length > 0 ? named : [...WEEKDAYS],
    rest: tidy(text.replace(words, ` ${part} `)),
  };
}
