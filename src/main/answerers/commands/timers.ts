import { timerResult, type TimerResult } from '../../../shared/tools/results';
import { durationIn, spokenDuration } from './durations';
import { NUMBER } from './numbers';
import { call, type Command, type Step } from './step';
import { capitalised, counted, listed, strangeWords, tidy, vocabulary } from './wording';

type Timer = TimerResult['timers'][number];

const TOOL = 'timer';
/** The tool's own limit. */
const MAX_SECONDS = 30 * 86_400;
const TIMER = /\b(timers?|countdowns?)\b/;
const SET_WORDS = vocabulary(
  'timer countdown alarm set setting setup start started starting begin create make put run new another must should help go off going ring beep buzz sound from after when once time long lasting last lasts my quick turn activate initiate program schedule use stop end ends alert notify remind reminder warn wake ping has been passed elapsed over gone by count called named labelled labeled',
);
const MANAGE_WORDS = vocabulary(
  'timer timers countdown countdowns my all both every everything them one 1 cancel stop delete remove clear kill end turn off dismiss rid list running active set left remaining remains time long longer many minutes seconds until till before goes go done still status has',
);
const CANCEL =
  /\b(cancel|stop|delete|remove|clear|kill|end|dismiss|get rid of|turn (\w+ ){0,3}off)\b/;
const LIST =
  /\b(list|left|remaining|remains|status|running|active|longer|timers|check|how (long|much))\b|^(is|are|do i have)\b/;
const CHANGE = /\b(pause|resume|restart|reset|extend|add|change|snooze)\b/;
/** Ways to ask for one without the word. */
const IMPLIED =
  /\b(alarm|(?<=\ba )reminder|(alert|notify|remind|warn|wake|ping|tell|time) me|let me know|(set|start) (a|the) time)\b/;

export const timers: Command = ({ text: said }) => {
  const text = said.replace(/\ba (second|2nd)(?= timer)|\(1\/[3-6]\)(?= timer)/, 'another');
  if (/^how (much (time|longer)|long) (is |do i have )?(left|remaining|to go)$/.test(text))
    return list('');
  const duration = durationIn(text);
  if (!TIMER.test(text)) return implied(text);
  if (/\b(not|never|(and|then) (what|tell|how))\b|^what is a timer$/.test(text)) return undefined;

  const isSetting =
    /^(?!is|are|do|how (long|much|many)|what|which).*\b(set|start|create|make|begin)\b/.test(text);
  const head = text.split(TIMER)[0] ?? '';
  if (!isSetting && CHANGE.test(head)) {
    return {
      say: 'I can’t pause or change a timer. I can cancel it and set a new one.',
      tool: TOOL,
    };
  }
  if (
    CANCEL.test(head) ||
    (!isSetting && (LIST.test(text) || /^timer (off|stop|cancel)$/.test(text)))
  ) {
    const isCancel = CANCEL.test(head) || !LIST.test(text);
    // "Cancel it and set another" is two requests, and half of it would mislead.
    if (isSetting && /\b(and|then)\b/.test(text)) return undefined;
    if (isCancel && /\b(in|after|at) [\d(]/.test(text)) return undefined;
    const name = nameIn(text);
    if (name.split(' ').length > 4) return undefined;
    const isAll = /\b(all|both|every|timers)\b/.test(text) && !/\b(1|any) of\b/.test(text);
    return isCancel ? cancel(name, isAll) : list(name);
  }

  const rest = duration?.rest ?? text;
  const label = labelIn(rest);
  const strange = strangeWords(rest.replace(label, ''), SET_WORDS);
  if (strange.length === 0) return duration ? set(duration.seconds, label) : askHowLong(label);
  const bare =
    !duration && strange.length === 1 && new RegExp(`^${NUMBER}$`).exec(strange[0] ?? '');
  if (bare) return askHowLong(label, bare[0]);
  const isAsked = isSetting || /^timer\b/.test(text) || duration !== undefined;
  return isAsked ? askHowLong(label) : undefined;
};

function implied(text: string): Step | undefined {
  // What the reminder is for may itself be to stop something.
  const isCancel = CANCEL.test(text.replace(/\bremind me\b.*/, ''));
  if (!IMPLIED.test(text) || /\b(not|never)\b/.test(text) || isCancel) return undefined;
  const duration = durationIn(text);
  if (!duration) {
    const say = 'I can’t set an alarm for a time of day, but I can set a timer. For how long?';
    return /\b(set|make|create|need|want)\b.*\balarm\b|\bwake me\b/.test(text)
      ? { ...askHowLong(''), say }
      : undefined;
  }
  const label =
    /\bremind(?: me|er)\b.*?\b(?:to|(?<!in )about|that) (?:the |my )?([a-z ]{1,40}?)(?: in| after)?(?: about)?(?: from now)?$/.exec(
      duration.rest,
    )?.[1] ?? '';
  // In "to run for 30 minutes" and "to leave 10 minutes after lunch" the length is not a delay.
  if (
    label &&
    !/\b(in|after|reminder for)( about)? $/.test(duration.before) &&
    !/\bfrom now\b/.test(text)
  )
    return undefined;
  const isPlain = strangeWords(duration.rest.replace(label, ''), SET_WORDS).length === 0;
  const isDelay =
    /\b(in|after|when|for|once|alarm|from now)\b/.test(text) &&
    !/\b(what|how|every|before)\b/.test(text);
  return isPlain && isDelay ? set(duration.seconds, label) : undefined;
}

function labelIn(text: string): string {
  const after =
    /\b(?:called|named|labell?ed|for|to)(?: (?:for|the|my|an?|to))* ([a-z ]{1,40}?)(?: for| of| in| after)?$/.exec(
      text.replace(/.*?\b(timer|countdown)\b/, ''),
    )?.[1];
  const before = /\b(?:^|an? |the |my |another )((?:[a-z]+ ){1,3})(?:timer|countdown)\b/.exec(
    text.replace(/.*\b(an?|the|my|set|start) /, ''),
  )?.[1];
  const label = [after, before && strangeWords(before, SET_WORDS).join(' ')].find(
    (each) => each && strangeWords(each, SET_WORDS).length > 0,
  );
  // These are a length of time that was not understood.
  const isTime =
    /\b(seconds?|minutes?|hours?|days?|months?|years?|few|couple|while|noon|midnight|tomorrow|tonight|morning|timers?|minus|plus|less|times)\b/;
  return label && !isTime.test(label) ? label : '';
}

function askHowLong(label: string, number?: string): Step {
  return {
    say: number ? `${number} seconds, minutes or hours?` : 'For how long?',
    tool: TOOL,
    answer({ text }) {
      const duration = durationIn(text) ?? (number ? durationIn(`${number} ${text}`) : undefined);
      if (new RegExp(`^(for )?${NUMBER}$`).test(text))
        return askHowLong(label, text.replace('for ', ''));
      const isPlain =
        duration && strangeWords(duration.rest, SET_WORDS).length === 0 && !/\bwhat\b/.test(text);
      return isPlain ? set(duration.seconds, label) : undefined;
    },
  };
}

function set(seconds: number, label: string): Step {
  if (!(seconds >= 1 && seconds <= MAX_SECONDS)) {
    return { ...askHowLong(label), say: 'A timer can run from 1 second to 30 days. For how long?' };
  }
  const args = { action: 'set', seconds, label: label || labelOf(seconds) };
  return call(TOOL, args, timerResult, () => ({
    say: `${capitalised(`${label} timer`.trim())} set for ${spokenDuration(seconds)}.`,
    otherwise: ({ text }) =>
      /^(cancel|stop|undo) (it|that)$/.test(text) ? cancel(args.label, false) : undefined,
  }));
}

/** A timer with no name goes by its length, as in "5 minute". */
function labelOf(seconds: number): string {
  return spokenDuration(seconds).replace(/s\b|,| and/g, '');
}

function nameIn(text: string): string {
  const duration = durationIn(text);
  const words = strangeWords(duration?.rest ?? text, MANAGE_WORDS).join(' ');
  return words || (duration ? labelOf(duration.seconds) : '');
}

function named(name: string, all: Timer[]): Timer[] {
  const exact = all.filter(({ label }) => label.toLowerCase() === name);
  const has = ({ label }: Timer): boolean =>
    name.split(' ').every((word) => label.toLowerCase().split(' ').includes(word));
  if (name === '') return all;
  return exact.length > 0 || /\d/.test(name) ? exact : all.filter(has);
}

const titleOf = ({ label }: Timer): string => tidy(`the ${label} timer`);
const stateOf = (timer: Timer): string =>
  `${titleOf(timer)} has ${spokenDuration(timer.secondsLeft)} left`;

function withTimers(name: string, use: (found: Timer[]) => Step): Step {
  return call(TOOL, { action: 'list' }, timerResult, ({ timers: all }) => {
    const found = named(name, all);
    if (found.length > 0) return use(found);
    if (all.length === 0) return { say: 'No timer is running.' };
    return { say: `There is no ${name} timer. You have ${listed(all.map(titleOf))}.` };
  });
}

function list(name: string): Step {
  return withTimers(name, (found) => ({ say: `${capitalised(listed(found.map(stateOf)))}.` }));
}

function cancel(name: string, isAll: boolean): Step {
  return withTimers(name, (found) => {
    if (isAll || found.length === 1) return cancelEach(found, found);
    return {
      say: `${capitalised(listed(found.map(stateOf)))}. Which one shall I cancel?`,
      answer({ text }) {
        if (/^(cancel )?(all|both)( of them)?$/.test(text)) return cancelEach(found, found);
        if (LIST.test(text) || /\b(set|start)\b/.test(text)) return undefined;
        const place = /^(?:the )?(1st|second|3rd|last)(?: 1| timer)?$/.exec(text)?.[1];
        const chosen = place
          ? [found.at(['last', '1st', 'second', '3rd'].indexOf(place) - 1) ?? []].flat()
          : named(nameIn(text), found);
        return chosen.length === 1 ? cancelEach(chosen, chosen) : undefined;
      },
    };
  });
}

function cancelEach([next, ...rest]: Timer[], all: Timer[]): Step {
  if (next)
    return call(TOOL, { action: 'cancel', id: next.id }, timerResult, () => cancelEach(rest, all));
  const what = all.length > 2 ? counted(all.length, 'timer') : listed(all.map(titleOf));
  return { say: `I cancelled ${what}.` };
}
