import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import type { Bridge } from '../../../shared/ipc/contract';
import { tryParseJson } from '../../../shared/json';
import { MAX_EVENT_BYTES, MEDIA_TIMEOUT_MS } from '../../../shared/limits';
import { problem, problemFrom, ProblemError, type Problem } from '../../../shared/problems';
import type { Connection, ConnectionListener, LogEvent } from './connection';
import { LinkLag } from './link-lag';
import { withShortPackets } from './short-packets';

/** WebRTC mends a short gap by itself, but takes far longer than this to give up on a real one. */
const DISCONNECTED_GRACE_MS = 3000;

interface WebRtcOptions {
  bridge: Pick<Bridge, 'sendOffer' | 'hangUp'>;
  outgoing: MediaStream;
  /** The peer is made once this resolves. */
  mayStart: () => Promise<unknown>;
  play: (incoming: MediaStream | null) => void;
  log: LogEvent;
  onLag: (ms: number) => void;
  /** The offer was answered, and no media has got through in time. */
  onBlocked?: () => void;
}

/** One WebRTC peer: audio both ways and the event channel. Main carries the offer and the answer. */
export class WebRtcConnection implements Connection {
  readonly intake = 'track';
  configured = true;
  private readonly id = crypto.randomUUID();
  private readonly lag = new LinkLag((ms) => this.options.onLag(ms));
  private peer?: RTCPeerConnection;
  private channel?: RTCDataChannel;
  private graceTimer?: ReturnType<typeof setTimeout>;
  private mediaTimer?: ReturnType<typeof setTimeout>;
  private closed = false;

  constructor(
    private readonly options: WebRtcOptions,
    private readonly listener: ConnectionListener,
  ) {
    options
      .mayStart()
      .then(() => (this.closed ? undefined : this.negotiate(this.makePeer())))
      .catch((error: unknown) => this.end(problemFrom(error, 'no-audio-link')));
  }

  send(event: RealtimeClientEvent): Problem | undefined {
    const message = JSON.stringify(event);
    if (new TextEncoder().encode(message).length > MAX_EVENT_BYTES) {
      return {
        title: 'A message was too large to send',
        advice: `The limit is ${MAX_EVENT_BYTES / 1024} KB, and ${event.type} was over it.`,
      };
    }
    if (this.channel?.readyState === 'open') this.channel.send(message);
    this.options.log('sent', event);
    return undefined;
  }

  watchLag(isWanted: boolean): void {
    const [receiver] = isWanted && !this.closed ? (this.peer?.getReceivers() ?? []) : [];
    if (receiver) this.lag.watch(receiver);
    else this.lag.stop();
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    clearTimeout(this.graceTimer);
    clearTimeout(this.mediaTimer);
    this.lag.stop();
    this.peer?.close();
    this.options.play(null);
    void this.options.bridge.hangUp(this.id);
  }

  private makePeer(): RTCPeerConnection {
    const { outgoing, play } = this.options;
    const peer = (this.peer = new RTCPeerConnection());
    const channel = (this.channel = peer.createDataChannel('oai-events'));
    const lost = (): void => {
      if (this.mediaTimer && !this.closed) this.options.onBlocked?.();
      this.end(problem('no-audio-link'));
    };

    for (const track of outgoing.getTracks()) peer.addTrack(track, outgoing);
    peer.ontrack = ({ track }) => play(new MediaStream([track]));
    peer.onconnectionstatechange = () => {
      clearTimeout(this.graceTimer);
      if (peer.connectionState === 'failed') lost();
      if (peer.connectionState === 'disconnected') {
        this.graceTimer = setTimeout(lost, DISCONNECTED_GRACE_MS);
      }
    };
    channel.onopen = () => {
      clearTimeout(this.mediaTimer);
      this.mediaTimer = undefined;
    };
    channel.onclose = lost;
    channel.onmessage = ({ data }: MessageEvent<string | ArrayBuffer>) => {
      if (this.closed) return;
      const message = typeof data === 'string' ? data : new TextDecoder().decode(data);
      const event = tryParseJson(message) ?? message;
      this.options.log('received', event);
      this.listener.onEvent(event);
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
    this.mediaTimer = setTimeout(() => this.closed || this.options.onBlocked?.(), MEDIA_TIMEOUT_MS);
    await peer.setRemoteDescription({ type: 'answer', sdp: withShortPackets(answer.sdp) });
  }

  private end(cause: Problem): void {
    if (this.closed) return;
    this.close();
    this.listener.onEnd(cause);
  }
}
