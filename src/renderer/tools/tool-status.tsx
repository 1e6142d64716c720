import { CircleCheck, CircleSlash, CircleX, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ToolOutcome } from '../../shared/tools/tool-call';

const LOOKS = {
  running: { icon: LoaderCircle, label: 'Running' },
  done: { icon: CircleCheck, label: 'Done' },
  failed: { icon: CircleX, label: 'Failed' },
  denied: { icon: CircleSlash, label: 'Not approved' },
  cancelled: { icon: CircleSlash, label: 'Cancelled' },
};

export function ToolStatus({ outcome }: { outcome?: ToolOutcome }): ReactNode {
  const status = outcome?.status ?? 'running';
  const { icon: Icon, label } = LOOKS[status];
  return <Icon role="img" aria-label={label} className={`tool-status ${status}`} />;
}
