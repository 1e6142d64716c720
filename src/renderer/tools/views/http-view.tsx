import type { ReactNode } from 'react';
import { pretty } from '../../../shared/tools/pretty';
import type { HttpResult } from '../../../shared/tools/results';

export function HttpView({ status, body }: HttpResult): ReactNode {
  return (
    <div className="stack">
      <p>
        <span className="badge success">{status}</span> {body === '' && 'The reply was empty.'}
      </p>
      {body !== '' && <pre>{pretty(body)}</pre>}
    </div>
  );
}
