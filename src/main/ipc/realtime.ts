import type { Features } from '../app/features';
import { realtimeAccess } from '../app/realtime-access';
import { resolveProxy } from '../desktop/runtime';
import { push } from '../desktop/windows';
import { SocketSessions } from '../realtime/socket-sessions';
import { WebRtcSessions } from '../realtime/webrtc-sessions';
import { handle } from './handle';

const RETRY_DELAYS_MS = [300, 900];

export function handleRealtime(features: Features): { hangUpAll: () => Promise<void> } {
  const { services, spending } = features;
  const access = realtimeAccess(features);
  const webRtc = new WebRtcSessions({
    ...access,
    http: services.http,
    retryDelaysMs: RETRY_DELAYS_MS,
  });
  const sockets = new SocketSessions({ ...access, resolveProxy });

  handle('sendOffer', ({ id, sdp }) => webRtc.place(id, sdp));
  handle('openSocket', (id, sender) =>
    sockets.open(id, (event) => push(sender, 'onSocket', { id, ...event })),
  );
  handle('sendOnSocket', ({ id, message }) => sockets.send(id, message));
  handle('countUsage', (usage) => spending.add(usage));
  handle('hangUp', (id) => {
    sockets.hangUp(id);
    return webRtc.hangUp(id);
  });
  return {
    hangUpAll() {
      sockets.hangUpAll();
      return webRtc.hangUpAll();
    },
  };
}
