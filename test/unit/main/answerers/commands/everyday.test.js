import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { warmUp } from '../../../../../src/main/answerers/commands/commands-answerer';
import { commandsRig, talk } from '../../../../support/commands-rig.js';
import { FUZZ } from '../../../../support/damaged.js';

beforeAll(() => (vi.stubEnv('TZ', 'Europe/London'), warmUp()), 60_000);
afterAll(() => vi.unstubAllEnvs());

describe('alarms, at 9:30 on a Wednesday evening', () => {
  test.each([
    ['set an alarm for 7 am', 'Alarm set for tomorrow at 7:00 AM.'],
    ['wake me up at six thirty', 'tomorrow at 6:30 AM'],
    ['alarm at six oh five a m', 'tomorrow at 6:05 AM'],
    ['set an alarm for ten o’clock', 'today at 10:00 PM'],
    ['set a timer for 5 p.m.', 'tomorrow at 5:00 PM'],
    ['set an alarm every weekday at nine', 'every weekday at 9:00 AM'],
    ['every day at quarter to eight wake me up', 'every day at 7:45 AM'],
    ['remind me at five', 'tomorrow at 5:00 PM'],
    ['remind me tonight at 11 to lock up', 'today at 11:00 PM: lock up.'],
    ['remind me on friday at noon to pay rent', 'on Friday at 12:00 PM: pay rent.'],
    ['remind me on march twenty second at half past nine about Jo', 'March 22 at 9:30 AM: jo.'],
    [
      'remind me every monday and thursday at 7:30 pm to run',
      'every Monday and Thursday at 7:30 PM',
    ],
    ['remind me in 3 days at 10 to call bob', 'on Saturday at 10:00 AM: call bob.'],
    ['remind me to leave at 5 for the 6 pm train', '5:00 PM: leave for the 6 pm train.'],
    ['remind me to take 2 pills at 8', '8:00 AM: take 2 pills.'],
    ['remind me to run for 30 minutes at 6 pm', '6:00 PM: run for 30 minutes.'],
    ['remind me to cancel the alarm tomorrow at 9', '9:00 AM: cancel the alarm.'],
    ['remind me tonight at 1 to lock up', 'tomorrow at 1:00 AM: lock up.'],
    ['remind me tomorrow night at 1 am to lock up', 'on Friday at 1:00 AM: lock up.'],
    ['set an alarm for friday night at midnight', 'Saturday at 12:00 AM'],
    ['remind me every saturday night at 2 to go home', 'every Sunday at 2:00 AM: go home.'],
    [
      'remind me tomorrow at 4 am to leave for the night shift',
      'tomorrow at 4:00 AM: leave for the night shift.',
    ],
    [
      'remind me tomorrow at 5 to prepare the morning meeting',
      '5:00 PM: prepare the morning meeting.',
    ],
    ['remind me at 6 pm about movie night', '6:00 PM: movie night.'],
    ['remind me to call bob tomorrow morning at 6', 'tomorrow at 6:00 AM: call bob.'],
    ['remember to call mom at five', '5:00 PM: call mom.'],
    ['please remember to move the car in 20 minutes', 'Move the car timer set for 20 minutes.'],
    ['remember to boil eggs for 7 minutes', 'I’ll remember: “to boil eggs for 7 minutes”.'],
    ['remember that the shop shuts at five', 'I’ll remember: “the shop shuts at five”.'],
    ['remind me every hour to stretch', 'I’ll remind you every hour.'],
    ['remind me today at 9 am to eat', 'That time has passed.'],
  ])('%s', (said, reply) => talk([[said, reply]]));

  test('asks when, and tells alarms from timers', () =>
    talk([
      ['set an alarm', 'For what time?'],
      ['seven thirty', 'Alarm set for tomorrow at 7:30 AM.'],
      ['remind me to buy milk', 'For what time?'],
      ['tomorrow at nine', 'tomorrow at 9:00 AM: buy milk.'],
      ['remind me to buy eggs', 'For what time?'],
      ['in ten minutes', 'I’ll remind you in 10 minutes.'],
      ['cancel all timers', 'I cancelled the buy eggs timer.'],
      ['cancel the 7:30 alarm', 'I cancelled the alarm for tomorrow at 7:30 AM.'],
      ['what alarms do i have', 'The buy milk reminder rings tomorrow at 9:00 AM.'],
    ]));
});

test('pauses, resumes, adds to and snoozes a timer', async () => {
  const { timers, reply } = await talk([
    ['set a tea timer for 3 minutes', 'Tea timer set'],
    ['pause it', 'I paused the tea timer.'],
    ['how long is left', 'The tea timer is paused with 3 minutes left.'],
    ['add a 5 minute timer', 'Timer set for 5 minutes.'],
    ['resume the timer', 'I resumed the tea timer.'],
    ['add two minutes', 'Now the tea timer has 5 minutes left.'],
    ['add another minute to the timer', 'Which one shall I add to?'],
    ['the tea one', 'Now the tea timer has 6 minutes left.'],
    ['extend the 5 minute timer by 2 minutes', 'Now the 5 minute timer has 7 minutes left.'],
    ['snooze', 'nothing to snooze'],
  ]);
  const [tea] = timers.read();
  timers.write([{ ...tea, rangAt: tea.dueAt }]);
  expect(await reply('snooze for five minutes')).toBe('Snoozed for 5 minutes.');
});

test.each([
  ['what time is it in london when it is 3pm in paris', '3:00 PM in Paris is 2:00 PM in London.'],
  ['when it is nine a m in new york what time is it here', '9:00 AM in New York is 2:00 PM here.'],
  ['what is 3pm in tokyo', '3:00 PM here is 12:00 AM the next day in Tokyo.'],
  ['what is 3pm tokyo time', '3:00 PM in Tokyo is 6:00 AM here.'],
  ['convert noon pacific time to eastern time', 'is 3:00 PM in Eastern Time.'],
  ['convert 15:30 utc to india', 'is 9:00 PM in India.'],
  ['time difference between london and tokyo', 'In Tokyo it’s 9 hours later than in London.'],
])('%s', (said, reply) => talk([[said, reply]]));

test.each([
  [
    'will it rain tomorrow',
    'Tomorrow in leeds: rain, minus 4 to 6 degrees Celsius. The chance of rain is 80 percent.',
  ],
  [
    'what’s the forecast for this weekend',
    'minus 2 to 9 degrees Celsius. Rain or snow may come on Sunday.',
  ],
  ['how cold will it be tonight', 'Tonight in leeds: partly cloudy, minus 2 to 0'],
  ['weather in rome at 3 pm tomorrow', 'Tomorrow at 3:00 PM in rome: rain, 6 degrees'],
  ['will it be windy on saturday', 'Wind up to 32 kilometers an hour.'],
  ['weather for the next 3 days', 'Over the next 3 days in leeds: minus 5 to 7'],
  ['will it rain in the next few hours', 'Over the next 3 hours in leeds'],
  ['weather on april 10th', 'reaches only 14 days ahead'],
  ['what was the weather yesterday', 'I have only the weather from now to two weeks ahead.'],
])('%s', (said, reply) => talk([[said, reply]], { settings: { homePlace: 'Leeds' } }));

test('repeats its last answer, copies it, and still takes the answer to a repeated question', async () => {
  const { desk } = await talk([
    ['repeat that', 'I haven’t said anything yet.'],
    ['2 plus 2', '2 plus 2 is 4.'],
    ['copy that', 'Copied.'],
    ['say that again', '2 plus 2 is 4.'],
    ['what’s on my clipboard', 'The clipboard says: 2 plus 2 is 4.'],
    ['copy Hello, World to the clipboard', 'Copied.'],
    ['save my clipboard as greeting', 'Saved as greeting.'],
    ['list my snippets', 'You have greeting.'],
    ['set a timer', 'For how long?'],
    ['what did you say', 'For how long?'],
    ['5 minutes', 'Timer set'],
  ]);
  expect([desk.clipboard, desk.asked.length]).toEqual(['Hello, World', 4]);
});

test('adds time to a timer that has just rung', async () => {
  const { reply, timers } = await talk([['add two minutes', 'No timer is running.']]);
  timers.add({ label: 'tea', dueAt: '2026-03-04T21:29:50Z', rangAt: '2026-03-04T21:29:50Z' });
  expect(await reply('add two minutes')).toBe('Now the tea timer has 2 minutes left.');
});

test('remembers, recalls and forgets, asking only before it forgets', async () => {
  const { desk, memories } = await talk([
    ['Remember that I take the 8:10.', 'I’ll remember: “I take the 8:10”.'],
    ['please remember my car is on level three', 'I’ll remember'],
    ['do you remember where my car is', 'You told me “my car is on level three”.'],
    ['what do you remember about cats', 'I don’t remember anything about that.'],
    ['forget about my car', 'I’ve forgotten “my car is on level three”.'],
    ['what do you remember', 'You told me “I take the 8:10”.'],
  ]);
  expect([memories.read().length, desk.asked.length]).toEqual([1, 1]);
});

test.each([
  'pause the timer for 2 minutes',
  'remind me what my name is',
  'don’t wake me at 7',
  'remind me 10 minutes before 5 pm',
  'what is 5 pm in narnia',
  'remember when we went to paris',
])('does not guess at “%s”', async (said) => {
  expect((await commandsRig().ask(said)).calls).toEqual([]);
});

test('answers any jumble of these words', async () => {
  const words =
    'set alarm remind me at to every weekday tomorrow tonight 7 30 13 pm noon half past march 31st pause add minutes weather next in tokyo what is time remember forget that copy';
  const jumble = fc.array(fc.constantFrom(...words.split(' ')), { maxLength: 8 });
  const { reply } = commandsRig({ settings: { homePlace: 'Leeds' } });
  const property = fc.asyncProperty(jumble, async (said) => {
    expect(await reply(said.join(' '))).toMatch(/^(?!.*(undefined|NaN|Invalid|Infinity))\S/);
  });
  await fc.assert(property, FUZZ);
});
