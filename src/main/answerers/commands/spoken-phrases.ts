/**
 * What people say to the built-in commands, spelled as a recognizer writes it. It is only steered by
 * these, three words at a time, so they need not cover every way to put a request.
 */
import type { PhraseRules } from '../../speech/phrase-model';
import { wellKnownPlaces } from './places';

const list = (words: string): string[] => words.split(' ').map((each) => each.replaceAll('_', ' '));

const NUMBERS: PhraseRules = {
  digit: list('one two three four five six seven eight nine'),
  teen: list('ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen'),
  tens: list('twenty thirty forty fifty sixty seventy eighty ninety'),
  small: ['<digit>', '<teen>', '<tens> [<digit>]'],
  hundreds: ['(a|one|<digit>) hundred [[and] <small>]'],
  large: ['<hundreds>', '(<small>|a|<hundreds>) (thousand|thousand|million) [<hundreds>|<small>]'],
  odd: ['zero', '(<small>|zero) point <digit> [<digit>]', 'negative <small>', '<digit> and a half'],
  number: ['<small>', '<small>', '<small>', '(<large>|<large>|<odd>)'],
  firstNine: list('first second third fourth fifth sixth seventh eighth ninth'),
  ordinal: [
    '[twenty] <firstNine>',
    '(tenth|eleventh|twelfth|thirteenth|fourteenth|fifteenth|sixteenth|seventeenth|eighteenth|nineteenth|twentieth|thirtieth|thirty first)',
  ],
};

const TIMES: PhraseRules = {
  unit: ['minutes', 'minutes', 'seconds', 'hours'],
  length: [
    '<small> <unit>',
    '<small> <unit>',
    '<small> <unit>',
    '(one (minute|hour)|an hour [and a half]|half an hour|a minute|<digit> and a half <unit>|<small> <unit> and <small> <unit>)',
  ],
  hour: ['<digit>', '<digit>', '<digit>', '(ten|eleven|twelve)'],
  minutes: [
    '(thirty|fifteen|forty five)',
    '(<teen>|(twenty|thirty|forty|fifty) [<digit>]|oh <digit>)',
  ],
  half: ['(am|a m|pm|p m)', '(am|pm)', '(in the (morning|afternoon|evening)|at night)'],
  clock: [
    '<hour> [<minutes>] <half>',
    "<hour> [<minutes>|o'clock]",
    '(noon|midnight|(half past|[a] quarter (past|to)) <hour>)',
  ],
  weekday: list('monday tuesday wednesday thursday friday saturday sunday'),
  month: list(
    'january february march april may june july august september october november december',
  ),
  date: ['<month> [the] <ordinal>', 'the <ordinal> of <month>'],
  day: [
    'today',
    'tomorrow',
    'tomorrow',
    'tonight',
    '(on|this|next) <weekday>',
    '(this|tomorrow) (morning|afternoon|evening)',
  ],
  repeat: [
    'every (day|weekday|morning|<weekday> [and <weekday>])',
    '(daily|on weekdays|on weekends)',
  ],
  when: ['at <clock> [<day>]', '(<day>|<repeat>|on <date>) at <clock>', 'at <clock> [<repeat>]'],
  zone: [
    '(eastern|central|mountain|pacific|atlantic) [standard] time [zone|zone|timezone]',
    '(u t c|g m t|(e|c|m|p) s t)',
  ],
  where: ['<place>', '<place>', '<place>', '[the] <zone>'],
};

const REQUESTS: PhraseRules = {
  whatIs: ['what is', "what's"],
  operator: ['plus', 'minus', 'times', '(divided by|divided by|multiplied by|over)'],
  sum: [
    '<number> <operator> <number>',
    '<number> <operator> <number>',
    '<number> <operator> <number> [<operator> <number>]',
    '(<number> percent (of|of|off) <number>|the (square|square|cube) root of <number>)',
    '(<number> (squared|cubed|factorial|to the power of <small>|to the <ordinal> power)|(half|a third|a quarter) of <number>|the (sum|average) of <number> and <number>)',
  ],
  arithmetic: [
    '<whatIs> <sum>',
    '<whatIs> <sum>',
    '[how much is|calculate|work out] <sum>',
    '(add <number> (and|to) <number>|subtract <number> from <number>|(multiply|divide) (<number>|that) by <number>|what does <sum> equal)',
  ],
  measures: list(
    'miles kilometers meters centimeters millimeters feet inches yards pounds ounces kilograms kilos grams stone liters milliliters gallons quarts pints cups tablespoons teaspoons [degrees]_fahrenheit [degrees]_celsius seconds minutes hours days weeks miles_per_hour',
  ),
  measure: list(
    'mile kilometer meter foot inch yard pound ounce kilogram kilo liter gallon quart pint cup tablespoon minute hour day week year',
  ),
  amount: ['<number> <measures>', '<number> <measures>', '(a|an|one|half a) <measure>'],
  units: [
    '(convert|change) <amount> (to|to|into) <measures>',
    '(<whatIs>|how much is) <amount> in <measures>',
    'how many <measures> (in|are in|are there in|is|are|make) <amount>',
  ],
  time: [
    'what time is it [now|right now]',
    '(what time is it|what time it is) [now|right now|currently] in <where>',
    '(<whatIs> the [current] time|the [current] time|what time it is) [now|right now] [in <where>]',
    '(what time will it be in <length>|time in <where>|what time zone is <place> in)',
  ],
  zones: [
    '(<whatIs>|convert) <clock> [in <place>|<zone>|<place> time] (in|to) (<where>|my time)',
    "(when|if) (it is|it's) <clock> (here|in <where>) what time is it (here|in <where>)",
    "what time is it (here|in <where>) when (it is|it's) <clock> (here|in <where>)",
    '<whatIs> the time difference (between <place> and|with) <place>',
  ],
  calendar: [
    '(what|which) (day|date|day of the week|month|year) is (it [today|tomorrow]|today|tomorrow|<date>)',
    "[<whatIs>] (the [current] date [today|tomorrow]|today's date|tomorrow's date)",
    '(what (day|date) will it be|what will the date be) (tomorrow|in <small> (days|weeks)|<small> days from now)',
    "(how many days (until|till|since) (christmas|new year's day|<date>|<weekday>)|what (day|date) (it is|was yesterday))",
  ],
  label: list(
    'tea egg eggs pasta rice pizza oven laundry coffee cooking kitchen break workout nap',
  ),
  start: ['set', 'set', 'start', '(create|make|set up|i need|i want|give me)'],
  setTimer: [
    '<start> (a|a|the) timer for <length>',
    '[<start> [a|an]] (<small> (minute|minute|second|hour) timer|timer [for] <length>)',
    '(<start> (a|an) <label> timer for <length>|<start> a (timer|countdown) [for me])',
  ],
  theTimer: ['(the|my) timer', '(the|my) (alarm|reminder|<label> timer|<small> minute timer)'],
  changeTimer: [
    '(cancel|stop|delete|turn off) (<theTimer>|<theTimer>|all [my|the] (timers|alarms)|that)',
    '(pause|resume) (<theTimer>|<theTimer>|it)',
    'add (<length>|another minute|<small> more minutes) [to <theTimer>]',
    'snooze [for <length>]',
    '(how (much time|long) is left [on <theTimer>]|what (timers|alarms|reminders) (do i have|are set)|list my (timers|alarms|reminders))',
  ],
  errand: [
    '(call|text|email) (mom|dad|home|my (mother|father|wife|husband|sister|brother)|the (doctor|dentist|bank))',
    '(check the oven|take my (pills|medicine)|take out the trash|buy milk|leave|stretch|drink water|pay the rent)',
  ],
  alarm: [
    '<start> (an|an|my|the) alarm (for <clock> [<day>|<repeat>]|for <clock>|[for] <when>)',
    'wake me [up] (<when>|<when>|in <length>)',
    'remind me (<when>|in <length>) [to <errand>]',
    '(remind me to <errand> (<when>|in <length>)|(let me know|tell me) in <length>|set a reminder for <clock>)',
  ],
  period: ['<day>', '<day>', '(right now|outside|later|this week|this weekend|next week)'],
  whereAndWhen: [
    'in <place> [<period>]',
    '[<period>]',
    '(<period> in <place>|for (<place>|today|tomorrow|<weekday>|this weekend|the week))',
  ],
  weather: [
    "(<whatIs>|how is|how's) the weather [like] <whereAndWhen>",
    '[<whatIs> the] (weather|[weather] forecast|temperature) <whereAndWhen>',
    '(what will the (weather|temperature) be|<whatIs> the weather going to be) [like] <whereAndWhen>',
    '(will it|is it going to) (rain|rain|snow|be (hot|cold|warm|sunny|windy)) <whereAndWhen>',
    '(is it (raining|snowing|sunny|cloudy|windy|cold|hot)|how (hot|cold|warm|windy) (is it|will it be)|(do|will) i need (an umbrella|a jacket)|<whatIs> the chance of rain) <whereAndWhen>',
  ],
  again: ['repeat that', 'say (that|it) again', 'what did you [just] say'],
  clipboard: ['(<whatIs> (on|in)|read) (my|the) clipboard', 'copy that [to (my|the) clipboard]'],
  memory: ['remember [that] (i|my|the)', '(what do you (remember|know about me)|forget that)'],
  search: ['(search (the web|online|my (documents|notes|files)) for|look up)'],
  talk: ['(what can you do|help|hello|thank you|thanks|never mind|goodbye|yes|no)'],
  /** To a question that Sayso has asked. */
  reply: [
    '<length>',
    '[in|what about] <place>',
    '(<clock>|<when>|what about <day>)',
    'the (first|second|last|<label>) one',
  ],
  request: [
    ...[
      '<arithmetic>',
      '<arithmetic>',
      '<units>',
      '<time>',
      '<calendar>',
      '<weather>',
      '<weather>',
    ],
    ...['<setTimer>', '<changeTimer>', '<alarm>', '(<zones>|<reply>)'],
    '(<again>|<clipboard>|<memory>|<search>|<talk>)',
  ],
  opening: [
    'please',
    '(can|could) you [please] [tell me]',
    'tell me',
    '(do you know|i (need|want|would like) to know)',
  ],
  sentence: ['<request>', '<request>', '<request>', '[<opening>] <request> [please]'],
};

export function spokenPhrases(home: string): PhraseRules {
  const { famous, others } = wellKnownPlaces();
  const own = home
    .toLowerCase()
    .match(/[a-z]+/g)
    ?.join(' ');
  const place = ['<famous>', '<famous>', '<others>', ...(own ? [own] : [])];
  return { ...NUMBERS, ...TIMES, ...REQUESTS, famous, others, place };
}
