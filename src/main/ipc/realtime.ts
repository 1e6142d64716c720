import type { Spending } from '../cost/spending';
import type { Calls } from '../realtime/webrtc-sessions';
import { handle } from './handle';

export function handleCalls(calls: Calls, spending: Spending): void {
  handle('placeCall', ({ id, sdp }) => calls.place(id, sdp));
  handle('countUsage', (usage) => spending.add(usage));
  handle('hangUp', (id) => calls.hangUp(id));
}
