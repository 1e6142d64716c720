import type { ReactNode } from 'react';
import type { DatetimeResult } from '../../../shared/tools/results';

export function DatetimeView({ formatted, iso, timezone }: DatetimeResult): ReactNode {
  return (
    <>
      <time className="headline" dateTime={iso}>
        {formatted}
      </time>
      <small>
        {timezone.replaceAll('_', ' ')} · UTC{iso.slice(-6)}
      </small>
    </>
  );
}
