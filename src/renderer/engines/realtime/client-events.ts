import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import { describeLateResult } from '../../../shared/conversation/tool-round';
import type { SessionPlan } from '../../../shared/ipc/realtime';
import type { PendingAnnouncement } from '../../conversation/announcements';

/** The model cannot be sent in an update, nor a new voice once the session has spoken. */
export function updateTo({ session }: SessionPlan, keepVoice = false): RealtimeClientEvent {
  const audio = keepVoice ? { input: session.audio?.input } : session.audio;
  return { type: 'session.update', session: { ...session, model: undefined, audio } };
}

/** Asks the model to make an announcement. */
export function requestFor(announcement: PendingAnnouncement): string {
  if (announcement.kind === 'late-result') return describeLateResult(announcement);
  return `Say this aloud, word for word, and add nothing: ${JSON.stringify(announcement.text)}`;
}
