import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import type { Problem } from '../../../shared/problems';

/** One transport to the service. Whichever it is, it speaks the events of WebRTC. */
export interface Connection {
  /** False when the session still has to be sent as an update. Known before the first event. */
  readonly configured: boolean;
  readonly intake: 'track' | 'chunks';
  /** Why this transport is in use, when it is not the one that was chosen. */
  readonly note?: string;
  /** Why the socket, which was tried in its place, did not work either. */
  readonly socketProblem?: Problem;
  /** Gives the reason when it cannot be sent. Does nothing once the connection has ended. */
  send(event: RealtimeClientEvent): Problem | undefined;
  /** For the "chunks" intake. */
  sendAudio?(samples: Float32Array): void;
  /** For the "track" intake, whose lag matters only while a turn is on its way. */
  watchLag?(isWanted: boolean): void;
  close(): void;
}

export interface ConnectionListener {
  onEvent(event: unknown): void;
  /** Called at most once, and not after `close`. */
  onEnd(problem: Problem): void;
}

/** Notes what really went over the wire. */
export type LogEvent = (direction: 'sent' | 'received', event: unknown) => void;
