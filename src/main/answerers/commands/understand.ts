import { alarms, asReminder } from './alarms';
import { arithmetic } from './arithmetic';
import { clipboard } from './clipboard';
import { date } from './date';
import { documents, plainSearch, web } from './look-up';
import { memory } from './memory';
import type { Command, Context, SayStep, Step } from './step';
import { time } from './time';
import { timeZones } from './time-zones';
import { timerChanges } from './timer-changes';
import { timers } from './timers';
import { units } from './units';
import { weather } from './weather';
import { utteranceOf } from './wording';

/** No command is longer, and the patterns stay quick. */
const MAX_REQUEST_CHARS = 600;

const rememberTo: Command = (said, context) => {
  const text = asReminder(said.text);
  if (!text) return undefined;
  return alarms({ ...said, text }, context) ?? timers({ ...said, text }, context);
};

/** A search that says where to look comes first, whatever it is for. */
const COMMANDS: Command[] = [
  documents,
  web,
  rememberTo,
  memory,
  clipboard,
  timeZones,
  time,
  date,
  timerChanges,
  alarms,
  timers,
  units,
  weather,
  arithmetic,
  plainSearch,
];

const REPEAT =
  /^(repeat( (that|it|yourself|what you (just )?said|the answer))?( again)?|say (that |it )?(again|1 more time|once more)|what did you (just )?say|what was that( again)?|come again|pardon( me)?|i did not (hear|catch) (that|you))$/;

/** The first step of the answer. `last` is the previous reply, which the words may follow on from. */
export function understand(
  heard: string,
  context: Context,
  last?: SayStep,
): Step | 'help' | undefined {
  if (heard.length > MAX_REQUEST_CHARS) return undefined;
  const said = utteranceOf(heard);
  const { text } = said;
  if (REPEAT.test(text)) {
    // A question that is repeated can still be answered.
    return { ...last, say: context.lastReply ?? 'I haven’t said anything yet.', isAside: true };
  }
  const answered = last?.answer?.(said, context);
  if (answered) return answered;
  if (/^(many )?(thanks|thank you|cheers)( a lot| (so|very) much)?$/.test(text))
    return { say: 'You’re welcome.' };
  if (
    /^(never ?mind|forget (it|that)|no( thanks)?|nope|nothing|none|neither|stop|cancel|yes|yeah)$/.test(
      text,
    )
  )
    return { say: 'All right.' };
  if (/^(good ?bye|bye|good night)$/.test(text)) return { say: 'Goodbye.' };
  if (text === '' && /\b(ok|okay|alright)\b/i.test(heard)) return { say: 'All right.' };
  if (
    /^(|there|good (morning|afternoon|evening)|help( me)?|what (else )?(can you do|you can do|can i (say|ask)( you)?)|(who|what) are you)$/.test(
      text,
    )
  )
    return 'help';

  for (const command of [...COMMANDS, last?.otherwise]) {
    const step = command?.(said, context);
    if (step) return step;
  }
  return undefined;
}
