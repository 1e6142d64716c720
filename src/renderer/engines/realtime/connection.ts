import type { Bridge } from '../../../shared/ipc/contract';
import { problem, problemFrom, ProblemError, type Problem } from '../../../shared/problems';

/** WebRTC mends a short gap by itself, but takes far longer than this to give up on a real one. */
const DISCONNECTED_GRACE_MS = 3000;

export interface Connection {
  /** False when the session still has to be sent as an update. Known before the first message. */
  readonly configured: boolean;
  /** Does nothing once the connection has ended. */
  send(message: string): void;
  close(): void;
}

export interface ConnectionListener {
  onMessage(message: string): void;
  /** Called at most once, and not after `close`. */
  onEnd(problem: Problem): void;
}

interface WebRtcOptions {
  bridge: Pick<Bridge, 'sendOffer' | 'hangUp'>;
  outgoing: MediaStream;
  /** The peer is made once this resolves. */
  turnToStart: () => Promise<unknown>;
  play: (incoming: MediaStream | null) => void;
}

/** One WebRTC peer: audio both ways and the event channel. Main carries the offer and the answer. */
export class WebRtcConnection implements Connection {
  configured = true;
  private readonly id = crypto.randomUUID();
  private peer?: RTCPeerConnection;
  private channel?: RTCDataChannel;
  private graceTimer?: ReturnType<typeof setTimeout>;
  private closed = false;

  constructor(
    private readonly options: WebRtcOptions,
    private readonly listener: ConnectionListener,
  ) {
    options
      .turnToStart()
      .then(() => (this.closed ? undefined : this.negotiate(this.makePeer())))
      .catch((error: unknown) => this.end(problemFrom(error, 'no-audio-link')));
  }

  send(message: string): void {
    if (this.channel?.readyState === 'open') this.channel.send(message);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.graceTimer);
    this.peer?.close();
    this.options.play(null);
    void this.options.bridge.hangUp(this.id);
  }

  private makePeer(): RTCPeerConnection {
    const { outgoing, play } = this.options;
    const peer = (this.peer = new RTCPeerConnection());
    const channel = (this.channel = peer.createDataChannel('oai-events'));
    const lost = (): void => this.end(problem('no-audio-link'));

    for (const track of outgoing.getTracks()) peer.addTrack(track, outgoing);
    peer.ontrack = ({ track }) => play(new MediaStream([track]));
    peer.onconnectionstatechange = () => {
      clearTimeout(this.graceTimer);
      if (peer.connectionState === 'failed') lost();
      if (peer.connectionState === 'disconnected') {
        this.graceTimer = setTimeout(lost, DISCONNECTED_GRACE_MS);
      }
    };
    channel.onclose = lost;
    channel.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (this.closed) return;
      this.listener.onMessage(typeof data === 'string' ? data : new TextDecoder().decode(data));
    };
    return peer;
  }

  private async negotiate(peer: RTCPeerConnection): Promise<void> {
    await peer.setLocalDescription();
    const sdp = peer.localDescription?.sdp;
    if (this.closed || !sdp) return;
    const answer = await this.options.bridge.sendOffer({ id: this.id, sdp });
    if (!answer.ok) throw new ProblemError(answer.problem);
    this.configured = answer.configured;
    await peer.setRemoteDescription({ type: 'answer', sdp: answer.sdp });
  }

  private end(cause: Problem): void {
    if (this.closed) return;
    this.close();
    this.listener.onEnd(cause);
  }
}
