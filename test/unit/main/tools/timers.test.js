import fc from 'fast-check';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { alarmFor, nextTurn } from '../../../../src/main/tools/timer-schedule';
import { Timers } from '../../../../src/main/tools/timers';
import { WEEKDAYS } from '../../../../src/shared/tools/days';
import { timerSummary } from '../../../../src/shared/tools/timer';
import { FUZZ } from '../../../support/damaged.js';
import { memoryFile, toolboxRig } from '../../../support/toolbox-rig.js';

const MINUTE = 60_000;
const WORKDAYS = WEEKDAYS.slice(1, 6);

beforeEach(() => void vi.stubEnv('TZ', 'America/New_York'));
afterEach(() => (vi.useRealTimers(), vi.unstubAllEnvs()));

/** Times with no offset are on the wall clock. March 6, 2026 is the Friday before it goes forward. */
function start(at = '2026-03-06T08:00') {
  vi.useFakeTimers({ now: new Date(at) });
  const { run, timers } = toolboxRig();
  const rung = [];
  timers.watch((text) => rung.push(text));
  /** As after a sleep: the clock jumps, and no timeout has run meanwhile. */
  async function wakeAt(time) {
    vi.setSystemTime(new Date(time));
    await vi.advanceTimersByTimeAsync(5000);
    return rung.splice(0);
  }
  return { timers, rung, wakeAt, act: (action, args) => run('timer', { action, ...args }) };
}

it.each([
  [{ at: '17:30' }, 'today at 5:30 PM'],
  [{ at: '7:00' }, 'tomorrow at 7:00 AM'],
  [{ at: '08:00', day: 'Friday' }, 'on Friday, March 13 at 8:00 AM'],
  [{ at: '09:00', day: 'monday', repeat: [] }, 'on Monday at 9:00 AM'],
  [{ at: '2026-12-24T09:00' }, 'on Thursday, December 24 at 9:00 AM'],
  [{ at: '2026-03-06T18:00:00+01:00' }, 'today at 12:00 PM'],
  [{ at: '09:00', repeat: WORKDAYS }, 'every weekday at 9:00 AM'],
])('sets an alarm for %j', async (args, when) => {
  expect((await start().act('set', args)).timers).toMatchObject([{ when }]);
});

it.each([
  [{ at: '25:00' }, 'is not a time'],
  [{ at: '5pm' }, 'is not a time'],
  [{ at: '2026-02-30T09:00' }, 'is not a time'],
  [{ at: '09:00', day: 'soon' }, 'is not a day'],
  [{ at: '07:00', day: 'today' }, 'That time has passed. It is now Friday'],
  [{ at: '2040-01-01T09:00' }, 'five years'],
  [{ at: '09:00', seconds: 5 }, 'not both'],
  [{ repeat: ['monday'] }, 'what time of day'],
  [{ everySeconds: 5 }, 'everySeconds'],
])('refuses %j, and sets nothing', async (args, error) => {
  const { act, timers } = start();
  expect(await act('set', args)).toContain(error);
  expect(timers.read()).toEqual([]);
});

it('rings on weekdays at nine on the clock, across the change to summer time', async () => {
  const { act, wakeAt } = start();
  await act('set', { at: '09:00', repeat: WORKDAYS, label: 'stand-up' });
  expect(await wakeAt('2026-03-06T14:00Z')).toEqual(['It’s 9:00 AM: stand-up.']);
  expect(await wakeAt('2026-03-09T12:59Z')).toEqual([]);
  expect(await wakeAt('2026-03-09T13:00Z')).toEqual(['It’s 9:00 AM: stand-up.']);
});

it('rings once for a time that the clocks skip, and once for one that comes twice', async () => {
  const spring = start('2026-03-07T12:00');
  await spring.act('set', { at: '02:30', repeat: [...WEEKDAYS] });
  expect(await spring.wakeAt('2026-03-08T03:30')).toHaveLength(1);
  expect(await spring.wakeAt('2026-03-09T02:30')).toEqual(['It’s 2:30 AM: this is your alarm.']);

  const autumn = start('2026-10-31T12:00');
  await autumn.act('set', { at: '01:30', repeat: [...WEEKDAYS] });
  expect(await autumn.wakeAt('2026-11-01T05:30Z')).toHaveLength(1);
  expect(await autumn.wakeAt('2026-11-01T06:30Z')).toEqual([]);
});

it('keeps an alarm on the wall clock in another zone, and a timer on its length', async () => {
  const { act, wakeAt } = start();
  await act('set', { at: '10:00' });
  await act('set', { seconds: 7200, label: 'roast' });
  vi.stubEnv('TZ', 'America/Los_Angeles');
  expect(await wakeAt('2026-03-06T15:00Z')).toEqual(['Your roast timer is up.']);
  expect(await wakeAt('2026-03-06T18:00Z')).toEqual(['It’s 10:00 AM: this is your alarm.']);
});

it('says when each was due after a long sleep, and only the last turn of one that repeats', async () => {
  const { act, wakeAt } = start();
  await act('set', { seconds: 60, label: 'tea' });
  await act('set', { at: '09:00', repeat: WORKDAYS, label: 'stand-up' });
  await act('set', { everySeconds: 3600, label: 'stretch' });
  expect(await wakeAt('2026-03-15T08:30')).toEqual([
    'Your tea timer ran out on Friday, March 6 at 8:01 AM.',
    'You missed a reminder on Friday at 9:00 AM: stand-up.',
    'Your stretch timer ran out today at 8:00 AM.',
  ]);
  expect((await act('list')).timers).toMatchObject([
    { localTime: '2026-03-16T09:00:00' },
    { secondsLeft: 1795 },
  ]);
});

it('pauses, takes more time, resumes, and snoozes after it has rung', async () => {
  const { act, rung, timers } = start();
  await act('set', { seconds: 120, label: 'tea' });
  expect(await act('snooze')).toContain('nothing to snooze');
  await vi.advanceTimersByTimeAsync(MINUTE);
  await act('pause');
  await vi.advanceTimersByTimeAsync(60 * MINUTE);
  await act('add', { seconds: 120 });
  expect(timerSummary(timers.read()[0], Date.now())).toBe('Tea: 3 min left, paused');
  expect((await act('resume')).timers).toMatchObject([{ secondsLeft: 180 }]);
  await vi.advanceTimersByTimeAsync(3 * MINUTE - 1);
  expect(rung).toEqual([]);
  await vi.advanceTimersByTimeAsync(1);
  expect((await act('snooze')).timers).toMatchObject([{ label: 'tea', secondsLeft: 600 }]);
  await vi.advanceTimersByTimeAsync(30 * MINUTE);
  expect([rung.length, timers.read()]).toEqual([2, []]);
});

it('snoozes one turn of a repeating alarm, and skips the turns that were paused', async () => {
  const { act, wakeAt } = start();
  await act('set', { at: '09:00', repeat: WORKDAYS });
  await wakeAt('2026-03-06T09:00');
  await act('snooze', { seconds: 300 });
  expect(await wakeAt('2026-03-06T09:05:05')).toEqual(['It’s 9:05 AM: this is your alarm.']);
  await act('pause');
  expect(await wakeAt('2026-03-10T12:00')).toEqual([]);
  expect((await act('resume')).timers).toMatchObject([{ localTime: '2026-03-11T09:00:00' }]);
});

it('moves an alarm later, and not earlier, into the hour that comes twice', async () => {
  const { act, wakeAt } = start('2026-11-01T05:00Z');
  await act('set', { at: '01:50' });
  await act('add', { seconds: 1200 });
  expect(await wakeAt('2026-11-01T06:09Z')).toEqual([]);
  expect(await wakeAt('2026-11-01T06:10Z')).toEqual(['It’s 1:10 AM: this is your alarm.']);
});

it('adds no time past the longest that a timer can run', async () => {
  const { act } = start();
  await act('set', { seconds: 29 * 86_400 });
  expect(await act('add', { seconds: 2 * 86_400 })).toContain('up to 30 days');
  expect((await act('add', { seconds: 86_400 })).timers).toMatchObject([
    { secondsLeft: 30 * 86_400 },
  ]);
});

it('still rings after its file could not be read for a moment', async () => {
  vi.useFakeTimers({ now: new Date('2026-03-06T08:00') });
  const logged = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  const [file, rung] = [memoryFile(), []];
  const timers = new Timers(file);
  timers.add({ label: 'tea', dueAt: new Date('2026-03-06T08:03').toISOString() });
  vi.spyOn(file, 'read').mockImplementationOnce(() => {
    throw new Error('EBUSY');
  });
  timers.watch((text) => rung.push(text));
  await vi.advanceTimersByTimeAsync(3 * MINUTE);
  expect(logged).toHaveBeenCalledOnce();
  logged.mockRestore();
  expect(rung).toEqual(['Your tea timer is up.']);
});

it('leaves a file from a newer Sayso as it is', () => {
  const file = memoryFile({ version: 3, items: [] });
  expect(() => new Timers(file).add({ label: '', dueAt: '' })).toThrow('newer Sayso');
  expect(file.read().version).toBe(3);
});

it('gives a repeating alarm one turn on each of its days, in any zone and season', () => {
  const zones = ['Europe/London', 'Australia/Lord_Howe', 'America/Santiago', 'Asia/Kathmandu'];
  const property = fc.property(
    fc.constantFrom(...zones),
    fc.integer({ min: Date.UTC(2026, 0), max: Date.UTC(2027, 0) }),
    fc.integer({ min: 0, max: 23 }),
    fc.subarray([...WEEKDAYS], { minLength: 1 }),
    (zone, now, hour, repeat) => {
      vi.stubEnv('TZ', zone);
      let [timer, last] = [alarmFor({ at: `${hour}:15`, repeat }, now), now];
      const days = repeat.map(() => {
        const due = new Date(timer.dueAt);
        expect(+due).toBeGreaterThan(last);
        expect(due - now).toBeLessThan(170 * 60 * MINUTE);
        expect(timer.localTime.slice(11)).toBe(`${String(hour).padStart(2, '0')}:15:00`);
        [timer, last] = [nextTurn(timer, +due), +due];
        return WEEKDAYS[due.getDay()];
      });
      expect(days.toSorted()).toEqual(repeat.toSorted());
    },
  );
  fc.assert(property, FUZZ);
});
