import type { UserEntry } from '../../shared/conversation/entries';
import { textParts, type Part } from '../../shared/conversation/parts';
import type { Result } from '../../shared/ipc/result';
import type { Problem } from '../../shared/problems';
import type { Transcript } from './transcript';

export interface PendingSpeech {
  /** Holds the audio, and is called again for a retry. */
  transcribe: (signal: AbortSignal) => Promise<Result<string>>;
  /** Hands-free mode found it, so it may be a door and not a voice. */
  mayBeNoise: boolean;
  /** `canRetry`: the audio is still here. */
  onEnd: (trouble?: { problem: Problem; canRetry: boolean }) => void;
}

interface Message {
  id: string;
  state: 'transcribing' | 'ready' | 'failed';
  parts: Part[];
  /** Until it is text. */
  speech?: PendingSpeech;
}

const NO_WORDS: Problem = {
  title: 'No words were recognised',
  advice: 'Say it again, a little closer to the microphone.',
};

/** What the user has said or typed, until an engine takes it. What fails is kept for a retry. */
export class PendingMessages {
  private messages: Message[] = [];
  private transcriptions = new AbortController();

  constructor(private readonly transcript: Transcript) {}

  get isTranscribing(): boolean {
    return this.inState('transcribing').length > 0;
  }

  /** There is a message to take, and no more is on its way. */
  get isReady(): boolean {
    return !this.isTranscribing && this.inState('ready').length > 0;
  }

  add(parts: Part[]): void {
    this.abandonFailed();
    const message: Message = { id: crypto.randomUUID(), state: 'ready', parts };
    this.messages.push(message);
    this.show(message, 'sending');
  }

  addSpeech(speech: PendingSpeech): void {
    const message: Message = { id: crypto.randomUUID(), state: 'transcribing', parts: [], speech };
    this.messages.push(message);
    if (!speech.mayBeNoise) this.show(message, 'transcribing');
    void this.transcribe(message, speech);
  }

  take(): Pick<Message, 'id' | 'parts'>[] {
    const taken = this.inState('ready');
    this.remove(taken);
    for (const message of taken) this.show(message, 'done');
    return taken;
  }

  /** The messages that were ready could not be sent. */
  fail(): void {
    for (const message of this.inState('ready')) this.setFailed(message);
  }

  /** Says whether there was anything to try again. */
  retry(): boolean {
    const failed = this.inState('failed');
    for (const message of failed) {
      message.state = message.speech ? 'transcribing' : 'ready';
      this.show(message, message.speech ? 'transcribing' : 'sending');
      if (message.speech) void this.transcribe(message, { ...message.speech, mayBeNoise: false });
    }
    return failed.length > 0;
  }

  /** The user has moved on. The messages stay in the transcript, marked as not sent. */
  abandonFailed(): void {
    this.remove(this.inState('failed'));
  }

  clear(): void {
    this.transcriptions.abort();
    this.transcriptions = new AbortController();
    for (const { id } of this.messages.splice(0)) {
      this.transcript.update('user', id, { state: 'unsent' });
    }
  }

  private async transcribe(message: Message, speech: PendingSpeech): Promise<void> {
    const { signal } = this.transcriptions;
    const heard = await speech.transcribe(signal);
    if (signal.aborted) return;
    if (!heard.ok) {
      this.setFailed(message);
      return speech.onEnd({ problem: heard.problem, canRetry: true });
    }
    message.speech = undefined;
    message.parts = textParts(heard.value.trim());
    if (message.parts.length > 0) {
      message.state = 'ready';
      this.show(message, 'sending');
      return speech.onEnd();
    }
    this.remove([message]);
    this.transcript.update('user', message.id, { state: 'unsent' });
    speech.onEnd(speech.mayBeNoise ? undefined : { problem: NO_WORDS, canRetry: false });
  }

  private setFailed(message: Message): void {
    message.state = 'failed';
    this.show(message, 'unsent');
  }

  private inState(state: Message['state']): Message[] {
    return this.messages.filter((message) => message.state === state);
  }

  private remove(messages: Message[]): void {
    this.messages = this.messages.filter((message) => !messages.includes(message));
  }

  private show({ id, parts }: Message, state: UserEntry['state']): void {
    this.transcript.put({ kind: 'user', id, parts, state });
  }
}
