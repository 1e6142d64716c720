import { create } from 'zustand';
import { isRecord } from '../../shared/json';
import { MAX_LOGGED_EVENTS } from '../../shared/limits';

/** As in `item.content[0].image_url`. */
const PICTURE_DEPTH = 4;

export interface LoggedEvent {
  key: number;
  at: Date;
  direction: 'sent' | 'received';
  type: string;
  payload: unknown;
}

export const useEventLog = create<{ events: LoggedEvent[] }>(() => ({ events: [] }));

export function logEvent(direction: LoggedEvent['direction'], whole: unknown): void {
  const payload = withoutPictures(whole);
  const named = typeof payload === 'object' && payload !== null && 'type' in payload;
  const type = named && typeof payload.type === 'string' ? payload.type : '(unreadable)';
  useEventLog.setState(({ events }) => {
    const event = { key: (events.at(-1)?.key ?? 0) + 1, at: new Date(), direction, type, payload };
    return { events: [...events.slice(1 - MAX_LOGGED_EVENTS), event] };
  });
}

/** A picture is pages of letters, and the log outlasts the turn that it was for. */
function withoutPictures(value: unknown, depth = 0): unknown {
  if (typeof value === 'string') {
    return value.startsWith('data:image/') ? `(a picture of ${value.length} characters)` : value;
  }
  if (depth >= PICTURE_DEPTH) return value;
  const inner = (each: unknown): unknown => withoutPictures(each, depth + 1);
  if (Array.isArray(value)) return value.map(inner);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, inner(each)]));
}
