/** Alarms and reminders for a time of day. */
import { dayOf } from '../../../shared/settings/cost';
import { addDays, dateNamed, WEEKDAYS, type Weekday } from '../../../shared/tools/days';
import { timerResult } from '../../../shared/tools/results';
import { durationIn, spokenDuration } from './durations';
import { call, type Command, type Context, type Step } from './step';
import { dayIn, repeatIn, timeOfDayIn, writtenTime, type TimeOfDay } from './time-of-day';
import { orUndo } from './timer-changes';
import { strangeWords, tidy, vocabulary } from './wording';

const TOOL = 'timer';
/** The tool's own limit. */
const MAX_LABEL_CHARS = 100;
const ASKS = /\b(alarm|(?<=\b(a|set) )reminder|timer|(alert|remind|wake|ping|get) me)\b/;
const WORDS = vocabulary(
  '@ alarm reminder timer set setting setup create make put add schedule new another my alert remind wake ping go off ring around morning afternoon evening night sharp repeating recurring called named labelled labeled',
);
const PART_OF_DAY = /\b(in the |this |at )?(morning|afternoon|evening|night)\b/g;
/** What the reminder is for, which may have any words in it. */
const PURPOSE = /\b(to|about|that) (?!set|wake|be\b|make|create)[a-z].*/;
/** As in "movie night", where it does not say when. */
const PART_OF_NAME =
  /(?<!\b(in the|this|at|tomorrow|every|each|\w*days?|weekends?|\d\w*|[ap] ?m|o?clock) )\b(morning|afternoon|evening|night)\b/g;

export const alarms: Command = ({ text }, context) => {
  const head = text.replace(PURPOSE, '');
  if (!ASKS.test(head) || /\b(not|never|what|when|how|which|did)\b|^(is|are|do)\b/.test(head))
    return undefined;
  return interval(text) ?? alarm(text, context, true);
};

/** "Remember to call Mum at five" is a reminder, and no fact to keep. Gives it in the usual words. */
export function asReminder(text: string): string | undefined {
  if (!text.startsWith('remember to ')) return undefined;
  const saysWhen = timeOfDayIn(text) ?? durationIn(text)?.before.endsWith(' in ');
  return saysWhen ? text.replace('remember', 'remind me') : undefined;
}

/** "Remind me every hour to stretch". */
function interval(text: string): Step | undefined {
  const every = durationIn(text.replace(/\bevery (?=hour|minute)/, 'every 1 '));
  if (!every?.before.endsWith('every ') || timeOfDayIn(every.rest)) return undefined;
  const label = labelIn(tidy(every.rest.replace(/\bevery\b/, '')));
  if (label === undefined) return undefined;
  if (every.seconds < 60) return { say: 'I can repeat a reminder once a minute at most.' };
  return call(TOOL, { action: 'set', everySeconds: every.seconds, label }, timerResult, (result) =>
    orUndo(
      `I’ll remind you every ${spokenDuration(every.seconds).replace(/^1 (?=\w+$)/, '')}.`,
      result,
    ),
  );
}

function alarm(said: string, context: Context, mayAsk: boolean): Step | undefined {
  // Capitals keep such a word from the patterns, which read lower case.
  const text = said.replace(PURPOSE, (purpose) =>
    purpose.replace(PART_OF_NAME, (word) => word.toUpperCase()),
  );
  const now = context.now();
  const repeating = repeatIn(text);
  const dated = dayIn(repeating?.rest ?? text, now);
  const rest = dated?.rest ?? repeating?.rest ?? text;
  const time = timeOfDayIn(rest);
  // "In twenty minutes" and "in three days" are a timer's.
  const length = durationIn(time?.marked ?? text);
  if (length && (!time || /\b(in|before|after)\b/.test(length.rest))) return undefined;
  const label = labelIn(
    tidy(
      (time?.marked ?? rest)
        .replace(/\b((at|for|by) )?((about|around) )?@|@/, ' ')
        .replace(PART_OF_DAY, ' '),
    ),
  )?.toLowerCase();
  if (label === undefined || (/\btimer\b/.test(text) && !time?.isSure && !text.includes(' at ')))
    return undefined;

  if (!time) {
    const isAsked = /\b(set|make|create|need|want|new|schedule)\b|\b(wake|remind) me\b/.test(text);
    const isQuestion = /\bremind me\b/.test(text) && !/\bremind me\b.*\bto\b/.test(text);
    if (!mayAsk || !isAsked || isQuestion) return undefined;
    return { say: 'For what time?', tool: TOOL, answer: whenAnswer(said, label) };
  }
  const isWaking = /\b(wake|get) me\b/.test(text) || (text.includes('alarm') && label === '');
  const hours = hourMeant(
    time,
    isWaking,
    Boolean(dated ?? repeating) && dated?.day !== 'today',
    now,
  );
  // A night's small hours are on the next day's date. "At night" after a day may mean either.
  const isNextDay =
    hours < 5 &&
    (dated?.day === 'today' ? /\bnight\b/.test(rest) : /(tomorrow|days?) night\b/.test(text));
  const args = {
    action: 'set',
    at: writtenTime({ ...time, hours }),
    day: dated && isNextDay ? dayAfter(dated.day, now) : dated?.day,
    repeat: isNextDay ? repeating?.repeat.map(weekdayAfter) : repeating?.repeat,
    label,
  };
  return call(TOOL, args, timerResult, (result) => {
    const when = result.timers[0]?.when ?? '';
    const say = label
      ? `I’ll remind you ${when}: ${label}.`
      : `Alarm set for ${when.replace(/^on /, '')}.`;
    return orUndo(say, result);
  });
}

/** Undefined for tonight, whose small hours may have begun: the tool takes the next such time. */
function dayAfter(day: string, now: Date): string | undefined {
  if (day === 'today') return undefined;
  // A date that does not exist is left for the tool to refuse.
  return day.includes(' ') ? day : addDays(dateNamed(day, dayOf(now)), 1);
}

function weekdayAfter(day: Weekday): Weekday {
  return WEEKDAYS[WEEKDAYS.indexOf(day) + 1] ?? 'sunday';
}

/** Reads the turn after "For what time?", which may also be a length of time. */
function whenAnswer(request: string, label: string): Command {
  return ({ text }, context) => {
    const delay = durationIn(text);
    if (!delay) {
      const isTime =
        timeOfDayIn(dayIn(repeatIn(text)?.rest ?? text, context.now())?.rest ?? text) ??
        timeOfDayIn(text);
      return isTime && !ASKS.test(text)
        ? alarm(`at ${text} ${request}`, context, false)
        : undefined;
    }
    if (!/^(in|for|after)?( from now)?$/.test(delay.rest)) return undefined;
    return call(TOOL, { action: 'set', seconds: delay.seconds, label }, timerResult, (result) =>
      orUndo(`I’ll remind you in ${spokenDuration(delay.seconds)}.`, result),
    );
  };
}

/** Undefined when words are left that are neither the request nor what it is for. */
function labelIn(text: string): string | undefined {
  const [, head = text, label = ''] =
    /^(.*?\b(?:alarm|reminder|timer|(?:alert|remind|wake|ping) me)\b.*?) (?:to|about|that|of|for|called|named|labell?ed) (.+)$/.exec(
      text,
    ) ?? [];
  if (strangeWords(head, WORDS).length > 0 || label.length > MAX_LABEL_CHARS) return undefined;
  return strangeWords(label, WORDS).length > 0 ? label : '';
}

/** A bare hour is the next one on the clock. On another day, it is the one that people mean by it. */
function hourMeant(time: TimeOfDay, isWaking: boolean, isOtherDay: boolean, now: Date): number {
  if (time.isSure) return time.hours;
  const early = time.hours % 12;
  if (isOtherDay) return early >= (isWaking ? 4 : 7) ? early : early + 12;
  const minutesNow = now.getHours() * 60 + now.getMinutes();
  const wait = (hours: number): number => (hours * 60 + time.minutes - minutesNow + 1439) % 1440;
  // Nobody wants a reminder at four in the morning, unless they are up then already.
  if (!isWaking && early < 6 && wait(early) > 180) return early + 12;
  return wait(early) < wait(early + 12) ? early : early + 12;
}
