import type { Spending } from '../cost/spending';
import type { WebRtcSessions } from '../realtime/webrtc-sessions';
import { handle } from './handle';

export function handleRealtime(sessions: WebRtcSessions, spending: Spending): void {
  handle('sendOffer', ({ id, sdp }) => sessions.place(id, sdp));
  handle('countUsage', (usage) => spending.add(usage));
  handle('hangUp', (id) => sessions.hangUp(id));
}
