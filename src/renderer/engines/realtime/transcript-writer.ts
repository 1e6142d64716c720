import { settled } from '../../../shared/conversation/entries';
import { textParts } from '../../../shared/conversation/parts';
import type { Transcript } from '../../conversation/transcript';
import type { ServerEvent } from './server-events';

/**
 * Writes what both sides say in one session. A spoken turn takes its place when it is committed, and
 * its words find that place by item id, even when they arrive after the reply.
 */
export class TranscriptWriter {
  /** Item ids are unique only within a session. */
  private readonly prefix = crypto.randomUUID();
  /** The entry of the newest response's last message. */
  private latestReply?: string;

  constructor(
    private readonly transcript: Transcript,
    private readonly transcribesUser: boolean,
  ) {}

  write(event: ServerEvent): void {
    const { transcript } = this;
    switch (event.type) {
      case 'input_audio_buffer.committed':
        this.heard(event.item_id);
        return;
      case 'conversation.item.input_audio_transcription.delta':
        return transcript.append(this.heard(event.item_id), event.delta);
      case 'conversation.item.input_audio_transcription.completed': {
        const text = event.transcript.trim();
        const state = text ? 'done' : 'untranscribed';
        return transcript.update('user', this.heard(event.item_id), {
          parts: textParts(text),
          state,
        });
      }
      case 'conversation.item.input_audio_transcription.failed':
        return transcript.update('user', this.heard(event.item_id), {
          state: 'untranscribed',
          reason: event.error?.code ?? event.error?.message ?? undefined,
        });

      case 'response.created':
        this.latestReply = undefined;
        return;
      case 'response.output_item.added':
        if (event.item.type === 'message') this.said(event.item.id);
        return;
      case 'response.output_audio_transcript.delta':
      case 'response.output_text.delta':
        return transcript.append(this.said(event.item_id), event.delta);
      case 'response.output_audio_transcript.done':
        return transcript.update('assistant', this.said(event.item_id), { text: event.transcript });
      case 'response.output_text.done':
        return transcript.update('assistant', this.said(event.item_id), { text: event.text });
      default:
        return;
    }
  }

  /** The user did not hear the latest reply to its end. */
  markCutShort(): void {
    if (this.latestReply) this.transcript.update('assistant', this.latestReply, { cutShort: true });
  }

  /** The session is over, so transcripts that have not come never will. */
  close(): void {
    for (const entry of this.transcript.entries) {
      if (entry.kind === 'user' && entry.state === 'transcribing') {
        this.transcript.put(settled(entry));
      }
    }
  }

  private heard(itemId: string): string {
    const id = this.prefix + itemId;
    const state = this.transcribesUser ? 'transcribing' : 'untranscribed';
    this.transcript.add({ kind: 'user', id, parts: [], state });
    return id;
  }

  private said(itemId: string): string {
    const id = (this.latestReply = this.prefix + itemId);
    this.transcript.add({ kind: 'assistant', id, text: '' });
    return id;
  }
}
