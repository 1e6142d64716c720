import { datetimeResult } from '../../../shared/tools/results';
import { clockTime } from '../../../shared/tools/timer';
import { durationIn, spokenDuration } from './durations';
import { mentionIn, withoutLeadIn, type Mention } from './place-in-request';
import { placeNamed, titled, type Place } from './places';
import { call, type Command, type SayStep, type Step } from './step';
import { capitalised, vocabulary } from './wording';

const TOOL = 'current_datetime';
const WORDS = vocabulary(
  'time timezone clock watch hour minute day today moment local locally over your getting late early correct precise precisely accurate from happen idea clue reads under fall falls use uses located being used',
);
const ABOUT_TIME = /\b(time|timezone|clock)\b|\b(what|which|the|current) hour\b|\bhow late is it\b/;
/** These ask when something happens, or how long it takes. */
const ABOUT_ELSE =
  /\b(do|can|will|would|could|am) i\b(?! (get|have|know) the| in$)|\b(much|any|a|this|that|have|need|about|up|on|in) time\b|\btime (to|for|up|out)\b|\btime (do|are|will|can|would|does) (you|it|that|this) (?!have|got|be|say|show|read)|\btime is (that|this|up)\b|\btimezone (are|do) you\b/;

/** Asks the clock, and tells what `describe` makes of its reading. */
export function readClock(
  { words, place }: Mention,
  describe: (iso: string, zone: string) => string,
): Step {
  const inPlace: Command = ({ text }) => {
    const named = placeNamed(withoutLeadIn(text));
    return named && readClock({ words: text, place: named }, describe);
  };
  if (words && !place) {
    const say = `I don’t know the time zone of ${titled(words)}. Which large city or country is it near?`;
    return { say, tool: TOOL, otherwise: inPlace };
  }
  const args = place ? { timezone: place.zone } : {};
  return call(TOOL, args, datetimeResult, ({ iso, timezone }): SayStep => {
    return { say: capitalised(opening(place) + describe(iso, timezone)), otherwise: inPlace };
  });
}

function opening(place: Place | undefined): string {
  if (!place?.largestCity) return place ? `in ${place.name} ` : '';
  return `${place.name} has several time zones. In ${place.largestCity} `;
}

/** The place of a request for the time or date. Undefined when the words are about something else. */
export function clockPlace(text: string, known: Set<string>): Mention | undefined {
  const mention = mentionIn(
    text.replace(/\b(in )?my (timezone|area|location|time)\b|\bwhere i am\b/, ''),
    known,
  );
  if (!mention?.words) return mention;
  // "What time is Chicago" may be about the musical.
  const isWhere = /^(in|at|for|of|the)$/.test(mention.after ?? 'in') || /timezone/.test(text);
  if (
    mention.place &&
    (isWhere ||
      text.includes(`${mention.words} time`) ||
      /\b(now|it|time)$/.test(mention.after ?? ''))
  )
    return mention;
  const isPlain = /\b(is it|it is|current time|^time|is the time)\b/.test(text);
  return mention.after === 'in' && isPlain ? { words: mention.words } : undefined;
}

export const time: Command = ({ text }) => {
  const later = /\b(will|going to|from now|ago|is it in)\b/.test(text)
    ? durationIn(text)
    : undefined;
  const rest = later?.rest.replace(/\b(was|ago)\b/g, '') ?? text;
  if (!ABOUT_TIME.test(rest) || ABOUT_ELSE.test(rest)) return undefined;
  const mention = clockPlace(rest, WORDS);
  if (!mention) return undefined;

  if (later) {
    const isPast = /\bago\b/.test(text);
    return readClock(mention, (iso, zone) => {
      const then = clockTime(Date.parse(iso) + later.seconds * (isPast ? -1000 : 1000), zone);
      const span = spokenDuration(later.seconds);
      return isPast ? `it was ${then} ${span} ago.` : `it will be ${then} in ${span}.`;
    });
  }
  const wantsZone = /timezone/.test(text) && !/\b(time|clock|hour)\b/.test(text);
  return readClock(mention, (iso, timeZone) => {
    const zone = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'long' })
      .formatToParts(Date.parse(iso))
      .find(({ type }) => type === 'timeZoneName')?.value;
    return `it’s ${clockTime(Date.parse(iso), timeZone)}${wantsZone ? `, ${zone}` : ''}.`;
  });
};
