/** Asking after the timers and alarms that are set, and changing them. */
import { timerResult, type TimerResult } from '../../../shared/tools/results';
import { durationIn, spokenDuration } from './durations';
import { call, type Command, type SayStep, type Step } from './step';
import { timeOfDayIn } from './time-of-day';
import { capitalised, counted, listed, strangeWords, tidy, vocabulary } from './wording';

type Timer = TimerResult['timers'][number];

interface Change {
  action: 'cancel' | 'pause' | 'resume' | 'add';
  seconds?: number;
}

const TOOL = 'timer';
const THING = /\b(timers?|countdowns?|alarms?|reminders?)\b/;
const WORDS = vocabulary(
  '@ timer timers countdown countdowns alarm alarms reminder reminders my all both every everything them one 1 cancel stop delete remove clear kill end turn off dismiss rid list running active set left remaining remains time long longer many minutes seconds until till before goes go done still status has pause hold resume unpause continue restart add extend put by more extra another when next morning evening',
);
export const CANCEL =
  /\b(cancel|stop|delete|remove|clear|kill|end|dismiss|get rid of|turn (\w+ ){0,3}off)\b/;
const LIST =
  /\b(list|left|remaining|remains|status|running|active|longer|timers|alarms|reminders|check|how (long|much))\b|^(is|are|do i have)\b|^(when|what time) is (my|the)\b/;
const PAST_TENSE = { cancel: 'cancelled', pause: 'paused', resume: 'resumed' };

export const timerChanges: Command = ({ text }) => {
  if (/^how (much (time|longer)|long) (is |do i have )?(left|remaining|to go)$/.test(text))
    return list('timer');
  const bare = changeOfIt(text, true);
  if (bare) return change('', bare);
  if (/^snooze\b/.test(text)) return snooze(text);
  if (
    !THING.test(text) ||
    /\b(not|never|remind me|(and|then) (what|tell|how|set|start))\b/.test(text)
  )
    return undefined;

  const head = text.split(THING)[0] ?? '';
  const added = addedTime(text);
  if (added) return change(added.rest, { action: 'add', seconds: added.seconds });
  const isSetting =
    /^(?!is|are|do|how (long|much|many)|what|when|which).*\b(set|start|create|make|begin)\b/;
  if (isSetting.test(CANCEL.test(head) ? head : text) || nameIn(text).split(' ').length > 4)
    return undefined;
  if (/\b(restart|reset|change)\b/.test(head)) {
    return { say: 'I can pause it, add time to it, or cancel it and set a new one.', tool: TOOL };
  }
  const action = /\b(resume|unpause|continue)\b/.test(head)
    ? 'resume'
    : /\bpause\b/.test(head)
      ? 'pause'
      : CANCEL.test(head) || /^(timer|alarm) (off|stop|cancel)$/.test(text)
        ? 'cancel'
        : undefined;
  // It cannot be done later, nor for a while.
  const isPutOff =
    /\b(in|after) [\d(]/.test(text) || (action === 'pause' && /\bfor [\d(]/.test(text));
  if (action) return isPutOff || /timer at \d/.test(text) ? undefined : change(text, { action });
  return LIST.test(text) ? list(text) : undefined;
};

/** A change that does not say to what. Without a timer just set, "cancel it" could mean anything. */
function changeOfIt(text: string, isAlone: boolean): Change | undefined {
  const added = addedTime(text);
  if (added && /^(add|extend it by)( another| more| extra)?( to (it|that))?$/.test(added.rest))
    return { action: 'add', seconds: added.seconds };
  if (isAlone) return undefined;
  if (/^(cancel|stop|undo) (it|that)$/.test(text)) return { action: 'cancel' };
  const action = /^(pause|resume)( it| that)?$/.exec(text)?.[1];
  return action === 'pause' || action === 'resume' ? { action } : undefined;
}

function addedTime(text: string): { seconds: number; rest: string } | undefined {
  if (!/^(add|put|extend)\b/.test(text)) return undefined;
  const plain = text
    .replace(/\banother (?=minute|hour)/, '1 ')
    .replace(/\b(more|extra) (?=second|minute|hour)/, '');
  // In "extend the 5 minute timer by 2 minutes" the first length is a name.
  const at = text.startsWith('extend') ? plain.lastIndexOf(' by ') + 1 : 0;
  const duration = durationIn(plain.slice(at));
  const rest = tidy(plain.slice(0, at) + (duration?.rest ?? ''));
  // "Add a 5 minute timer" and "put 5 minutes on the timer" ask for a new one.
  const isOnto = text.startsWith('put')
    ? /\b(more|extra|another)\b.* on /.test(text)
    : /^extend|^add( another| an)?( (to|on|onto)\b|$)/.test(rest);
  return duration && isOnto ? { seconds: duration.seconds, rest } : undefined;
}

/** The reply to setting or changing one. The next turn can go on with "cancel that" or "pause it". */
export function orUndo(say: string, { timers: [timer] }: TimerResult): SayStep {
  return {
    say,
    answer({ text }) {
      const wanted = changeOfIt(text, false);
      return timer && wanted && applyToEach([timer], [], wanted);
    },
  };
}

function snooze(text: string): Step | undefined {
  const duration = durationIn(text.replace(/\bmore (?=minute)/, ''));
  if (
    !/^snooze( (it|that|(the |my )?(alarm|timer|reminder)))?( for| by)?( another)?$/.test(
      duration?.rest ?? text,
    )
  )
    return undefined;
  return call(TOOL, { action: 'snooze', seconds: duration?.seconds }, timerResult, (result) =>
    orUndo(`Snoozed for ${spokenDuration(result.timers[0]?.secondsLeft ?? 0)}.`, result),
  );
}

/** A timer with no name goes by its length, as in "5 minute". */
export function labelOf(seconds: number): string {
  return spokenDuration(seconds).replace(/s\b|,| and/g, '');
}

function nameIn(text: string): string {
  const duration = durationIn(text);
  const words = strangeWords(duration?.rest ?? timeOfDayIn(text)?.marked ?? text, WORDS).join(' ');
  return words || (duration ? labelOf(duration.seconds) : '');
}

/** The ones that the words pick out, by name, by time of day, and by "timer" or "alarm". */
function meant(text: string, all: Timer[]): Timer[] {
  const name = nameIn(text);
  const time = timeOfDayIn(text);
  const cycle = time?.isSure ? 24 : 12;
  const onTime = all.filter(({ dueAt }) => {
    const due = new Date(dueAt);
    return (
      !time || (due.getHours() % cycle === time.hours % cycle && due.getMinutes() === time.minutes)
    );
  });
  if (name === '') {
    // A reminder "in ten minutes" is a timer with a name of its own.
    if (text.includes('reminder')) return onTime.filter(({ label }) => /^\D/.test(label));
    if (!THING.test(text)) return onTime;
    return onTime.filter(({ isAlarm = false }) => isAlarm === text.includes('alarm'));
  }
  const exact = onTime.filter(({ label }) => label.toLowerCase() === name);
  const has = ({ label }: Timer): boolean =>
    name.split(' ').every((word) => label.toLowerCase().split(' ').includes(word));
  return exact.length > 0 || /\d/.test(name) ? exact : onTime.filter(has);
}

function titleOf({ label, isAlarm, when = '' }: Timer): string {
  if (!isAlarm) return tidy(`the ${label} timer`);
  return label
    ? `the ${label.replace(/^(the|my|an?) /, '')} reminder`
    : `the alarm for ${when.replace(/^on /, '')}`;
}

function stateOf(timer: Timer): string {
  const { label, isAlarm, when, pausedAt, secondsLeft } = timer;
  if (!isAlarm) {
    return `${titleOf(timer)} ${pausedAt ? 'is paused with' : 'has'} ${spokenDuration(secondsLeft)} left`;
  }
  if (pausedAt) return `${titleOf(timer)} is paused`;
  return `${label ? titleOf(timer) : 'an alarm'} rings ${when ?? ''}`;
}

function withTimers(text: string, use: (found: Timer[]) => Step, ifNone?: Step): Step {
  return call(TOOL, { action: 'list' }, timerResult, ({ timers: all }) => {
    const found = meant(text, all);
    if (found.length > 0) return use(found);
    if (all.length === 0 && ifNone) return ifNone;
    const kind = /alarm|reminder/.exec(text)?.[0] ?? 'timer';
    if (all.length === 0) return { say: `No ${kind} is ${kind === 'timer' ? 'running' : 'set'}.` };
    return {
      say: `There is no ${nameIn(text) || 'such'} ${kind}. You have ${listed(all.map(titleOf))}.`,
    };
  });
}

function list(text: string): Step {
  return withTimers(text, (found) => ({ say: `${capitalised(listed(found.map(stateOf)))}.` }));
}

function change(text: string, wanted: Change): Step {
  const { action } = wanted;
  const isAll =
    /\b(all|both|every|timers|alarms|reminders)\b/.test(text) && !/\b(1|any) of\b/.test(text);
  const choose = (matches: Timer[]): Step => {
    const fitting = matches.filter(({ pausedAt }) =>
      action === 'resume' ? pausedAt : action !== 'pause' || !pausedAt,
    );
    const found = fitting.length > 0 ? fitting : matches;
    if (isAll || found.length === 1) return applyToEach(found, [], wanted);
    return {
      say: `${capitalised(listed(found.map(stateOf)))}. Which one shall I ${action === 'add' ? 'add to' : action}?`,
      answer({ text: reply }) {
        if (/^(cancel )?(all|both)( of them)?$/.test(reply)) return applyToEach(found, [], wanted);
        if (LIST.test(reply) || /\b(set|start)\b/.test(reply)) return undefined;
        const place = /^(?:the )?(1st|second|3rd|last)(?: 1| timer| alarm)?$/.exec(reply)?.[1];
        const chosen = place
          ? [found.at(['last', '1st', 'second', '3rd'].indexOf(place) - 1) ?? []].flat()
          : meant(reply.replace(/(?<=\w )1$/, ''), found);
        return chosen.length === 1 ? applyToEach(chosen, [], wanted) : undefined;
      },
    };
  };
  return withTimers(
    text || 'timer',
    choose,
    action === 'add' ? addToRung(text, wanted) : undefined,
  );
}

/** The list leaves out one that has just rung, to which the tool can still add. */
function addToRung(text: string, wanted: Change): Step {
  return call(TOOL, { ...wanted, label: nameIn(text) }, timerResult, (result) =>
    orUndo(`Now ${listed(result.timers.map(stateOf))}.`, result),
  );
}

function applyToEach([next, ...rest]: Timer[], done: Timer[], wanted: Change): Step {
  const { action } = wanted;
  if (next) {
    return call(TOOL, { ...wanted, id: next.id }, timerResult, ({ timers }) =>
      applyToEach(rest, [...done, ...(action === 'cancel' ? [next] : timers)], wanted),
    );
  }
  const kind = done.every(({ isAlarm }) => isAlarm) ? 'alarm' : 'timer';
  const what = done.length > 2 ? counted(done.length, kind) : listed(done.map(titleOf));
  const say =
    action === 'add' ? `Now ${listed(done.map(stateOf))}.` : `I ${PAST_TENSE[action]} ${what}.`;
  return action === 'cancel' || done.length > 1
    ? { say }
    : orUndo(say, { message: '', timers: done });
}
