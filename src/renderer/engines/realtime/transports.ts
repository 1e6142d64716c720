import { TRANSPORT_MEMORY_MS } from '../../../shared/limits';
import type { Problem } from '../../../shared/problems';
import type { Settings } from '../../../shared/settings/settings';
import type { Connection, ConnectionListener } from './connection';

const NOTES = {
  blocked: 'WebRTC audio does not get through on this network, so a WebSocket carries it.',
  stalls: 'This computer could not send audio evenly, so a WebSocket carries it.',
};

type Finding = keyof typeof NOTES | 'no-socket';

export interface TransportsOptions {
  settings: () => Pick<Settings, 'transport' | 'provider' | 'baseUrl'>;
  webRtc: (listener: ConnectionListener, onBlocked: () => void) => Connection;
  socket: (listener: ConnectionListener) => Connection;
}

/** Opens a connection by the transport that works here, and remembers for a while which that is. */
export class Transports {
  private remembered?: { finding: Finding; service: string; at: number };

  constructor(private readonly options: TransportsOptions) {}

  /** Has the next connection use the socket. False when that is known not to work. */
  preferSocket(reason: keyof typeof NOTES): boolean {
    if (this.finding === 'no-socket') return false;
    this.remember(reason);
    return true;
  }

  /** Until its first event, the connection may still change its transport. */
  open(listener: ConnectionListener & { onSwitch: () => void }): Connection {
    const { settings, webRtc, socket } = this.options;
    if (settings().transport === 'websocket') return socket(listener);

    let note: string | undefined;
    let socketProblem: Problem | undefined;
    let isUp = false;
    const onEvent = (event: unknown): void => {
      isUp = true;
      listener.onEvent(event);
    };
    const reopen = (): void => {
      current.close();
      current = attempt();
      listener.onSwitch();
    };
    const attempt = (): Connection => {
      const { finding } = this;
      note = finding && finding !== 'no-socket' ? NOTES[finding] : undefined;
      const onEnd: ConnectionListener['onEnd'] = (cause) => {
        if (isUp) return listener.onEnd(cause);
        if (note) {
          // Not every server has a socket, and slow WebRTC is better than none.
          this.remember('no-socket');
          socketProblem = cause;
          return reopen();
        }
        this.remembered = undefined;
        listener.onEnd(cause);
      };
      if (note) return socket({ onEvent, onEnd });
      return webRtc({ onEvent, onEnd }, () => this.preferSocket('blocked') && reopen());
    };
    let current = attempt();

    return {
      get configured() {
        return current.configured;
      },
      get intake() {
        return current.intake;
      },
      get note() {
        return note;
      },
      get socketProblem() {
        return socketProblem;
      },
      send: (event) => current.send(event),
      sendAudio: (samples) => current.sendAudio?.(samples),
      watchLag: (isWanted) => current.watchLag?.(isWanted),
      close: () => {
        // WebRTC has not come up either, so the network was at fault and not the socket.
        if (!isUp && this.finding === 'no-socket') this.remembered = undefined;
        current.close();
      },
    };
  }

  private get service(): string {
    const { provider, baseUrl } = this.options.settings();
    return `${provider} ${baseUrl}`;
  }

  private get finding(): Finding | undefined {
    const { remembered } = this;
    const holds =
      remembered?.service === this.service && Date.now() - remembered.at < TRANSPORT_MEMORY_MS;
    return holds ? remembered.finding : undefined;
  }

  private remember(finding: Finding): void {
    this.remembered = { finding, service: this.service, at: Date.now() };
  }
}
