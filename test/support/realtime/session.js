import { join } from '../speech.js';
import { clientEventSchema, faultOf } from './client-events.js';
import { ScriptedResponse } from './response.js';

const MAX_MESSAGE_BYTES = 256 * 1024;
const SOCKET_FRAME = 240;
const DELTA_SAMPLES = 400 * 24;
const FRAME_MS = 10;
const MIN_COMMIT_MS = 100;
const VAD = { level: 300, startMs: 50, prefixMs: 300, stopMs: 500 };

const DEFAULTS = {
  type: 'realtime',
  tools: [],
  audio: {
    input: { turn_detection: { type: 'server_vad' }, transcription: null },
    output: { voice: 'alloy' },
  },
};

/**
 * The service's side of one session, with no transport. `host` supplies:
 * emit(event), close(), nextReply(), nextTranscript(), onTurn(frames), play(reply, onEnd), silence().
 * With `isSocket`, audio goes in events both ways, and the last two are not used.
 */
export class StrictSession {
  items = [];
  #buffer = [];
  #speech;
  #loudMs = 0;
  #quietMs = 0;
  #response;
  #playingId;
  #hasSpoken = false;
  #count = 0;
  /** The speech under way was cleared. Its rest gets a new id, and is not announced again. */
  #isSpeechCleared = false;
  #appended = new Int16Array();
  /** By item. */
  #spokenMs = new Map();

  constructor(config, host) {
    this.config = merge(DEFAULTS, config);
    this.host = host;
  }

  start() {
    this.emit('session.created', { session: this.config });
  }

  id(prefix) {
    return `${prefix}_${++this.#count}`;
  }

  emit(type, fields = {}) {
    const event = { type, event_id: this.id('event'), ...structuredClone(fields) };
    if (this.#isTooLarge(JSON.stringify(event))) this.host.close();
    else this.host.emit(event);
  }

  addItem(item) {
    const previous_item_id = this.items.at(-1)?.id ?? null;
    this.items.push(item);
    this.emit('conversation.item.added', { previous_item_id, item });
    if (item.status === 'completed')
      this.emit('conversation.item.done', { previous_item_id, item });
  }

  play(responseId, reply, itemId) {
    this.#hasSpoken = true;
    if (this.host.isSocket) return this.#sendAudio(responseId, reply, itemId);
    this.#playingId = responseId;
    this.emit('output_audio_buffer.started', { response_id: responseId });
    this.host.play(reply, () => this.#endPlayback('stopped'));
  }

  receive(message) {
    if (this.#isTooLarge(message)) return this.host.close();
    let sent;
    try {
      sent = JSON.parse(message);
    } catch {
      return this.#reject({}, 'invalid_json', 'The event is not JSON.');
    }
    const { data: event, error } = clientEventSchema.safeParse(sent);
    if (error) return this.emit('error', { error: { ...faultOf(error), event_id: sent.event_id } });
    const [code, reason, namesEvent = true] = this.#act(event) ?? [];
    if (code) this.#reject(namesEvent ? event : { event_id: null }, code, reason);
  }

  /** Takes 10 ms of the caller's audio. */
  hear(frame) {
    this.#buffer.push(frame);
    const detection = this.config.audio.input.turn_detection;
    if (!detection) return;

    const isLoud = Math.hypot(...frame) / Math.sqrt(frame.length) > VAD.level;
    this.#loudMs = isLoud ? this.#loudMs + FRAME_MS : 0;
    this.#quietMs = isLoud ? 0 : this.#quietMs + FRAME_MS;
    if (this.#quietMs >= VAD.stopMs) this.#isSpeechCleared = false;
    if (!this.#speech && this.#isSpeechCleared && isLoud) this.#speech = this.id('item');
    else if (!this.#speech && this.#loudMs >= VAD.startMs) {
      this.#speech = this.id('item');
      this.#buffer = this.#buffer.slice(-(VAD.prefixMs + VAD.startMs) / FRAME_MS);
      this.emit('input_audio_buffer.speech_started', { item_id: this.#speech });
      if (detection.interrupt_response === false) return;
      this.#response?.cancel('turn_detected');
      if (this.#playingId) this.#endPlayback('cleared');
    } else if (this.#speech && this.#quietMs >= VAD.stopMs) {
      this.emit('input_audio_buffer.speech_stopped', { item_id: this.#speech });
      this.#commit();
      if (detection.create_response !== false) this.#respond();
    }
  }

  /** Gives [code, message, whether the error names the event] when it refuses. */
  #act(event) {
    switch (event.type) {
      case 'session.update':
        return this.#update(event.session);
      case 'input_audio_buffer.append':
        return this.#append(Buffer.from(event.audio, 'base64'));
      case 'conversation.item.truncate':
        return this.#truncate(event);
      case 'input_audio_buffer.clear':
        this.#buffer = [];
        this.#isSpeechCleared ||= this.#speech !== undefined;
        this.#speech = undefined;
        return this.emit('input_audio_buffer.cleared');
      case 'input_audio_buffer.commit':
        if (this.#buffer.length * FRAME_MS >= MIN_COMMIT_MS) return this.#commit();
        return ['input_audio_buffer_commit_empty', 'Expected at least 100ms of audio.'];
      case 'output_audio_buffer.clear':
        if (this.host.isSocket) return ['invalid_value', 'A socket has no output buffer.'];
        return this.#endPlayback('cleared');
      case 'conversation.item.create':
        return this.#create(event.item);
      case 'conversation.item.retrieve':
      case 'conversation.item.delete':
        return this.#fetchOrDelete(event);
      case 'response.create':
        return this.#respond(event.response);
      case 'response.cancel':
        if (event.response_id && event.response_id !== this.#response?.id) {
          return ['response_cancel_not_found', 'There is no such response.', false];
        }
        if (!this.#response) return ['response_cancel_not_active', 'No response is active.'];
        return this.#response.cancel('client_cancelled');
    }
  }

  #isTooLarge(message) {
    return !this.host.isSocket && Buffer.byteLength(message) > MAX_MESSAGE_BYTES;
  }

  #append(bytes) {
    // Stricter than the service: over WebRTC it would be mixed in with the track.
    if (!this.host.isSocket) return ['invalid_value', 'Audio goes on the track.'];
    if (bytes.length % 2) return ['invalid_value', 'Expected mono PCM16 at 24kHz.', false];
    let samples = join([this.#appended, new Int16Array(new Uint8Array(bytes).buffer)]);
    for (; samples.length >= SOCKET_FRAME; samples = samples.subarray(SOCKET_FRAME)) {
      this.hear(samples.slice(0, SOCKET_FRAME));
    }
    this.#appended = samples;
  }

  /** All at once, in the service's 400 ms pieces. A reply's `audio` is at 48 kHz. */
  #sendAudio(response_id, { audio, playMs = 500 }, item_id) {
    const samples = audio?.filter((_, index) => index % 2 === 0) ?? new Int16Array(playMs * 24);
    this.#spokenMs.set(item_id, samples.length / 24);
    for (let start = 0; start < samples.length; start += DELTA_SAMPLES) {
      const delta = Buffer.from(samples.slice(start, start + DELTA_SAMPLES).buffer).toString(
        'base64',
      );
      this.emit('response.output_audio.delta', { response_id, item_id, content_index: 0, delta });
    }
  }

  #truncate({ item_id, content_index, audio_end_ms }) {
    const item = this.items.find(({ id }) => id === item_id);
    const spokenMs = this.#spokenMs.get(item_id);
    if (!item) return ['item_truncate_invalid_item_id', `Item with item_id not found: ${item_id}`];
    if (spokenMs === undefined) {
      return [
        'unsupported_content_type',
        'Only model output audio messages can be truncated',
        false,
      ];
    }
    if (audio_end_ms > spokenMs) {
      const reason = `Audio content of ${spokenMs}ms is already shorter than ${audio_end_ms}ms`;
      return ['invalid_value', reason, false];
    }
    // Stricter than the service, which accepts this and keeps the whole transcript.
    if (this.#response?.isCancelled) return ['truncated_too_early', 'Wait for response.done.'];
    this.#spokenMs.set(item_id, audio_end_ms);
    this.emit('conversation.item.truncated', { item_id, content_index, audio_end_ms });
  }

  #update(change) {
    const voice = change.audio?.output?.voice;
    if (change.model && change.model !== this.config.model) {
      return ['invalid_value', 'The model cannot change during a session.'];
    }
    if (voice && voice !== this.config.audio.output.voice && this.#hasSpoken) {
      return ['cannot_update_voice', 'The voice cannot change once it has spoken.'];
    }
    this.config = merge(this.config, change);
    this.emit('session.updated', { session: this.config });
  }

  #create(item) {
    if (item.type === 'function_call_output') {
      const same = this.items.filter(({ call_id }) => call_id === item.call_id);
      if (same.length === 0)
        return ['invalid_tool_call_id', 'This session issued no such call_id.'];
      // Stricter than the service, which would take a second output or one for a cut-off call.
      if (same.length > 1 || same[0].status !== 'completed') {
        return ['invalid_tool_call_id', 'That call is not waiting for an output.'];
      }
    }
    this.addItem({ id: this.id('item'), ...item, status: 'completed' });
  }

  #fetchOrDelete({ type, item_id }) {
    const item = this.items.find(({ id }) => id === item_id);
    if (!item) return [`item_${type.split('.').at(-1)}_invalid_item_id`, 'There is no such item.'];
    if (type.endsWith('retrieve')) return this.emit('conversation.item.retrieved', { item });
    this.items.splice(this.items.indexOf(item), 1);
    this.emit('conversation.item.deleted', { item_id });
  }

  #commit() {
    const item_id = this.#speech ?? this.id('item');
    this.#speech = undefined;
    this.host.onTurn(this.#buffer.splice(0));
    const previous_item_id = this.items.at(-1)?.id ?? null;
    this.emit('input_audio_buffer.committed', { item_id, previous_item_id });
    const content = [{ type: 'input_audio', transcript: null }];
    this.addItem({ id: item_id, type: 'message', role: 'user', status: 'completed', content });

    if (!this.config.audio.input.transcription) return;
    const { text, delayMs = 0 } = this.host.nextTranscript();
    setTimeout(() => {
      const about = { item_id, content_index: 0 };
      const type = 'conversation.item.input_audio_transcription';
      this.emit(`${type}.delta`, { ...about, delta: text });
      this.emit(`${type}.completed`, { ...about, transcript: text });
    }, delayMs);
  }

  #respond(options) {
    if (this.#response) {
      return ['conversation_already_has_active_response', 'A response is already in progress.'];
    }
    const reply = this.host.nextReply();
    if (options?.tool_choice === 'none') delete reply.calls;
    this.#response = new ScriptedResponse(this, reply, () => (this.#response = undefined));
  }

  #endPlayback(how) {
    this.host.silence();
    this.emit(`output_audio_buffer.${how}`, { response_id: this.#playingId });
    this.#playingId = undefined;
  }

  #reject({ event_id }, code, message) {
    this.emit('error', { error: { type: 'invalid_request_error', code, message, event_id } });
  }
}

/** The part of a host that both transports share. */
export function hostFor(world) {
  return {
    nextReply: () => world.replies.shift() ?? { say: 'Okay.' },
    nextTranscript: () => world.transcripts.shift() ?? { text: '(speech)' },
  };
}

function merge(base, change) {
  const isRecord = (value) => value && typeof value === 'object' && !Array.isArray(value);
  if (!isRecord(base) || !isRecord(change)) return change;
  const changed = Object.entries(change).map(([key, value]) => [key, merge(base[key], value)]);
  return { ...base, ...Object.fromEntries(changed) };
}
