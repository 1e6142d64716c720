/** Setting a timer for a length of time. */
import { MAX_TIMER_SECONDS } from '../../../shared/limits';
import { timerResult } from '../../../shared/tools/results';
import { durationIn, spokenDuration } from './durations';
import { NUMBER } from './numbers';
import { call, type Command, type Step } from './step';
import { CANCEL, labelOf, orUndo } from './timer-changes';
import { capitalised, strangeWords, vocabulary } from './wording';

const TOOL = 'timer';
const TIMER = /\b(timers?|countdowns?)\b/;
const SET_WORDS = vocabulary(
  'timer countdown alarm set setting setup start started starting begin create make put add run new another must should help go off going ring beep buzz sound from after when once time long lasting last lasts my quick turn activate initiate program schedule use stop end ends alert notify remind reminder warn wake ping has been passed elapsed over gone by count called named labelled labeled',
);
/** Ways to ask for one without the word. */
const IMPLIED =
  /\b(alarm|(?<=\ba )reminder|(alert|notify|remind|warn|wake|ping|tell|time) me|let me know|(set|start) (a|the) time)\b/;

export const timers: Command = ({ text: said }) => {
  const text = said.replace(/\ba (second|2nd)(?= timer)|\(1\/[3-6]\)(?= timer)/, 'another');
  const duration = durationIn(text);
  if (!TIMER.test(text)) return implied(text);
  if (/\b(not|never|(and|then) (what|tell|how))\b|^what is a timer$/.test(text)) return undefined;

  const isSetting =
    /^(?!is|are|do|how (long|much|many)|what|which).*\b(set|start|create|make|begin)\b/.test(text);
  // What `timerChanges` would not do, such as cancelling later, must not set one instead.
  if (CANCEL.test(text.split(TIMER)[0] ?? '') || /\b(pause|resume|extend|left)\b/.test(text))
    return undefined;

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
  if (!duration) return undefined;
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
  if (!(seconds >= 1 && seconds <= MAX_TIMER_SECONDS)) {
    return { ...askHowLong(label), say: 'A timer can run from 1 second to 30 days. For how long?' };
  }
  const args = { action: 'set', seconds, label: label || labelOf(seconds) };
  return call(TOOL, args, timerResult, (result) =>
    orUndo(`${capitalised(`${label} timer`.trim())} set for ${spokenDuration(seconds)}.`, result),
  );
}
