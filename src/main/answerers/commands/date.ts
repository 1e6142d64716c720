import { casual, type ParsedResult } from 'chrono-node/en';
import { clockTime } from '../../../shared/tools/timer';
import { withSecondAsOrdinal } from './numbers';
import type { Command } from './step';
import { clockPlace, readClock } from './time';
import { counted, tidy, vocabulary } from './wording';

const DAY_MS = 86_400_000;
const WEEKDAYS = '(?:mon|tues|wednes|thurs|fri|satur|sun)day';
const WORDS = vocabulary(
  'date day days week weekday month year time today was were we did from fall falls land full complete whole correct calendar number name or many until till since long ago left over local happen happens idea remind',
);
const ABOUT_DATE =
  /\bdate\b|\b(what|which|the|current) (is the )?(day|weekday|month|year)\b|^(what|when) (is|was|will)( it)?( be)? ?(today|@)( be| going to be)?$|^(today|@) (is|will be) what$|\bwhat (today|@) (is|will be)$/;
const ABOUT_ELSE =
  /\b(do|can|will|did|am|was) i\b(?! (get|have|know) the)|\ba date\b|\bhow (is|was|are)\b|\b(were|are|did|will) you\b/;
const MONTHS =
  '(?:january|february|march|april|may|june|july|august|september|october|november|december)';
const YEAR_OF_DAY = new RegExp(`\\b(${MONTHS}(?: \\d\\w*)?)(?: of)? (last|this|next) year\\b`);
/** A length of time beside the date that was read, as in "a week tomorrow". */
const UNREAD_SPAN = /\ban? (day|week|month|year)\b|@ week\b/;
const COUNTING = /\bhow (many days|long)\b.*\b(until|till|to|since|ago)\b/;

export const date: Command = ({ text: said }, { now }) => {
  const text = withSecondAsOrdinal(said)
    .replace(/\b(the )?day after tomorrow\b/, 'in 2 days')
    .replace(/\b(the )?day before yesterday\b/, '2 days ago')
    .replace(/\b(from|after) today\b/, 'from now')
    .replace(/\b(days?|weeks?|months?|years?) from (?!now)/, '$1 after ')
    .replace(
      /\b(1[5-9]|20) (?:oh (?=\d\b)|(?=\d\d\b))(\d+)\b(?! (day|week|month|year))/,
      (_all, century: string, year: string) => century + year.padStart(2, '0'),
    )
    .replace(/\b([a-z]+) the (\d+(?:st|nd|rd|th))\b(?! of)/, '$1 $2')
    .replace(
      new RegExp(
        `^(?:if |whether )?(?:is it|is today|it is|today is)(?: or| ${WEEKDAYS})+( today)?$`,
      ),
      'what day',
    )
    .replace(/\b(christmas|new years?) eve\b/, (_all, feast: string) =>
      feast === 'christmas' ? 'december 24' : 'december 31',
    )
    .replace(/\bchristmas( day)?\b/, 'december 25')
    .replace(/\bnew years? day\b/, 'january 1')
    .replace(YEAR_OF_DAY, (_all, day: string, which: string) => {
      return `${day} ${now().getFullYear() + ['last', 'this', 'next'].indexOf(which) - 1}`;
    });
  if (!/\b(date|day|days|weekday|month|year|long|when|what)\b/.test(text)) return undefined;

  const isPast = /\b(was|were|did|ago|since|last)\b/.test(text);
  const found = casual
    .parse(text, now(), { forwardDate: !isPast })
    .filter(
      (each) => !/^((right )?now|today|(the|this) (day|week|month|year)|an? \w+)$/.test(each.text),
    );
  const [when] = found;
  if (found.length > 1 || when?.end) return undefined;
  // "What is 10/2" is a division.
  if (when && !/[a-z]/.test(when.text) && !/\b(date|days?|weekday|long)\b/.test(text))
    return undefined;
  const marked = when ? tidy(text.replace(when.text, ' @ ')) : text;
  const isCounting = when !== undefined && COUNTING.test(marked);
  if (
    !isCounting &&
    (!ABOUT_DATE.test(marked) || /\b(many|long|until|till|since|left|ago)\b/.test(marked))
  )
    return undefined;
  if (ABOUT_ELSE.test(marked) || UNREAD_SPAN.test(marked)) return undefined;
  const unit = /\b(day|date|weekday)\b/.test(marked)
    ? undefined
    : /\b(month|year)\b/.exec(marked)?.[0];
  // A month alone is not a day, and a fraction of a day or month is read loosely.
  const isDay = when?.start.isCertain('day') || when?.start.isCertain('weekday');
  if (when && (/[.(]/.test(when.text) || !(isDay || unit || /^in |(ago|now)$/.test(when.text))))
    return undefined;
  const mention = clockPlace(marked.replace('@', ''), WORDS);
  if (!mention) return undefined;

  return readClock(mention, (iso, zone) => {
    // The place's wall clock, read as this computer's, so that "tomorrow" is that place's tomorrow.
    const today = new Date(iso.slice(0, 19));
    const day = when ? dayMeant(when, today, isPast) : today;
    const days = Math.round((midnight(day) - midnight(today)) / DAY_MS);
    const name = day.toLocaleString('en', STYLES[unit ?? 'day']);
    if (isCounting && days !== 0) {
      return `${name} ${days > 0 ? 'is' : 'was'} ${counted(Math.abs(days), 'day')} ${days > 0 ? 'away' : 'ago'}.`;
    }
    if (days !== 0) return `that ${days > 0 ? 'will be' : 'was'} ${name}.`;
    return `it’s ${/\btime\b/.test(marked) ? `${clockTime(Date.parse(iso), zone)} on ` : ''}${name}.`;
  });
};

const STYLES: Record<string, Intl.DateTimeFormatOptions> = {
  day: { dateStyle: 'full' },
  month: { month: 'long', year: 'numeric' },
  year: { year: 'numeric' },
};

/** With no year or week given, it is the next such day, or in the past tense the latest. */
function dayMeant({ text, start }: ParsedResult, today: Date, isPast: boolean): Date {
  // A day is read as its noon, so from any later hour today's own date would be a year away.
  const from = new Date(today);
  if (!start.isCertain('hour')) from.setHours(12, 0, 0, 0);
  const day = casual.parseDate(text, from, { forwardDate: !isPast }) ?? today;
  const sinceMonday = (each: Date): number => (each.getDay() + 6) % 7;
  if (text.endsWith('day this week'))
    return new Date(from.setDate(from.getDate() + sinceMonday(day) - sinceMonday(from)));
  if (!isPast || start.isCertain('year') || midnight(day) <= midnight(today)) return day;
  if (start.isCertain('month')) return casual.parseDate(`${text} ${day.getFullYear() - 1}`) ?? day;
  if (!/\b(this|next)\b/.test(text)) day.setDate(day.getDate() - 7);
  return day;
}

function midnight(day: Date): number {
  return new Date(day).setHours(0, 0, 0, 0);
}
