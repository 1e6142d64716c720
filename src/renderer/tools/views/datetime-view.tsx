import type { ReactNode } from 'react';
import type { DatetimeResult } from '../../../shared/tools/results';
import { clockTime } from '../../../shared/tools/timer';

export function DatetimeView({ formatted, iso, timezone, from }: DatetimeResult): ReactNode {
  return (
    <>
      <time className="headline" dateTime={iso}>
        {formatted}
      </time>
      <small>
        {timezone.replaceAll('_', ' ')} · UTC{iso.slice(-6)}
        {from &&
          ` · from ${clockTime(Date.parse(iso), from.timezone)} in ${from.timezone.replaceAll('_', ' ')}`}
      </small>
    </>
  );
}
