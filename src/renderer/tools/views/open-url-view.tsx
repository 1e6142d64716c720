import type { ReactNode } from 'react';
import type { OpenUrlResult } from '../../../shared/tools/results';
import { ExternalLink } from '../../widgets/external-link';

export function OpenUrlView({ opened }: OpenUrlResult): ReactNode {
  return (
    <p>
      Opened <ExternalLink url={opened}>{opened}</ExternalLink>
    </p>
  );
}
