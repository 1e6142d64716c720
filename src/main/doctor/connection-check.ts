import { randomUUID } from 'node:crypto';
import type { Probes } from '../../shared/ipc/doctor';
import { tryParseJson } from '../../shared/json';
import { problem, serviceProblem, type Problem, type ServiceError } from '../../shared/problems';
import type { Settings } from '../../shared/settings/settings';
import type { SocketSessions } from '../realtime/socket-sessions';
import type { WebRtcSessions } from '../realtime/webrtc-sessions';
import { describe, fail, ok, SERVICE_LIMIT_MS, warn, within, type Verdict } from './check';

export interface Transports {
  webRtc: Pick<WebRtcSessions, 'place' | 'hangUp'>;
  sockets: Pick<SocketSessions, 'open' | 'hangUp'>;
  /** Absent with no display, where WebRTC cannot be tried. */
  probes?: Probes;
}

type Outcome = 'open' | Problem;

const HEAD_START_MS = 1500;
const SILENCE = problem(
  'no-network',
  `There was no answer within ${SERVICE_LIMIT_MS / 1000} seconds`,
);

/** Opens a session each way and hangs up. No sound or message is sent, so nothing is billed. */
export async function tryConnection(
  { webRtc, sockets, probes }: Transports,
  transport: Settings['transport'],
): Promise<Verdict> {
  // The socket has a head start, since a self-hosted service may have room for only one session.
  const socketTrial = trySocket(sockets);
  await within(HEAD_START_MS, socketTrial);
  const media = probes && (await tryMedia(webRtc, probes));
  const socket = await socketTrial;

  if (!media) {
    const untried = 'WebRTC was not tried, since there is no display.';
    if (socket === 'open') return ok(`The WebSocket gets through. ${untried}`);
    // A service that answers, but has no WebSocket, may well have WebRTC.
    const mayWork = transport === 'webrtc' && socket.title === problem('wrong-address').title;
    return (mayWork ? warn : fail)(`The WebSocket: ${describe(socket)} ${untried}`);
  }
  if (socket === 'open') {
    if (media === 'open') return ok('WebRTC media and the WebSocket both get through.');
    const only = `Only the WebSocket gets through, and Sayso uses that. WebRTC: ${describe(media)}`;
    return transport === 'websocket' ? ok(only) : warn(only);
  }
  if (media !== 'open') return fail(describe(transport === 'websocket' ? socket : media));
  const only = `Only WebRTC media gets through. The WebSocket: ${describe(socket)}`;
  return transport === 'websocket' ? fail(`${only} Or choose WebRTC in Settings.`) : ok(only);
}

async function trySocket(sockets: Transports['sockets']): Promise<Outcome> {
  const id = randomUUID();
  const first = new Promise<Outcome>((resolve) => {
    void sockets.open(id, (event) => {
      if ('problem' in event) return resolve(event.problem);
      // A service may accept the socket, and only then refuse the key or the model.
      const { error } = Object(tryParseJson(event.message)) as { error?: ServiceError };
      resolve(error ? serviceProblem(error) : 'open');
    });
  });
  const outcome = await within(SERVICE_LIMIT_MS, first);
  sockets.hangUp(id);
  return outcome ?? SILENCE;
}

async function tryMedia(webRtc: Transports['webRtc'], probes: Probes): Promise<Outcome> {
  const id = randomUUID();
  const offer = await probes.offer();
  const deadline = performance.now() + SERVICE_LIMIT_MS;
  const answer = await within(SERVICE_LIMIT_MS, webRtc.place(id, offer));
  if (!answer) {
    void webRtc.hangUp(id);
    return SILENCE;
  }
  if (!answer.ok) return answer.problem;
  try {
    return (await within(deadline - performance.now(), probes.connect(answer.sdp)))
      ? 'open'
      : problem('no-audio-link');
  } finally {
    await webRtc.hangUp(id);
  }
}
