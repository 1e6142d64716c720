import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { STATUS_LABELS } from '../../shared/ipc/presence';
import type { Conversation } from '../conversation/conversation';
import { statusOf } from '../conversation/conversation-state';

export function StatusPill({ conversation }: { conversation: Conversation }): ReactNode {
  const status = useStore(conversation.view, statusOf);
  const link = useStore(conversation.view, ({ activity }) => activity.link);
  const note = useStore(conversation.view, ({ activity }) => activity.linkNote);
  return (
    <div className="status">
      <span role="status" className="status-pill" data-status={status}>
        {STATUS_LABELS[status]}
      </span>
      {link === 'connecting' && status !== 'connecting' && <span>Connecting…</span>}
      {link === 'open' && <span title={note}>{note ? 'Connected by WebSocket' : 'Connected'}</span>}
    </div>
  );
}
