import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { warmUp } from '../../../../../src/main/answerers/commands/commands-answerer';
import { commandsRig, talk } from '../../../../support/commands-rig.js';

beforeAll(() => (vi.stubEnv('TZ', 'Europe/London'), warmUp()), 60_000);
afterAll(() => vi.unstubAllEnvs());

describe('the time and date', () => {
  test.each([
    ['hey whats the time', 'It’s 9:30 PM.'],
    ['WHAT TIME IS IT IN OSAKA', 'In Osaka it’s 6:30 AM.'],
    ['time in portland', 'In Portland, Oregon it’s 1:30 PM.'],
    ['time in Portland, Maine?', 'In Portland, Maine it’s 4:30 PM.'],
    ['time in smallville kansas', 'In Kansas it’s 3:30 PM.'],
    ['São Paulo time', '6:30 PM'],
    ['time in nice', 'In Nice it’s 10:30 PM.'],
    ['current time in nepal', '3:15 AM'],
    ['time in the US', 'The United States has several time zones. In New York it’s 4:30 PM.'],
    ['time in UTC+2', '11:30 PM'],
    ['time in Asia/Kolkata', '3:00 AM'],
    ['what time zone is oslo in', 'Central European Standard Time'],
    ['what time will it be in three hours', 'It will be 12:30 AM in 3 hours.'],
    ['what’s the date and time', 'It’s 9:30 PM on Wednesday, March 4, 2026.'],
    ['tomorrow’s date in seoul', 'In Seoul that will be Friday, March 6, 2026.'],
    ['what day is the day after tomorrow', 'Friday, March 6'],
    ['what was the date a hundred days ago', 'That was Monday, November 24, 2025.'],
    ['what day is march twenty second', 'Sunday, March 22'],
    ['what day was july fourth seventeen seventy six', 'Thursday, July 4, 1776'],
    ['how many days until christmas', 'is 296 days away.'],
    ['what is the date a week from tomorrow', 'Thursday, March 12'],
    ['how many days since april 1st', 'April 1, 2025 was 337 days ago.'],
    ['what date was friday', 'Friday, February 27'],
    ['what day is christmas this year', 'Friday, December 25, 2026'],
    ['what day was july 4th last year', 'Friday, July 4, 2025'],
    ['what day is march 4th', 'It’s Wednesday, March 4, 2026.'],
    ['what date was monday this week', 'Monday, March 2'],
    ['what day was last night', 'Tuesday, March 3'],
    ['time in the hague', 'In The Hague it’s 10:30 PM.'],
    ['which year is it', 'It’s 2026.'],
  ])('%s', (said, reply) => talk([[said, reply]]));

  test('asks about a place it does not know, and follows on to another', () =>
    talk([
      ['time in narnia', 'I don’t know the time zone of Narnia.'],
      ['cairo', 'In Cairo it’s 11:30 PM.'],
      ['and in sydney', 'In Sydney it’s 8:30 AM.'],
    ]));
});

describe('timers', () => {
  test.each([
    ['set a timer for an hour and a half', 5400],
    ['twenty second timer', 20],
    ['timer one hundred and twenty seconds', 120],
    ['start a countdown for 1h30m', 5400],
    ['a two and a half minute timer please', 150],
    ['timer for three quarters of an hour', 2700],
    ['remind me to check the oven in half an hour', 1800],
    ['remind me to turn off the oven in 20 minutes', 1200],
    ['remind me in an hour that the laundry is done', 3600],
    ['set a reminder for ten minutes', 600],
    ['set a second timer for 5 minutes', 300],
  ])('%s', async (said, seconds) => {
    expect((await commandsRig().ask(said)).args).toMatchObject({ action: 'set', seconds });
  });

  test.each([
    'set a timer for 5 minutes no 10 minutes',
    'set a timer for 5 minutes 30',
    'set a timer for 1:30',
    'set a timer for a couple of minutes',
    'set a timer for 40 days',
    'start a second timer',
  ])('asks again after "%s"', async (said) => {
    const { timers } = await talk([[said, 'For how long?']]);
    expect(timers.read()).toEqual([]);
  });

  test('takes the length from the next turn, or moves on', () =>
    talk([
      ['start an egg timer', 'For how long?'],
      ['five', '5 seconds, minutes or hours?'],
      ['minutes', 'Egg timer set for 5 minutes.'],
      ['new timer', 'For how long?'],
      ['what time is it', '9:30 PM'],
      ['five minutes', 'isn’t one of my built-in commands'],
    ]));

  test('lists and cancels only what was meant', async () => {
    const { timers } = await talk([
      ['set a tea timer for 3 minutes', 'Tea timer set'],
      ['set a timer for ten minutes for the pasta', 'Pasta timer set'],
      ['remind me in about an hour to call home', 'Call home timer set'],
      ['cancel that', 'I cancelled the call home timer.'],
      ['set a timer for 7 minutes', 'Timer set'],
      ['set a timer for 8 minutes', 'Timer set'],
      ['how long is left on the tea timer', 'The tea timer has 3 minutes left.'],
      ['cancel one of my timers', 'Which one shall I cancel?'],
      ['never mind', 'All right.'],
      ['cancel the timer', 'Which one shall I cancel?'],
      ['the pasta one', 'I cancelled the pasta timer.'],
      ['cancel the egg timer', 'There is no egg timer.'],
      ['stop the seven minute timer', 'I cancelled the 7 minute timer.'],
      ['pause the timer', 'Which one shall I pause?'],
      ['cancel all timers', 'I cancelled the tea timer and the 8 minute timer.'],
      ['any timers running', 'No timer is running.'],
    ]);
    expect(timers.read()).toEqual([]);
  });
});

describe('the weather', () => {
  test.each([
    ['WHAT IS THE WEATHER IN PARIS TEXAS', { location: 'Paris, Texas', units: 'metric' }],
    ['how hot is it in Lima in fahrenheit', { location: 'Lima', units: 'imperial' }],
    ['weather in little snoring', { location: 'Little Snoring' }],
    ['weather in cold spring', { location: 'Cold Spring' }],
    ['weather in rome in june', { location: 'Rome' }],
    ['whether in berlin', { location: 'Berlin' }],
    ['is the sun out in lisbon', { location: 'Lisbon' }],
    ['weather in 90210', { location: '90210' }],
  ])('%s', async (said, args) => {
    expect((await commandsRig().ask(said)).args).toMatchObject(args);
  });

  test('takes the user’s own town when no place is named', async () => {
    const { reply, runner } = commandsRig({ settings: { homePlace: 'Leeds' } });
    expect(await reply('is it snowing')).toContain('Right now in leeds');
    expect(await reply('how is the weather where my sister lives')).toBe('For which place?');
    const call = { id: '1', name: 'weather', arguments: '{}' };
    expect((await runner.run(call)).output).toContain('leeds');
    expect((await commandsRig().runner.run(call)).error).toContain('Ask where');
  });

  test('asks for the place, remembers it, and does not pass off today as a forecast', () =>
    talk([
      ['is it snowing', 'For which place?'],
      ['in oslo', 'Right now in oslo: light snow, minus 2 degrees Celsius.'],
      ['is it windy', 'The wind is 12 kilometers an hour.'],
      ['will it rain on sunday', 'On Sunday in oslo: rain'],
      ['what about bergen', 'On Sunday in bergen'],
      ['and tomorrow', 'Tomorrow in bergen'],
      ['weather in nowhere', 'No place called "Nowhere" was found.'],
      ['how is the weather where my sister lives', 'For which place?'],
    ]));
});

describe('searching', () => {
  test.each([
    ['Search my documents for the Wi-Fi password.', 'rag_knowledge', 'the Wi-Fi password'],
    ['what do my notes say about C++', 'rag_knowledge', 'C++'],
    ['when is the rent due according to my files', 'rag_knowledge', 'when is the rent due'],
    ['please search the web for the weather in Paris', 'web_search', 'the weather in Paris'],
    ['look up Formula One online', 'web_search', 'Formula One'],
  ])('%s', async (said, name, query) => {
    const turn = await commandsRig().ask(said);
    expect(turn).toMatchObject({ calls: [{ name }], args: { query } });
    expect(turn.reply).toContain('found nothing');
  });

  test('quotes the sentence of a document that answers, and names the file', () => {
    const text = '# Flat\n\nThe door is blue. Rent is due\non the first.';
    const found = { context: text, sources: [{ path: '/home/lease.pdf', page: 2, text }] };
    const reply = 'From lease.pdf, page 2: Rent is due on the first.';
    return talk([['search my notes for rent', reply]], { found });
  });

  test('asks what to look for, and quotes the top result', () => {
    const results = [{ title: 'Otters', url: 'https://www.example.org/o', content: 'They swim.' }];
    const lines = [
      ['search the web', 'What shall I look for?'],
      ['otters', 'The top result, from example.org: Otters. They swim.'],
    ];
    return talk(lines, { searched: { results } });
  });
});

test.each([
  'write me a poem',
  'what time is my meeting',
  'what day is february 30',
  'what’s the date in 3 business days',
  'don’t set a timer for 5 minutes',
  'stop the timer in 5 minutes',
  'what temperature should chicken be',
  'set the temperature to 70',
  'what’s the sales forecast',
  'what date is a week tomorrow',
  'remind me to run for 30 minutes',
  'remind me to leave 10 minutes after lunch',
  'is 7 more than 3',
  'how do you say weather in french',
  'what is a hurricane',
  'look up my blood test',
  `search the web for ${'x'.repeat(16_000)}`,
])('does not guess at request %#', async (said) => {
  const { calls, reply } = await commandsRig().ask(said);
  expect(calls).toEqual([]);
  expect(reply).toMatch(/built-in commands\. I can tell the time.*connect a model in Settings/);
});

test('says that a tool is off or not set up, and does not offer it', async () => {
  const settings = { searxngUrl: '', tools: { timer: { policy: 'off' } } };
  const lines = [
    ['set a timer', 'The timer is turned off.'],
    ['google otters', 'Web search is not set up yet.'],
  ];
  const { reply } = await talk(lines, { settings });
  expect(await reply('what can you do')).not.toMatch(/timers|the web/);
});

test('tells the result of a background call when it comes', async () => {
  const { ask, reply, runner } = commandsRig();
  let running;
  async function runTools([call]) {
    running = runner.run({ id: '1', ...call });
    return [{ output: '', wantsReply: true }];
  }
  expect((await ask('2 plus 2', { runTools })).reply).toContain('will tell you');
  const late = { kind: 'late-result', name: 'calculator', outcome: await running };
  expect(await reply(late)).toBe('2 plus 2 is 4.');
});

test('says nothing once interrupted, or when the tool speaks for itself', async () => {
  const { ask } = commandsRig();
  expect(await ask('2 plus 2', { signal: AbortSignal.abort() })).toMatchObject({
    reply: '',
    calls: [],
  });
  const runTools = async () => [{ output: '', outcome: { status: 'done' }, wantsReply: false }];
  expect((await ask('2 plus 2', { runTools })).reply).toBe('');
});

test('answers any jumble of its own words', async () => {
  const words =
    'what is the time date timer set cancel weather in for of paris a half and two hundred point 0 1.5 1/0 % ( ) - minutes cups to plus root tomorrow second constructor';
  const jumble = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 7 });
  const { reply } = commandsRig();
  const property = fc.asyncProperty(jumble, async (said) => {
    expect(await reply(said.join(' '))).toMatch(/^(?!.*(undefined|NaN|Invalid))\S/);
  });
  await fc.assert(property, { seed: 5, numRuns: 150 });
});
