import './running-timers.css';
import { AlarmClock, BellRing, Pause, Play, Timer as Stopwatch, X } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import {
  changesFor,
  countdown,
  inOrder,
  secondsLeft,
  timerName,
  whenDue,
  type Timer,
  type TimerChange,
} from '../../shared/tools/timer';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { IconButton } from '../widgets/icon-button';

const ICONS = { pause: Pause, resume: Play, cancel: X };

/** The timers and alarms that are set, counting down. Nothing when there are none. */
export function RunningTimers(): ReactNode {
  const timers = useApp((state) => state.timers);
  const [error, setError] = useState<string>();
  if (timers.length === 0) return null;
  const change = async (id: string, wanted: TimerChange): Promise<void> => {
    const saved = await bridge.changeTimer({ id, change: wanted });
    setError(saved.ok ? undefined : saved.error);
  };
  return (
    <section className="running-timers" aria-label="Timers and alarms">
      <ul>
        {inOrder(timers).map((timer) => (
          <TimerChip key={timer.id} timer={timer} onChange={(to) => void change(timer.id, to)} />
        ))}
      </ul>
      {error && (
        <p role="alert" className="failed">
          {error}
        </p>
      )}
    </section>
  );
}

interface TimerChipProps {
  timer: Timer;
  onChange: (change: TimerChange) => void;
}

function TimerChip({ timer, onChange }: TimerChipProps): ReactNode {
  const { rangAt, pausedAt, isAlarm } = timer;
  const name = timerName(timer);
  const Icon = rangAt ? BellRing : isAlarm ? AlarmClock : Stopwatch;
  return (
    <li className={rangAt ? 'rung' : pausedAt ? 'paused' : undefined}>
      <Icon aria-hidden />
      <span className="name" title={name} dir="auto">
        {name}
      </span>
      {/* A new key starts its clock afresh when the timer is resumed or moved. */}
      {rangAt ? <b>Time is up</b> : <TimeLeft key={timer.dueAt} timer={timer} />}
      {changesFor(timer).map(({ change, title }, place) => {
        const props = { onClick: () => onChange(change), 'aria-label': `${title} ${name}` };
        return change === 'snooze' ? (
          <button key={place} type="button" {...props}>
            {title}
          </button>
        ) : (
          <IconButton key={place} icon={ICONS[change]} label={title} {...props} />
        );
      })}
    </li>
  );
}

function TimeLeft({ timer }: { timer: Timer }): ReactNode {
  const [now, setNow] = useState(Date.now);
  const { isAlarm, pausedAt } = timer;
  useEffect(() => {
    if (pausedAt) return undefined;
    const ticks = setInterval(() => setNow(Date.now()), isAlarm ? 60_000 : 1000);
    return () => clearInterval(ticks);
  }, [isAlarm, pausedAt]);
  return (
    <b role="timer">
      {isAlarm ? whenDue(timer, now) : countdown(secondsLeft(timer, now))}
      {pausedAt && ' · paused'}
    </b>
  );
}
