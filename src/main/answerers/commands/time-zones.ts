/** A time in one place as the time in another. */
import { spokenDay } from '../../../shared/tools/days';
import { datetimeResult } from '../../../shared/tools/results';
import { clockTime } from '../../../shared/tools/timer';
import { spokenDuration } from './durations';
import { placeNamed, type Place } from './places';
import { call, type Command, type Step } from './step';
import { timeOfDayIn, writtenTime } from './time-of-day';
import { capitalised, tidy } from './wording';

const TOOL = 'current_datetime';
const WHAT_TIME =
  '(?:what time (?:is it|it is|is that|will it be|would it be|will that be)|what is (?:the time|that|it))';
/** The time is written as @. */
const FORMS = [
  `^(?:when|if) it is @(?<from>.*?) (?:then )?${WHAT_TIME}(?<to>.*)$`,
  `^${WHAT_TIME}(?<to>.*?) (?:(?:when|if) it is|at) @(?<from>.*)$`,
].map((form) => new RegExp(form));
const DIRECT = /^(?:what is|what time is|when is|what would|convert|change)? ?@ (.+)$/;
const DIFFERENCE =
  /^(?:what is )?(?:the )?time difference (?:between (.+?) and (.+)|(?:with|to|in) (.+))$/;

/** A place with no zone is where the user is. */
type Where = Partial<Place>;

export const timeZones: Command = ({ text }) => {
  const [isDifference, first = '', second, only] = DIFFERENCE.exec(text) ?? [];
  if (isDifference) return both(first, second ?? only ?? '', difference);

  const time = timeOfDayIn(
    text.replace(/^(what is|what time is|convert) (?=\d\d?:\d\d )/, '$1 at '),
  );
  if (!time) return undefined;
  const marked = time.marked
    .replace(/\b(in the|at) (morning|afternoon|evening|night)\b ?/, '')
    .replace(/^(what is|what time is|convert) at @/, '$1 @')
    .trim();
  const convert = (from: Where, to: Where): Step => conversion(writtenTime(time), from, to);
  const groups = FORMS.map((form) => form.exec(marked)?.groups).find(Boolean);
  if (groups) return both(groups.from ?? '', groups.to ?? '', convert);

  const words = DIRECT.exec(marked)?.[1]?.split(' ') ?? [];
  for (const [cut, word] of [...words.entries()].reverse()) {
    if (!/^(in|to|into|for|here|my)$/.test(word)) continue;
    const step = both(words.slice(0, cut).join(' '), words.slice(cut).join(' '), convert);
    if (step) return step;
  }
  // "3 pm Tokyo time" is Tokyo's, and is wanted in the user's own.
  return both(words.join(' '), '', convert);
};

function both(first: string, second: string, use: (a: Where, b: Where) => Step): Step | undefined {
  const [a, b] = [first, second].map(whereIs);
  return a && b && (a.zone ?? b.zone) ? use(a, b) : undefined;
}

function whereIs(words: string): Where | undefined {
  const name = tidy(words.replace(/^ ?(in|to|into|for|from)\b|\b(time|timezone|be)\b/g, ''));
  return /^(|here|my|me|mine|local|my local)$/.test(name) ? {} : placeNamed(name);
}

const spokenPlace = ({ name, largestCity = name }: Where): string =>
  largestCity ? `in ${largestCity}` : 'here';

function conversion(at: string, from: Where, to: Where): Step {
  const args = { at, fromTimezone: from.zone, timezone: to.zone };
  return call(TOOL, args, datetimeResult, ({ iso, timezone, from: start = { iso, timezone } }) => {
    const instant = Date.parse(iso);
    const day = spokenDay(iso.slice(0, 10), start.iso.slice(0, 10));
    const shift = day === 'today' ? '' : day === 'yesterday' ? ' the day before' : ' the next day';
    return {
      say: `${clockTime(instant, start.timezone)} ${spokenPlace(from)} is ${clockTime(instant, timezone)}${shift} ${spokenPlace(to)}.`,
    };
  });
}

function difference(a: Where, b: Where): Step {
  const [base, other] = b.zone ? [a, b] : [b, a];
  const wallClock = (iso: string): number => Date.parse(`${iso.slice(0, 19)}Z`);
  const args = { at: '12:00', fromTimezone: base.zone, timezone: other.zone };
  return call(TOOL, args, datetimeResult, ({ iso, from }) => {
    const seconds = (wallClock(iso) - wallClock(from?.iso ?? iso)) / 1000;
    const gap = `${spokenDuration(Math.abs(seconds))} ${seconds > 0 ? 'later' : 'earlier'} than`;
    return {
      say: capitalised(
        `${spokenPlace(other)} it’s ${seconds === 0 ? 'the same time as' : gap} ${spokenPlace(base)}.`,
      ),
    };
  });
}
