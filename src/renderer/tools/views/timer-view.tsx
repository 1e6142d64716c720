import type { ReactNode } from 'react';
import type { TimerResult } from '../../../shared/tools/results';

export function TimerView({ message, timers }: TimerResult): ReactNode {
  return (
    <div className="stack">
      <p>{message}</p>
      {timers.map(({ id, label, dueAt, secondsLeft }) => (
        <div key={id}>
          <p className="figure">{clock(secondsLeft)}</p>
          <small>
            {label || 'Timer'} · ends{' '}
            {new Date(dueAt).toLocaleString([], {
              weekday: 'short',
              hour: 'numeric',
              minute: '2-digit',
            })}
          </small>
        </div>
      ))}
    </div>
  );
}

function clock(seconds: number): string {
  const hours = Math.floor(seconds / 3600);
  const rest = new Date(seconds * 1000).toISOString().slice(14, 19);
  return hours > 0 ? `${hours}:${rest}` : rest;
}
