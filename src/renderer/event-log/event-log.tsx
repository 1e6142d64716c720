import './event-log.css';
import { ArrowDown, ArrowUp, ListFilter } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import { CopyButton } from '../widgets/copy-button';
import { FollowScroll } from '../widgets/follow-scroll';
import { useEventLog, type LoggedEvent } from './event-store';
import { TurnTimeList } from './turn-time-list';

const KINDS = {
  'No deltas': ({ type }) => !type.endsWith('.delta'),
  All: () => true,
  Sent: ({ direction }) => direction === 'sent',
  Received: ({ direction }) => direction === 'received',
  Errors: ({ type }) => type === 'error' || type.endsWith('.failed'),
} satisfies Record<string, (event: LoggedEvent) => boolean>;

export function EventLog(): ReactNode {
  const events = useEventLog((log) => log.events);
  const [search, setSearch] = useState('');
  const [kind, setKind] = useState<keyof typeof KINDS>('No deltas');
  const wanted = search.trim().toLowerCase();
  const shown = events
    .filter(KINDS[kind])
    .filter(({ payload }) => !wanted || JSON.stringify(payload).toLowerCase().includes(wanted));

  return (
    <>
      <TurnTimeList />
      <div className="event-filter">
        <input
          type="search"
          aria-label="Filter events"
          placeholder="Filter"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          // Here Escape empties the box, and must not also cancel the reply.
          onKeyDown={(event) => event.key === 'Escape' && search && event.stopPropagation()}
        />
        <select
          aria-label="Kind of event"
          value={kind}
          onChange={({ target }) => setKind(target.value as keyof typeof KINDS)}
        >
          {Object.keys(KINDS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      {shown.length === 0 ? (
        <div className="empty">
          <ListFilter />
          <p>
            {events.length > 0
              ? 'No event matches.'
              : 'What goes to and from the service appears here.'}
          </p>
        </div>
      ) : (
        <FollowScroll className="event-list">
          {shown.map((event) => (
            <Row key={event.key} event={event} />
          ))}
        </FollowScroll>
      )}
    </>
  );
}

const Row = memo(function Row({ event }: { event: LoggedEvent }): ReactNode {
  const [isOpen, setIsOpen] = useState(false);
  const Arrow = event.direction === 'sent' ? ArrowUp : ArrowDown;
  const json = isOpen && JSON.stringify(event.payload, null, 2);
  return (
    <details onToggle={({ currentTarget }) => setIsOpen(currentTarget.open)}>
      <summary className={KINDS.Errors(event) ? 'failed' : undefined}>
        <Arrow role="img" aria-label={event.direction} className={event.direction} />
        <code title={event.type}>{event.type}</code>
        <time>{event.at.toTimeString().slice(0, 8)}</time>
      </summary>
      {json && (
        <div>
          <pre>{json}</pre>
          <CopyButton label="Copy event" text={json} />
        </div>
      )}
    </details>
  );
});
