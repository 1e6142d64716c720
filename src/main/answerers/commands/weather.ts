import { weatherResult, type WeatherResult } from '../../../shared/tools/results';
import { degrees, periodIn, spokenForecast, type Period } from './forecast';
import { mentionIn, withoutLeadIn, type Mention } from './place-in-request';
import { isInUnitedStates, placeNamed, titled } from './places';
import { call, type Command, type Context, type Step } from './step';
import { strangeWords, vocabulary } from './wording';

const TOOL = 'weather';
const SKY =
  'rain raining rainy rainfall snow snowing snowy snowfall sunny sunshine cloudy overcast windy foggy fog humid humidity storm storms stormy storming thunderstorm thunderstorms hail hailing sleet drizzle drizzling precipitation showers umbrella raincoat tornado tornadoes hurricane blizzard';
const FEEL =
  'temperature temperatures temp hot cold warm cool chilly freezing degrees wind sun clouds jacket coat sweater conditions outside outdoors uv high low forecast';
const LATER =
  'tomorrow tonight later soon next weekend week weekly hourly days hours hour afternoon evening morning night monday tuesday wednesday thursday friday saturday sunday forecast forecasts predicted prediction expect expected expecting supposed suppose chance chances likely likelihood probability outlook coming upcoming high low highs lows will going when';
const EARLIER = 'yesterday was did last';
const WORDS = vocabulary(
  `weather ${SKY} ${FEEL} ${LATER} ${EARLIER} today day few couple rest report update situation kind type sort looks doing feel feels should we bring take wear carry or over above below under around near during by local locally area my home where moment index speed level nice good bad clear dry wet very too getting still many atmospheric celsius centigrade fahrenheit kelvin shining metric imperial having has been calling call hold store shaping`,
);
const anyOf = (words: string): RegExp => new RegExp(`\\b(${words.replaceAll(' ', '|')})\\b`);
const [IS_SKY, IS_EARLIER] = [anyOf(`weather ${SKY}`), anyOf(EARLIER)];
/** These words are about the weather only in some company. */
const IS_FEEL =
  /\b(is it|it is|it( will| is going to| going to)? (be|get)|how) (\w+ )?(hot|cold|warm|cool|chilly|freezing|degrees)\b|\b(temperatures?|temp|forecasts?|uv|wind)\b|\b(it|like) .*\b(outside|outdoors)\b|\b(need|wear|bring|take) (a|my) (jacket|coat|sweater)\b|\bthe (high|low)s? (for|today|tomorrow|tonight|be|in)\b|\bconditions (in|outside)\b|\bdegrees (is it|outside)\b|\bit (be|get) \w+ degrees\b|\bsun (is )?(out|shining)\b|\bit nice out\b/;
/** These have its words, but do not ask for a report. */
const IS_REMARK =
  /^(i|it|nice|good|bad|we) (?!.*\b(need|want|would|wish)\b)|\b(make|get) it\b|\b(are|do) you (like|feel|hot|cold)\b|\bof the sun\b|\bis the sun$|\bdo you (say|spell)\b|^what (is an?|are) \w+$/;
const TIME_OF_YEAR =
  /\b(in|during) (the )?(january|february|march|april|may|june|july|august|september|october|november|december|spring|summer|autumn|fall|winter)(?= in |$)/;
const IS_PLAIN =
  /^(?:the (\w+ )?weather|(what|how) (\w+ ){0,4}weather|weather (report|forecast))\b(?! (app|channel|station|and climate|mean))|\b(is it|will it|it going to) (be )?(rain|snow)(ing)?\b/;

interface Asked {
  words: string;
  period?: Period;
  /** It is about the past, or a season. */
  isOutOfReach?: boolean;
}

export const weather: Command = ({ text: said }, context) => {
  const isOutOfReach = TIME_OF_YEAR.test(said) || IS_EARLIER.test(said);
  const { period, rest } = periodIn(said, context.now());
  const asked = { words: said, period: isOutOfReach ? undefined : period, isOutOfReach };
  const text = (/\bthe (high|low)s?$/.test(rest) && period ? `${rest} today` : rest)
    // Speech recognition cannot tell the two apart.
    .replace(/\bthe whether\b|^whether(?= (in|for) )/, 'the weather')
    .replace(TIME_OF_YEAR, 'later')
    .replace(/\b\d+(st|nd|rd|th|pm|am)?\b( [ap]m\b)?|°/g, '')
    .replace(/ +/g, ' ')
    .trim();
  const isSky = IS_SKY.test(text);
  if (!isSky && !IS_FEEL.test(text)) return undefined;
  if (IS_REMARK.test(text)) return undefined;
  const postcode = /\b(?:in|for|weather) (\d{5})\b/.exec(said)?.[1];
  const mention = placeIn(text);
  // The request is plainly for the weather, but where is not clear.
  const unclear = IS_PLAIN.test(text) ? report(asked, undefined, context) : undefined;
  if (!mention) return unclear;

  const { words, place, after } = mention;
  // The weather service knows far more towns than Sayso, but a stray word must not be sent as one.
  const isTown =
    after === 'in' ||
    (/\b(weather|forecast)\b/.test(text) && /^(for|at|near|around)$/.test(after ?? '')) ||
    (/^(what is |how is )?(the )?@ weather( like| forecast| today| now)*$|^weather @$/.test(
      text.replace(words, '@'),
    ) &&
      words.includes(' '));
  if (words && !place?.query && !isTown) return unclear;
  if (/\b(fahrenheit|imperial)\b/.test(text)) context.units = 'imperial';
  if (/\b(celsius|centigrade|metric)\b/.test(text)) context.units = 'metric';
  const named = words ? (place?.query ?? titled(words)) : postcode;
  return report(asked, named ?? context.place ?? context.home?.(), context);
};

/** A town's name may begin with a word of the weather, as Cold Spring and High Point do. */
function placeIn(text: string): Mention | undefined {
  const mention = mentionIn(text, WORDS);
  if (!mention?.words || mention.place) return mention;
  const words = `${mention.after} ${mention.words}`;
  const isTown =
    /^(hot|cold|warm|sun|snow|high|clear) /.test(words) && text.includes(`in ${words}`);
  return isTown ? { words, after: 'in' } : mention;
}

function report(asked: Asked, location: string | undefined, context: Context): Step {
  const { period } = asked;
  const limit = asked.isOutOfReach ? 'I have only the weather from now to two weeks ahead. ' : '';
  const there =
    (mayBeUnknown: boolean): Command =>
    ({ text }) => {
      const words = withoutLeadIn(text);
      const isName =
        /^\p{L}+( \p{L}+){0,3}$/u.test(words) && strangeWords(words, WORDS).join(' ') === words;
      const named =
        placeNamed(words)?.query ?? (mayBeUnknown && isName ? titled(words) : undefined);
      if (named) return report({ ...asked, isOutOfReach: false }, named, context);
      const then = periodIn(words, context.now());
      const isWhen = words !== text && then.period && strangeWords(then.rest, WORDS).length === 0;
      return isWhen
        ? report({ words: asked.words, period: then.period }, location, context)
        : undefined;
    };
  if (!location) return { say: `${limit}For which place?`, tool: TOOL, otherwise: there(true) };

  const zone = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const units = context.units ?? (isInUnitedStates(zone) ? 'imperial' : 'metric');
  return call(TOOL, { location, units, ...period?.args }, weatherResult, (result) => {
    context.place = location;
    const say = period ? spokenForecast(result, period, asked.words) : reading(result, asked.words);
    return { say: limit + say, otherwise: there(false) };
  });
}

function reading(result: WeatherResult, asked: string): string {
  const { place, conditions, temperature, feelsLike, humidityPercent, windSpeed, units } = result;
  const isMetric = units.temperature === '°C';
  return [
    `Right now in ${place}: ${conditions.toLowerCase()}, ${degrees(temperature)} degrees ${isMetric ? 'Celsius' : 'Fahrenheit'}.`,
    Math.abs(feelsLike - temperature) >= 3 && `It feels like ${degrees(feelsLike)}.`,
    /\bwind/.test(asked) &&
      `The wind is ${Math.round(windSpeed)} ${isMetric ? 'kilometers' : 'miles'} an hour.`,
    /\bhumid/.test(asked) && `The humidity is ${humidityPercent} percent.`,
    /\buv\b/.test(asked) && 'I don’t have the UV index.',
  ]
    .filter(Boolean)
    .join(' ');
}
