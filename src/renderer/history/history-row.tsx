import { Braces, FileText, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { ConversationSummary } from '../../shared/ipc/history';
import type { Saved } from '../../shared/ipc/result';
import { bridge } from '../bridge';
import { IconButton } from '../widgets/icon-button';

interface HistoryRowProps {
  summary: ConversationSummary;
  isOpen: boolean;
  /** Scrolls to an entry of the open conversation. Opening it again would hang up on it. */
  onShow: (entryId?: string) => void;
}

export function HistoryRow(props: HistoryRowProps): ReactNode {
  const { id, title, updatedAt, match } = props.summary;
  const show = match?.entryId;
  const [isDeleting, setIsDeleting] = useState(false);
  const [error, setError] = useState<string>();
  const doing = (action: () => Promise<Saved | null>) => (): void =>
    void action().then((saved) => setError(saved?.ok === false ? saved.error : undefined));

  return (
    <li aria-current={props.isOpen}>
      <button
        className="quiet"
        onClick={
          props.isOpen
            ? () => props.onShow(show)
            : doing(() => bridge.openConversation({ id, show }))
        }
      >
        <strong dir="auto">{title || 'No transcript'}</strong>
        {match && match.excerpt !== title && <span dir="auto">{match.excerpt}</span>}
      </button>
      {isDeleting ? (
        <div className="row">
          <button className="error" onClick={doing(() => bridge.deleteConversation(id))}>
            Delete conversation
          </button>
          <button autoFocus onClick={() => setIsDeleting(false)}>
            Keep
          </button>
        </div>
      ) : (
        <div className="row">
          <time dateTime={updatedAt}>{when(new Date(updatedAt))}</time>
          <IconButton
            icon={FileText}
            label="Export as Markdown"
            onClick={doing(() => bridge.exportConversation({ id, format: 'markdown' }))}
          />
          <IconButton
            icon={Braces}
            label="Export as JSON"
            onClick={doing(() => bridge.exportConversation({ id, format: 'json' }))}
          />
          <IconButton icon={Trash2} label="Delete" onClick={() => setIsDeleting(true)} />
        </div>
      )}
      {error && (
        <small role="alert" className="error">
          {error}
        </small>
      )}
    </li>
  );
}

function when(date: Date): string {
  return date.toDateString() === new Date().toDateString()
    ? `Today, ${date.toLocaleTimeString([], { timeStyle: 'short' })}`
    : date.toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
}
