/** Which stretch of the forecast a request is for, and the forecast in words. */
import { dayOf } from '../../../shared/settings/cost';
import { addDays, dateNamed, spokenDay } from '../../../shared/tools/days';
import type { WeatherDay, WeatherHour, WeatherResult } from '../../../shared/tools/results';
import { clockTime } from '../../../shared/tools/timer';
import { dayIn, timeOfDayIn } from './time-of-day';
import { capitalised, counted, listed } from './wording';

/** The weather tool's arguments, and the hours of the day that were asked about. */
export interface Period {
  args: { day?: string; days?: number; hours?: number };
  part?: { name: string; from: number; until: number };
}

const PARTS: Record<string, [from: number, until: number]> = {
  morning: [6, 12],
  afternoon: [12, 18],
  evening: [18, 23],
  night: [19, 24],
};
const TODAY =
  /\b(today|forecasts?|predict\w*|expect\w*|supposed?|chances?|likel\w*|probability|outlook|highs?|lows?|will|going|umbrella|raincoat)\b/;
const WET = /\b(rain\w*|snow\w*|umbrella|showers|wet|precipitation|storm\w*|drizzl\w*)\b/;
/** From this chance up, rain or snow is worth a mention unasked. */
const LIKELY_PERCENT = 30;

/** `period` is absent for the weather of the moment. `rest` is the text without a date or a time. */
export function periodIn(said: string, now: Date): { period?: Period; rest: string } {
  const dated = dayIn(said, now);
  const text = dated?.rest ?? said;
  const time = /\bat \d|\d ?[ap] ?m\b|\bnoon\b/.test(text) ? timeOfDayIn(text) : undefined;
  const rest = (time?.marked ?? text).replace(/(\b(at|around) )?@/, '');
  const part = partOfDay(
    rest,
    time && (time.isSure || time.hours > 6 ? time.hours : time.hours + 12),
  );
  if (dated || part) return { period: { args: { day: dated?.day ?? 'today' }, part }, rest };
  const args = stretchIn(rest, now);
  return { period: args && { args }, rest };
}

function partOfDay(text: string, hour: number | undefined): Period['part'] {
  if (hour !== undefined) {
    return { name: `at ${clockTime(hour * 3600_000, 'UTC')}`, from: hour, until: hour + 1 };
  }
  const [name, [from, until] = [0, 0]] =
    Object.entries(PARTS).find(([word]) => text.split(' ').includes(word)) ?? [];
  return name ? { name, from, until } : undefined;
}

function stretchIn(text: string, now: Date): Period['args'] | undefined {
  const [, count, unit] = /\b(\d+|few|couple(?: of)?|next|coming) (hour|day)s?\b/.exec(text) ?? [];
  const number = Number(count) || (count?.startsWith('couple') ? 2 : 3);
  if (unit === 'hour') return { hours: Math.min(48, number) };
  if (unit === 'day') return { days: Math.min(14, number) };
  const today = dayOf(now);
  if (/\bnext week\b/.test(text)) return { day: dateNamed('monday', addDays(today, 1)), days: 7 };
  if (/\bweekend\b/.test(text)) {
    const isUnderWay = now.getDay() === 0 && !/\bnext\b/.test(text);
    return isUnderWay ? { day: 'today' } : { day: 'saturday', days: 2 };
  }
  if (/\b(week|weekly|when)\b/.test(text)) return { days: 7 };
  if (/\b(later|soon|hourly)\b/.test(text)) return { hours: 12 };
  return TODAY.test(text) && !/\b(now|current|currently)\b/.test(text)
    ? { day: 'today' }
    : undefined;
}

export const degrees = (value: number): string => String(Math.round(value)).replace('-', 'minus ');

export function spokenForecast(result: WeatherResult, { part }: Period, asked: string): string {
  const { place, today = '', days = [], hours = [], units } = result;
  const isMetric = units.temperature === '°C';
  const range = (values: number[]): string => {
    const ends = new Set([Math.min(...values), Math.max(...values)].map(degrees));
    return `${[...ends].join(' to ')} degrees ${isMetric ? 'Celsius' : 'Fahrenheit'}`;
  };
  const [day, another] = days;
  const nameOf = ({ date }: WeatherDay): string => spokenDay(date, today);

  if (another) {
    const wet = days.filter((each) => chanceIn([each]) >= LIKELY_PERCENT);
    const first =
      day?.date === today
        ? 'over the next'
        : `from ${nameOf(day ?? another).replace(/^on /, '')}, for`;
    const span =
      days.length === 2
        ? listed(days.map(nameOf)).replace('and on', 'and')
        : `${first} ${days.length} days`;
    const rain =
      wet.length === 0
        ? 'It looks dry.'
        : `Rain or snow may come ${wet.length === days.length ? 'each day' : listed(wet.map(nameOf))}.`;
    return `${capitalised(span)} in ${place}: ${range(days.flatMap(({ low, high }) => [low, high]))}. ${rain}`;
  }

  const within = hours.filter(({ time }) => {
    const hour = Number(time.slice(11, 13));
    return !day || (part && hour >= part.from && hour < part.until);
  });
  // The hours that were asked about may be over, which leaves the day as a whole.
  const isWhole = day !== undefined && within.length === 0;
  const stretch: (WeatherDay | WeatherHour)[] = isWhole ? [day] : within;
  const temperatures = isWhole ? [day.low, day.high] : within.map((hour) => hour.temperature);
  const when = day
    ? `${nameOf(day)} ${isWhole ? '' : (part?.name ?? '')}`
        .replace('today night', 'tonight')
        .replace(/^today (?=morning|afternoon|evening)/, 'this ')
        .trim()
    : `over the next ${counted(hours.length, 'hour')}`;
  const chance = chanceIn(stretch);
  const wind = /\bwind/.test(asked) ? day?.windSpeed : undefined;
  return [
    `${capitalised(when)} in ${place}: ${commonest(stretch).toLowerCase()}, ${range(temperatures)}.`,
    (WET.test(asked) ? chance >= 0 : chance >= LIKELY_PERCENT) &&
      `The chance of ${/snow/i.test(commonest(stretch)) ? 'snow' : 'rain'} is ${chance} percent.`,
    wind !== undefined &&
      `Wind up to ${Math.round(wind)} ${isMetric ? 'kilometers' : 'miles'} an hour.`,
    /\buv\b/.test(asked) && 'I don’t have the UV index.',
  ]
    .filter(Boolean)
    .join(' ');
}

/** Under zero when the service gives none. */
function chanceIn(stretch: (WeatherDay | WeatherHour)[]): number {
  return Math.max(...stretch.map(({ precipitationPercent = -1 }) => precipitationPercent));
}

function commonest(stretch: (WeatherDay | WeatherHour)[]): string {
  const all = stretch.map(({ conditions }) => conditions);
  const count = (name: string): number => all.filter((each) => each === name).length;
  return all.toSorted((a, b) => count(b) - count(a))[0] ?? 'unknown';
}
