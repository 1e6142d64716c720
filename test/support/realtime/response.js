/** How long the real service took over a cancel, beyond the round trip. */
const SOCKET_CANCEL_MS = 60;

/**
 * Plays out one scripted reply, in the order of events that the real service uses.
 *
 * say      words to speak
 * calls    [{name, arguments, cutOff}], where arguments may be an object or any text
 * error    fails the response with this
 * usage    what response.done reports
 * thinkMs  the wait before the first output
 * holdMs   the wait between the last output and response.done
 */
export class ScriptedResponse {
  #output = [];
  #timer;

  constructor(session, reply, onDone) {
    this.session = session;
    this.onDone = onDone;
    this.usage = reply.usage;
    this.id = session.id('resp');
    session.emit('response.created', { response: this.#body('in_progress', null) });
    this.#timer = setTimeout(() => this.#generate(reply), reply.thinkMs ?? 0);
  }

  cancel(reason) {
    clearTimeout(this.#timer);
    const finish = () => this.#finish('cancelled', { type: 'cancelled', reason });
    this.isCancelled = true;
    if (this.session.host.isSocket) this.#timer = setTimeout(finish, SOCKET_CANCEL_MS);
    else finish();
  }

  #generate(reply) {
    if (reply.error) return this.#finish('failed', { type: 'failed', error: reply.error });
    const isTextOnly = this.session.config.output_modalities?.[0] === 'text';
    if (reply.say && isTextOnly) this.#write(reply.say);
    else if (reply.say) this.#speak(reply);
    for (const call of reply.calls ?? []) this.#call(call);
    const cutOff = reply.calls?.some((call) => call.cutOff);
    this.#timer = setTimeout(() => {
      if (cutOff) this.#finish('incomplete', { type: 'incomplete', reason: 'max_output_tokens' });
      else this.#finish('completed', null);
    }, reply.holdMs ?? 0);
  }

  #speak(reply) {
    const item = this.#open({ type: 'message', role: 'assistant', content: [] });
    const part = { item_id: item.id, content_index: 0 };
    this.#emit('response.content_part.added', { ...part, part: { type: 'audio', transcript: '' } });
    for (const delta of reply.say.split(/(?= )/)) {
      this.#emit('response.output_audio_transcript.delta', { ...part, delta });
    }
    this.session.play(this.id, reply, item.id);
    this.#emit('response.output_audio.done', part);
    this.#emit('response.output_audio_transcript.done', { ...part, transcript: reply.say });
    this.#close(item, { content: [{ type: 'output_audio', transcript: reply.say }] });
  }

  #write(text) {
    const item = this.#open({ type: 'message', role: 'assistant', content: [] });
    const part = { item_id: item.id, content_index: 0 };
    this.#emit('response.content_part.added', { ...part, part: { type: 'text', text: '' } });
    for (const delta of text.split(/(?= )/))
      this.#emit('response.output_text.delta', { ...part, delta });
    this.#emit('response.output_text.done', { ...part, text });
    this.#close(item, { content: [{ type: 'output_text', text }] });
  }

  #call({ name, arguments: value = {}, cutOff }) {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    const call_id = this.session.id('call');
    const item = this.#open({ type: 'function_call', name, call_id, arguments: '' });
    const about = { item_id: item.id, call_id };
    this.#emit('response.function_call_arguments.delta', { ...about, delta: text });
    // The service sends this for a cut-off call too.
    this.#emit('response.function_call_arguments.done', { ...about, name, arguments: text });
    this.#close(item, { arguments: text, status: cutOff ? 'incomplete' : 'completed' });
  }

  #open(fields) {
    const item = { id: this.session.id('item'), status: 'in_progress', ...fields };
    this.#output.push(item);
    this.#emit('response.output_item.added', { item });
    this.session.addItem(item);
    return item;
  }

  #close(item, fields) {
    Object.assign(item, { status: 'completed' }, fields);
    this.session.emit('conversation.item.done', { item });
    this.#emit('response.output_item.done', { item });
  }

  #emit(type, fields) {
    this.session.emit(type, {
      response_id: this.id,
      output_index: this.#output.length - 1,
      ...fields,
    });
  }

  #finish(status, details) {
    this.onDone();
    this.session.emit('response.done', {
      response: { ...this.#body(status, details), usage: this.usage },
    });
  }

  #body(status, status_details) {
    return {
      object: 'realtime.response',
      id: this.id,
      status,
      status_details,
      output: this.#output,
    };
  }
}

/** As the service reports it: 1,000 tokens in, of which 400 were cached, and 300 out. */
export const USAGE = {
  total_tokens: 1300,
  input_tokens: 1000,
  output_tokens: 300,
  input_token_details: {
    text_tokens: 700,
    audio_tokens: 300,
    cached_tokens: 400,
    cached_tokens_details: { text_tokens: 300, audio_tokens: 100 },
  },
  output_token_details: { text_tokens: 50, audio_tokens: 250 },
};
