import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import { CAPTURE_RATE } from '../../../shared/speech/sound';
import type { StreamPlayer } from '../../playback/stream-player';

export type Player = Pick<StreamPlayer, 'add' | 'stop' | 'isPlaying' | 'ended'>;

interface PlayedItem {
  id: string;
  /** How much of it was given to the player, or after an interruption how much was heard. */
  ms: number;
  isCut: boolean;
}

interface SocketPlaybackOptions {
  player: Player;
  send: (event: RealtimeClientEvent) => void;
  /** Tells of playback as the service does over WebRTC, where it does the buffering. */
  emit: (event: { type: string; response_id?: string }) => void;
}

/** Plays a socket's replies, which arrive faster than they are spoken, and knows how much was heard. */
export class SocketPlayback {
  private items: PlayedItem[] = [];
  private response: 'none' | 'generating' | 'cancelled' = 'none';
  /** The newest response that has made a sound, until that has ended. */
  private sounding?: { id?: string; isComplete: boolean };

  constructor(private readonly options: SocketPlaybackOptions) {
    options.player.ended.listen(() => this.reportIfStopped());
  }

  responseRequested(): void {
    this.response = 'generating';
  }

  responseCreated(): void {
    if (this.response === 'none') this.response = 'generating';
  }

  play(samples: Float32Array, itemId: string, responseId?: string): void {
    let item = this.items.find(({ id }) => id === itemId);
    if (!item) this.items.push((item = { id: itemId, ms: 0, isCut: false }));
    if (this.response === 'cancelled') {
      item.isCut = true;
      return;
    }
    item.ms += (samples.length / CAPTURE_RATE) * 1000;
    this.options.player.add(samples);
    if (this.sounding && !this.sounding.isComplete) return;
    this.sounding = { id: responseId, isComplete: false };
    this.options.emit({ type: 'output_audio_buffer.started', response_id: responseId });
  }

  responseDone(): void {
    this.response = 'none';
    this.truncate();
    if (this.sounding) this.sounding.isComplete = true;
    this.reportIfStopped();
  }

  /** Falls silent at once. With `cancels`, the response under way is being cancelled too. */
  interrupt(cancels: boolean): void {
    let unheardMs = this.options.player.stop();
    for (const item of this.items.toReversed()) {
      const cutMs = Math.min(item.ms, unheardMs);
      item.isCut ||= cutMs > 0;
      item.ms -= cutMs;
      unheardMs -= cutMs;
    }
    this.sounding = undefined;
    if (cancels && this.response === 'generating') this.response = 'cancelled';
    // Before the cancelled response is done, a truncation is accepted and leaves the whole transcript.
    if (this.response !== 'cancelled') this.truncate();
  }

  private truncate(): void {
    for (const { id, ms } of this.items.filter(({ isCut }) => isCut)) {
      const at = { content_index: 0, audio_end_ms: Math.floor(ms) };
      this.options.send({ type: 'conversation.item.truncate', item_id: id, ...at });
    }
    this.items = this.items.filter(({ isCut }) => !isCut && this.options.player.isPlaying);
  }

  private reportIfStopped(): void {
    const { sounding } = this;
    if (!sounding?.isComplete || this.options.player.isPlaying) return;
    this.sounding = undefined;
    this.items = [];
    this.options.emit({ type: 'output_audio_buffer.stopped', response_id: sounding.id });
  }
}
