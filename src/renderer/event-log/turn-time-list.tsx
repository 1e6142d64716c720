import './turn-time-list.css';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { STAGE_LABELS, turnTimes, type Stage, type TurnTime } from './turn-times';

const STAGES = Object.keys(STAGE_LABELS) as Stage[];

export function TurnTimeList(): ReactNode {
  const { turns } = useStore(turnTimes);
  if (turns.length === 0) return null;
  return (
    <section className="turn-times" aria-label="Time by turn">
      {turns.map((turn, index) => (
        <Turn key={turn.key} turn={turn} isNewest={index === 0} />
      ))}
    </section>
  );
}

function Turn({ turn, isNewest }: { turn: TurnTime; isNewest: boolean }): ReactNode {
  const { at, stages, firstSoundMs } = turn;
  const spent = STAGES.flatMap((stage) => {
    const ms = stages[stage];
    return ms === undefined ? [] : { stage, ms };
  });
  const totalMs = spent.reduce((sum, { ms }) => sum + ms, 0);
  return (
    <details open={isNewest}>
      <summary>
        <span>
          {firstSoundMs === undefined
            ? `Waited ${duration(totalMs)}`
            : `First sound after ${duration(firstSoundMs)}`}
        </span>
        <time>{at.toTimeString().slice(0, 8)}</time>
      </summary>
      <dl>
        {spent.map(({ stage, ms }) => (
          <div key={stage}>
            <dt>{STAGE_LABELS[stage]}</dt>
            <dd>
              <span className="share" style={{ width: `${(100 * ms) / totalMs}%` }} />
            </dd>
            <dd>{duration(ms)}</dd>
          </div>
        ))}
      </dl>
    </details>
  );
}

function duration(ms: number): string {
  return ms < 999.5 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
