import type { ReactNode } from 'react';
import type { TimerResult } from '../../../shared/tools/results';
import { clockTime, countdown, timerName, whenDue } from '../../../shared/tools/timer';

/** As things stood when the call was made. `RunningTimers` counts down. */
export function TimerView({ message, timers }: TimerResult): ReactNode {
  return (
    <div className="stack">
      <p>{message}</p>
      {timers.map((timer) => {
        const { id, dueAt, isAlarm, secondsLeft, pausedAt, repeat, everySeconds } = timer;
        const due = Date.parse(dueAt);
        const day = new Date(due).toLocaleDateString('en', {
          weekday: 'short',
          month: 'short',
          day: 'numeric',
        });
        const ends = everySeconds
          ? `repeats every ${countdown(everySeconds)}`
          : `ends ${day}, ${clockTime(due)}`;
        const rings = repeat ? whenDue(timer, due) : day;
        return (
          <div key={id}>
            <p className="figure">{isAlarm ? clockTime(due) : countdown(secondsLeft)}</p>
            <small>
              {timerName(timer)} · {pausedAt ? 'paused' : isAlarm ? rings : ends}
            </small>
          </div>
        );
      })}
    </div>
  );
}
