import './history.css';
import { History } from 'lucide-react';
import { useCallback, useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { HISTORY_PAGE } from '../../shared/ipc/history';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Transcript } from '../conversation/transcript';
import { Banner } from '../widgets/banner';
import { HistoryRow } from './history-row';
import { useHistory } from './use-history';

export function HistoryPanel({ transcript }: { transcript: Transcript }): ReactNode {
  const current = useStore(transcript.store, ({ id }) => id);
  const isSaving = useApp(({ settings }) => settings.saveHistory);
  const [query, setQuery] = useState('');
  const [limit, setLimit] = useState(HISTORY_PAGE);
  const found = useHistory(
    useCallback(() => bridge.listConversations({ query, limit: limit + 1 }), [query, limit]),
  );
  const conversations = found?.ok ? found.value : undefined;

  return (
    <div className="history">
      <input
        type="search"
        aria-label="Search conversations"
        placeholder="Search conversations"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      {found?.ok === false && <Banner problem={found.problem} />}
      {conversations?.length === 0 ? (
        <div className="empty">
          <History />
          <p role="status">
            {query.trim() ? 'No conversation has those words.' : 'No conversation is saved yet.'}
          </p>
        </div>
      ) : (
        <ul aria-label="Conversations">
          {conversations?.slice(0, limit).map((summary) => (
            <HistoryRow
              key={summary.id}
              summary={summary}
              isOpen={summary.id === current}
              onShow={(show) => transcript.store.setState({ show })}
            />
          ))}
          {conversations && conversations.length > limit && (
            <li>
              <button className="quiet" onClick={() => setLimit(limit + HISTORY_PAGE)}>
                Show older
              </button>
            </li>
          )}
        </ul>
      )}
      <small>
        {isSaving ? 'Saved on this computer only.' : 'Saving is off.'}{' '}
        <button className="link" onClick={() => void bridge.openSettings('privacy')}>
          Privacy settings
        </button>
      </small>
    </div>
  );
}
