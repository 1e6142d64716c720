import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import type { SessionPlan } from '../../../shared/ipc/realtime';
import { MAX_EVENT_BYTES } from '../../../shared/limits';
import type { Problem } from '../../../shared/problems';

/** The model cannot be sent in an update, nor a new voice once the session has spoken. */
export function updateTo({ session }: SessionPlan, keepVoice = false): RealtimeClientEvent {
  const audio = keepVoice ? { input: session.audio?.input } : session.audio;
  return { type: 'session.update', session: { ...session, model: undefined, audio } };
}

/** The message for the data channel, or why there can be none. */
export function encode(event: RealtimeClientEvent): string | Problem {
  const message = JSON.stringify(event);
  if (new TextEncoder().encode(message).length <= MAX_EVENT_BYTES) return message;
  return {
    title: 'A message was too large to send',
    advice: `The limit is ${MAX_EVENT_BYTES / 1024} KB, and ${event.type} was over it.`,
  };
}
