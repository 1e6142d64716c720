import { PhraseModel } from '../../speech/phrase-model';
import type { Steering } from '../../speech/recognizer';
import { durationIn } from './durations';
import { withoutLeadIn } from './place-in-request';
import { placeNamed } from './places';
import { spokenPhrases } from './spoken-phrases';
import { dayIn, timeOfDayIn } from './time-of-day';
import { understand } from './understand';
import { utteranceOf } from './wording';

let made: { home: string; model: PhraseModel } | undefined;

/** Steers a weak recognizer toward what the built-in commands understand. `home` is the user's town. */
export function steeringForCommands(home: string): Steering {
  if (made?.home !== home) made = { home, model: new PhraseModel(spokenPhrases(home)) };
  const stepFor = (text: string) => understand(text, { now: () => new Date(), home: () => home });
  return {
    model: made.model,
    choose(free, steered) {
      const step = stepFor(free);
      // A query or a memory may have any words in it, and steering would bend them toward commands.
      const isOpenText =
        typeof step === 'object' && 'args' in step && (step.args.query ?? step.args.text);
      if (isOpenText || steered === '') return free;
      if (stepFor(steered)) return steered;
      return !step && isFollowUp(steered) ? steered : free;
    },
  };
}

/** "Five minutes", "in Oslo" or "divide that by two" is no command alone, but may follow on from one. */
function isFollowUp(heard: string): boolean {
  const text = withoutLeadIn(utteranceOf(heard).text);
  const undated = dayIn(text, new Date())?.rest ?? text;
  return (
    durationIn(text)?.rest === '' ||
    placeNamed(text) !== undefined ||
    /^(at ?)?@?( in the \w+)?$/.test(timeOfDayIn(undated)?.marked ?? undated) ||
    /^(the \w+ 1|(cancel|pause|resume) (it|that)|(multiply|divide) that by \d+)$/.test(text)
  );
}
