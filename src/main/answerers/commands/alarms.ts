/** Alarms and reminders for a time of day. */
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

export const alarms: Command = ({ text }, context) => {
  // What the reminder is for may have any words in it.
  const head = text.replace(/\b(to|about|that) (?!set|wake|be\b|make|create)[a-z].*/, '');
  if (!ASKS.test(head) || /\b(not|never|what|when|how|which|did)\b|^(is|are|do)\b/.test(head))
    return undefined;
  return interval(text) ?? alarm(text, context, true);
};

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

function alarm(text: string, context: Context, mayAsk: boolean): Step | undefined {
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
  );
  if (label === undefined || (/\btimer\b/.test(text) && !time?.isSure && !text.includes(' at ')))
    return undefined;

  if (!time) {
    const isAsked = /\b(set|make|create|need|want|new|schedule)\b|\b(wake|remind) me\b/.test(text);
    const isQuestion = /\bremind me\b/.test(text) && !/\bremind me\b.*\bto\b/.test(text);
    if (!mayAsk || !isAsked || isQuestion) return undefined;
    return { say: 'For what time?', tool: TOOL, answer: whenAnswer(text, label) };
  }
  const isWaking = /\b(wake|get) me\b/.test(text) || (text.includes('alarm') && label === '');
  const hours = hourMeant(
    time,
    isWaking,
    Boolean(dated ?? repeating) && dated?.day !== 'today',
    now,
  );
  // Tonight's small hours are on tomorrow's date.
  const day =
    dated?.day === 'today' && /\bnight\b/.test(rest) && hours < 5 ? undefined : dated?.day;
  const args = {
    action: 'set',
    at: writtenTime({ ...time, hours }),
    day,
    repeat: repeating?.repeat,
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
