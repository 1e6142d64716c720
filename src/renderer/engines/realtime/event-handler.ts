import type { Part } from '../../../shared/conversation/parts';
import type { Tokens, Usage } from '../../../shared/conversation/usage';
import { problem, serviceProblem, type Problem } from '../../../shared/problems';
import { INACTIVE, type Activity, type EngineReport } from '../../conversation/engine';
import { ResponseGate } from './response-gate';
import type { EventOf, ServerEvent } from './server-events';
import { ToolCalls, type ToolCallsOptions } from './tool-calls';
import { TranscriptWriter } from './transcript-writer';
import { UserMessages } from './user-messages';

export interface EventHandlerOptions extends Omit<ToolCallsOptions, 'gate' | 'messages'> {
  transcribesUser: boolean;
  count: (tokens: Tokens) => void;
  countTranscription: (usage: Omit<Usage, 'model'>) => void;
  setMuted: (muted: boolean) => void;
  report: (report: EngineReport) => void;
}

const UNFINISHED: Partial<Record<string, Problem>> = {
  content_filter: { title: 'The service’s content filter stopped the reply', advice: 'Reword it.' },
  max_output_tokens: { title: 'The reply reached the length limit', advice: 'Ask it to go on.' },
};

/** The protocol of one open session: what each server event means, and what to send for each action. */
export class EventHandler {
  readonly gate: ResponseGate;
  private readonly tools: ToolCalls;
  private readonly writer: TranscriptWriter;
  private readonly messages: UserMessages;
  private playing = false;
  /** The last two responses whose audio started, newest first. */
  private started: (string | null | undefined)[] = [];
  private commitEventId?: string;
  /** Commits sent from here that the service has yet to answer. */
  private ownCommits = 0;
  /** The newest response, from the moment it is asked for. */
  private latest: { id?: string; interrupted: boolean } = { interrupted: false };
  /** Speech that the service has found and not yet committed, in hands-free mode. */
  private speech?: { itemId?: string | null; stopped: boolean };
  private withdrawnItemId?: string | null;

  constructor(private readonly options: EventHandlerOptions) {
    const { send, transcript } = options;
    this.gate = new ResponseGate((request) => {
      this.latest = { interrupted: false };
      return send(request);
    });
    this.messages = new UserMessages(send, transcript);
    this.tools = new ToolCalls({ ...options, gate: this.gate, messages: this.messages });
    this.writer = new TranscriptWriter(transcript, options.transcribesUser);
  }

  get activity(): Activity {
    return {
      ...INACTIVE,
      link: 'open',
      isReceiving: true,
      hearing: this.speech?.stopped === false,
      thinking: this.gate.replyOwed || this.speech?.stopped === true,
      usingTool: this.gate.usingTool,
      speaking: this.playing,
    };
  }

  /** Silences the reply here at once, and tells the service to stop it. */
  interrupt(): void {
    const { send, setMuted } = this.options;
    setMuted(true);
    const cancels = this.gate.generating && !this.latest.interrupted;
    if (cancels) send({ type: 'response.cancel' });
    if (this.playing) send({ type: 'output_audio_buffer.clear' });
    if (this.playing || (cancels && this.latest.id)) this.writer.markCutShort();
    this.playing = false;
    this.latest.interrupted = true;
  }

  clearInput(): void {
    this.options.send({ type: 'input_audio_buffer.clear' });
    if (!this.speech) return;
    // The service may have committed it already.
    this.withdrawnItemId = this.speech.itemId;
    this.endSpeech();
  }

  commit(): void {
    this.commitEventId = this.options.send({ type: 'input_audio_buffer.commit' });
    this.ownCommits++;
    this.gate.want();
  }

  addMessage(parts: Part[]): void {
    this.messages.add(parts);
  }

  /** The link is gone. Tools that are running go on, and their results reach only the transcript. */
  close(): void {
    if (this.playing || (this.gate.generating && this.latest.id)) this.writer.markCutShort();
    this.tools.close();
    this.writer.close();
  }

  handle(event: ServerEvent): void {
    // Speech that was withdrawn is billed too.
    if (event.type === 'conversation.item.input_audio_transcription.completed' && event.usage)
      this.options.countTranscription(event.usage);
    if ('item_id' in event && event.item_id && event.item_id === this.withdrawnItemId) {
      if (event.type === 'input_audio_buffer.committed') {
        this.options.send({ type: 'conversation.item.delete', item_id: event.item_id });
        return;
      }
      if (event.type !== 'input_audio_buffer.speech_started') return;
      this.withdrawnItemId = undefined;
    }
    this.writer.write(event);
    this.react(event);
  }

  private react(event: ServerEvent): void {
    switch (event.type) {
      case 'input_audio_buffer.speech_started':
        this.speech = { itemId: event.item_id, stopped: false };
        this.gate.hold('speech', true);
        return this.interrupt();
      case 'input_audio_buffer.speech_stopped':
        if (this.speech) this.speech.stopped = true;
        return;
      case 'input_audio_buffer.cleared':
        // Speech that was found just before the clear will never be reported as stopped.
        this.endSpeech();
        return this.options.report({ type: 'input-cleared' });
      case 'input_audio_buffer.committed':
        // Speech that goes on after a clear is committed with no speech_started of its own.
        if (this.speech || this.ownCommits === 0) this.gate.want();
        else this.ownCommits--;
        this.endSpeech();
        return this.options.report({ type: 'acknowledged' });

      case 'response.created':
        // A response that nobody here asked for starts afresh.
        if (!this.gate.generating) this.latest = { interrupted: false };
        this.latest.id = event.response.id;
        return this.gate.responseCreated();
      case 'response.output_item.added':
        // Not left to output_audio_buffer.started, which the first syllable can overtake.
        if (!this.latest.interrupted) this.options.setMuted(false);
        return this.tools.announce(event.item);
      case 'response.function_call_arguments.done':
        return this.tools.showArguments(event.call_id, event.arguments);
      case 'response.output_item.done':
        return this.tools.settle(event.item, this.latest.interrupted);
      case 'response.done':
        return this.responseDone(event);

      case 'output_audio_buffer.started':
        this.playing = true;
        this.started = [event.response_id, this.started[0]];
        // It started while the interruption was on its way.
        if (this.latest.interrupted) this.interrupt();
        else if (this.latest.id === (event.response_id ?? this.latest.id)) {
          this.options.setMuted(false);
        }
        return;
      case 'output_audio_buffer.stopped':
        // The end of a preamble may be reported after the start of the answer that follows it.
        this.playing &&=
          Boolean(event.response_id) && this.started.indexOf(event.response_id) === 1;
        return;
      case 'output_audio_buffer.cleared':
        this.playing = false;
        return;

      case 'error':
        return this.error(event);
      default:
        return;
    }
  }

  private endSpeech(): void {
    this.speech = undefined;
    this.gate.hold('speech', false);
  }

  private responseDone({ response, usage = response.usage }: EventOf<'response.done'>): void {
    const { report } = this.options;
    for (const item of response.output) this.tools.settle(item, this.latest.interrupted);
    this.tools.endResponse(this.latest.interrupted);
    if (response.status !== 'completed') this.writer.markCutShort();

    const unfinished = UNFINISHED[response.status_details?.reason ?? ''];
    if (unfinished) report({ type: 'problem', problem: unfinished, replyOwed: false });
    if (response.status === 'failed') {
      const cause = serviceProblem(response.status_details?.error ?? { type: 'server_error' });
      report({ type: 'problem', problem: cause, replyOwed: true });
    }
    this.gate.responseDone();
    if (usage) this.options.count(usage);
  }

  private commitRefused(reason: string | null | undefined): void {
    const { report } = this.options;
    this.ownCommits = 0;
    // The reply that was asked for along with the commit would answer nothing.
    this.gate.forget();
    this.interrupt();
    report({ type: 'acknowledged' });
    report({
      type: 'problem',
      problem: problem('turn-refused', reason ?? undefined),
      replyOwed: false,
    });
  }

  private error({ error }: EventOf<'error'>): void {
    const { report } = this.options;
    if (isAboutTruncation(error) || this.messages.refused(error)) return;
    switch (error.code) {
      // The reply ended by itself just before the interruption arrived.
      case 'response_cancel_not_active':
        return;
      // The link closes next, and the next turn makes a new session.
      case 'session_expired':
        return;
      case 'conversation_already_has_active_response':
        return this.gate.collided();
      case 'input_audio_buffer_commit_empty':
        return this.commitRefused(error.message);
      default: {
        if (error.event_id && error.event_id === this.commitEventId) {
          return this.commitRefused(error.message);
        }
        const replyOwed = this.gate.refused(error.event_id);
        return report({ type: 'problem', problem: serviceProblem(error), replyOwed });
      }
    }
  }
}

/** The model then remembers a little more than was heard. These errors seldom name their event. */
function isAboutTruncation({ code, message }: EventOf<'error'>['error']): boolean {
  return /item_truncate|already shorter than|can be truncated/.test(
    `${code ?? ''} ${message ?? ''}`,
  );
}
