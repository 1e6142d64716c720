import { randomUUID } from 'node:crypto';
import {
  MAX_TIMER_SECONDS,
  MAX_TIMERS,
  SNOOZE_SECONDS,
  SNOOZE_WINDOW_MS,
} from '../../shared/limits';
import { messageOf } from '../../shared/problems';
import {
  clockTime,
  secondsLeft,
  timerSchema,
  whenDue,
  type Timer,
  type TimerChange,
} from '../../shared/tools/timer';
import { refreshTimeZone } from '../platform/time-zone';
import type { JsonStorage } from '../settings/json-storage';
import { StoredList } from '../settings/stored-list';
import { atLocalTime, iso, lastDue, nextTurn } from './timer-schedule';

/** Format 1 had only `id`, `label` and `dueAt`, and reads as it is. */
const FORMAT = 2;
/** A timeout stands still while the computer sleeps, so the wall clock is looked at this often. */
const CHECK_MS = 5000;
const RETRY_MS = 60_000;
const LATE_MS = 60_000;

const newId = (): string => randomUUID().slice(0, 8);

/** The user's timers and alarms. They are kept in a file, and ring in whichever process has called `watch`. */
export class Timers extends StoredList<Timer> {
  private ring?: (text: string) => void;
  private timeout?: NodeJS.Timeout;
  /** Turns that have rung and are still in the file, as on a full disk. */
  private readonly rung = new Set<string>();

  constructor(storage: JsonStorage) {
    super(storage, timerSchema, FORMAT);
    this.changed.listen(() => this.checkIn(0));
  }

  override read(): Timer[] {
    refreshTimeZone();
    return super
      .read()
      .map((timer) => (timer.localTime ? { ...timer, ...atLocalTime(timer.localTime) } : timer));
  }

  add(fields: Omit<Timer, 'id'>): Timer {
    const all = this.read();
    if (all.filter(({ rangAt }) => !rangAt).length >= MAX_TIMERS) {
      throw new Error(`There can be ${MAX_TIMERS} timers and alarms at once. Cancel one first.`);
    }
    const added = { id: newId(), ...fields };
    this.write([...all, added]);
    return added;
  }

  /** Gives the timer as it then is, or nothing when it was cancelled. `seconds` is for a snooze. */
  change(id: string, change: TimerChange, now: number, seconds = SNOOZE_SECONDS): Timer[] {
    return this.replace(id, (timer) => {
      const { pausedAt, rangAt, ...running } = timer;
      if (change === 'cancel') return [];
      if (change === 'snooze') {
        if (!rangAt) throw new Error('It has not rung yet, so it cannot be snoozed.');
        return [{ ...running, dueAt: iso(now + seconds * 1000) }];
      }
      if (change === 'pause') return [{ ...timer, pausedAt: pausedAt ?? iso(now) }];
      if (!pausedAt) return [timer];
      // An alarm keeps its time of day, and skips the turns that came while it was paused.
      const due = Date.parse(timer.dueAt);
      if (timer.isAlarm) return [due > now ? running : (nextTurn(running, now) ?? running)];
      return [{ ...running, dueAt: iso(due + now - Date.parse(pausedAt)) }];
    });
  }

  extend(id: string, seconds: number, now: number): Timer[] {
    return this.replace(id, (timer) => {
      if (timer.repeat)
        throw new Error('A repeating alarm cannot be moved. Cancel it and set another.');
      if (!timer.isAlarm && secondsLeft(timer, now) + seconds > MAX_TIMER_SECONDS)
        throw new Error('A timer can run for up to 30 days.');
      const due = new Date(Date.parse(timer.dueAt) + seconds * 1000);
      const wallClock = iso(+due - due.getTimezoneOffset() * 60_000).slice(0, 19);
      // In the hour that comes twice, the wall clock would be read as the first, and ring early.
      const isPlain = Math.abs(Date.parse(wallClock) - +due) < 1000;
      const { localTime, ...moved } = { ...timer, dueAt: iso(+due) };
      return [localTime && isPlain ? { ...moved, localTime: wallClock } : moved];
    });
  }

  watch(ring: (text: string) => void): void {
    this.ring = ring;
    this.checkIn(0);
  }

  private replace(id: string, replacement: (timer: Timer) => Timer[]): Timer[] {
    const all = this.read();
    const timer = all.find((each) => each.id === id);
    if (!timer) throw new Error('That timer is no longer there.');
    const replaced = replacement(timer);
    this.write(all.flatMap((each) => (each === timer ? replaced : each)));
    return replaced;
  }

  private checkIn(delayMs: number): void {
    clearTimeout(this.timeout);
    if (this.ring) this.timeout = setTimeout(() => this.check(), delayMs);
  }

  private check(): void {
    // A file that cannot be read just now must not silence every alarm for good.
    this.checkIn(RETRY_MS);
    try {
      const now = Date.now();
      const kept = this.read().flatMap((timer) => this.ringIfDue(timer, now));
      const waits = kept.flatMap(({ dueAt, pausedAt, rangAt }) =>
        pausedAt ? [] : rangAt ? CHECK_MS : Date.parse(dueAt) - now,
      );
      if (waits.length > 0) this.checkIn(Math.min(CHECK_MS, ...waits));
      else clearTimeout(this.timeout);
      // Last, so that the other timers ring even if this fails. A change of zone is written too.
      if (JSON.stringify(kept) !== JSON.stringify(super.read())) this.write(kept);
      this.rung.clear();
    } catch (error) {
      // The timer tool gives the user the same message the next time it is used.
      console.error(messageOf(error));
    }
  }

  /** Gives what takes the timer's place in the list. */
  private ringIfDue(timer: Timer, now: number): Timer[] {
    const { id, label, isAlarm, dueAt, pausedAt, rangAt } = timer;
    if (rangAt) return now - Date.parse(rangAt) < SNOOZE_WINDOW_MS ? [timer] : [];
    if (pausedAt || Date.parse(dueAt) > now) return [timer];

    const due = iso(lastDue(timer, now));
    if (!this.rung.has(id + due)) this.ring?.(announcement({ ...timer, dueAt: due }, now));
    this.rung.add(id + due);
    const next = nextTurn(timer, now);
    const rang = { id, label, isAlarm, dueAt: due, rangAt: iso(now) };
    if (!next) return [rang];
    // One that comes round again by itself within hours needs no snooze.
    return next.everySeconds ? [next] : [next, { ...rang, id: newId() }];
  }
}

function announcement({ label, dueAt, isAlarm }: Timer, now: number): string {
  const isLate = now - Date.parse(dueAt) >= LATE_MS;
  const when = whenDue({ dueAt }, now);
  if (isAlarm && isLate) {
    return label ? `You missed a reminder ${when}: ${label}.` : `You missed an alarm ${when}.`;
  }
  if (isAlarm) return `It’s ${clockTime(Date.parse(dueAt))}: ${label || 'this is your alarm'}.`;
  const timer = label ? `Your ${label} timer` : 'Your timer';
  return isLate ? `${timer} ran out ${when}.` : `${timer} is up.`;
}
