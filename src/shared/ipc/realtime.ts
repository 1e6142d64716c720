import { z } from 'zod';
import type { RealtimeSessionCreateRequest } from 'openai/resources/realtime/realtime';
import { usageSchema } from '../conversation/usage';
import type { Problem } from '../problems';
import { idSchema as id } from './result';

export interface SessionPlan {
  session: RealtimeSessionCreateRequest;
  /** Differs when something changed that an open session cannot take on, such as the voice. */
  identity: string;
}

export type SdpAnswer =
  | {
      ok: true;
      sdp: string;
      /** False when the offer could not carry the session, so it must be sent as an update. */
      configured: boolean;
    }
  | { ok: false; problem: Problem };

export const realtimeRequests = {
  sendOffer: z.object({ id, sdp: z.string() }),
  openSocket: id,
  sendOnSocket: z.object({ id, message: z.string() }),
  /** Ends a session on either transport. */
  hangUp: id,
  countUsage: usageSchema,
};

export interface RealtimeReplies {
  sendOffer: SdpAnswer;
  openSocket: undefined;
  sendOnSocket: undefined;
  hangUp: undefined;
  countUsage: undefined;
}

/** A message from the service, or why the socket has ended. */
export type SocketEvent = { message: string } | { problem: Problem };

export interface RealtimePushes {
  onSocket: SocketEvent & { id: string };
}
