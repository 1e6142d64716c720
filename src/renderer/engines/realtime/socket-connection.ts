import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import { z } from 'zod';
import type { Bridge } from '../../../shared/ipc/contract';
import { isRecord, tryParseJson } from '../../../shared/json';
import { CAPTURE_RATE } from '../../../shared/speech/sound';
import type { Connection, ConnectionListener, LogEvent } from './connection';
import { decodePcm, encodePcm } from './pcm';
import { SocketPlayback, type Player } from './socket-playback';

const FORMAT = { type: 'audio/pcm', rate: CAPTURE_RATE } as const;
/** Far below the 15 MiB that one append may hold, and within what small servers take. */
const MAX_APPEND_SAMPLES = 10 * CAPTURE_RATE;

const audioDelta = z.object({
  type: z.literal('response.output_audio.delta'),
  delta: z.base64(),
  item_id: z.string(),
  response_id: z.string().optional(),
});

interface SocketOptions {
  bridge: Pick<Bridge, 'openSocket' | 'sendOnSocket' | 'hangUp' | 'onSocket'>;
  player: Player;
  log: LogEvent;
}

/** A WebSocket that main holds. Audio goes in events both ways, and is played here. */
export class SocketConnection implements Connection {
  readonly configured = false;
  readonly intake = 'chunks';
  private readonly id = crypto.randomUUID();
  private readonly playback: SocketPlayback;
  private stopListening?: () => void;

  constructor(
    private readonly options: SocketOptions,
    private readonly listener: ConnectionListener,
  ) {
    const { bridge, player } = options;
    this.playback = new SocketPlayback({
      player,
      send: (event) => this.send({ ...event, event_id: crypto.randomUUID() }),
      emit: (event) => listener.onEvent(event),
    });
    this.stopListening = bridge.onSocket((event) => {
      if (event.id !== this.id) return;
      if ('message' in event) return this.receive(tryParseJson(event.message) ?? event.message);
      this.close();
      listener.onEnd(event.problem);
    });
    void bridge.openSocket(this.id);
  }

  send(event: RealtimeClientEvent): undefined {
    // The socket refuses this one: the audio that it would clear is here.
    if (event.type === 'output_audio_buffer.clear') {
      this.playback.interrupt(false);
      return;
    }
    if (event.type === 'response.create') this.playback.responseRequested();
    const whole = withFormat(event);
    this.write(whole);
    this.options.log('sent', whole);
    if (event.type === 'response.cancel') this.playback.interrupt(true);
  }

  sendAudio(samples: Float32Array): void {
    for (let start = 0; start < samples.length; start += MAX_APPEND_SAMPLES) {
      const audio = encodePcm(samples.subarray(start, start + MAX_APPEND_SAMPLES));
      this.write({ type: 'input_audio_buffer.append', audio });
    }
  }

  close(): void {
    if (!this.stopListening) return;
    this.stopListening();
    this.stopListening = undefined;
    this.options.player.stop();
    void this.options.bridge.hangUp(this.id);
  }

  private write(event: RealtimeClientEvent): void {
    if (!this.stopListening) return;
    void this.options.bridge.sendOnSocket({ id: this.id, message: JSON.stringify(event) });
  }

  private receive(event: unknown): void {
    const { playback, listener, options } = this;
    const type = isRecord(event) ? event.type : undefined;
    const audio =
      type === audioDelta.shape.type.value ? audioDelta.safeParse(event).data : undefined;
    const samples = audio && decodePcm(audio.delta);
    const shown = samples ? { ...audio, delta: `(${samples.length} samples)` } : event;
    options.log('received', shown);
    if (samples) playback.play(samples, audio.item_id, audio.response_id);
    if (type === 'response.created') playback.responseCreated();
    // First, so that a truncation goes out ahead of the next request.
    if (type === 'response.done') playback.responseDone();
    listener.onEvent(shown);
  }
}

/** Self-hosted servers differ in the format that they assume. */
function withFormat(event: RealtimeClientEvent): RealtimeClientEvent {
  if (event.type !== 'session.update' || event.session.type !== 'realtime') return event;
  const { input, output } = event.session.audio ?? {};
  const audio = { input: { ...input, format: FORMAT }, output: { ...output, format: FORMAT } };
  return { ...event, session: { ...event.session, audio } };
}
