import type { Bridge } from '../../../shared/ipc/contract';
import type { Problem } from '../../../shared/problems';
import type { Sound } from '../../../shared/speech/sound';
import type { Transcript } from '../../conversation/transcript';

type Message =
  | { id: string; state: 'text'; text: string }
  | { id: string; state: 'transcribing' | 'failed'; sound: Sound };

interface InboxOptions {
  port: Pick<Bridge, 'transcribe' | 'cancelSpeech'>;
  transcript: Transcript;
  /** `canRetry`: the audio is still here. */
  onChange: (trouble?: { problem: Problem; canRetry: boolean }) => void;
}

const NO_WORDS: Problem = {
  title: 'No words were recognised',
  advice: 'Say it again, a little closer to the microphone.',
};

/** What the user has said or typed and is still to be answered. Audio is kept until it is text. */
export class Inbox {
  private messages: Message[] = [];

  constructor(private readonly options: InboxOptions) {}

  get busy(): boolean {
    return this.messages.some(({ state }) => state === 'transcribing');
  }

  /** There is text, and no more is on its way. */
  get ready(): boolean {
    return !this.busy && this.messages.some(({ state }) => state === 'text');
  }

  addText(text: string): void {
    const id = crypto.randomUUID();
    this.messages.push({ id, state: 'text', text });
    this.options.transcript.add({ kind: 'user', id, text, state: 'done' });
  }

  /** `unprompted`: hands-free mode found it, so it may be a door and not a voice. */
  addSpeech(sound: Sound, unprompted: boolean): void {
    const id = crypto.randomUUID();
    this.messages.push({ id, state: 'transcribing', sound });
    void this.transcribe(id, sound, unprompted);
  }

  /** An afterthought is answered together with what came before it. */
  take(): { ids: string[]; text: string } {
    const taken = this.messages.filter(({ state }) => state === 'text');
    this.messages = this.messages.filter(({ state }) => state !== 'text');
    const texts = taken.flatMap((message) => ('text' in message ? message.text : []));
    return { ids: taken.map(({ id }) => id), text: texts.join(' ') };
  }

  /** Says whether there was anything to try again. */
  retry(): boolean {
    const failed = this.messages.flatMap((message) => (message.state === 'failed' ? message : []));
    for (const message of failed) {
      message.state = 'transcribing';
      void this.transcribe(message.id, message.sound, false);
    }
    return failed.length > 0;
  }

  /** The user has moved on from what could not be transcribed. */
  abandonFailed(): void {
    this.messages = this.messages.filter(({ state }) => state !== 'failed');
  }

  clear(): void {
    const { port, transcript } = this.options;
    for (const { id, state } of this.messages.splice(0)) {
      if (state === 'transcribing') void port.cancelSpeech(id);
      if (state !== 'failed') transcript.update('user', id, { state: 'unsent' });
    }
  }

  private async transcribe(id: string, sound: Sound, unprompted: boolean): Promise<void> {
    const { port, transcript, onChange } = this.options;
    const entry = { kind: 'user', id, text: '' } as const;
    if (!unprompted) transcript.put({ ...entry, state: 'transcribing' });
    const heard = await port.transcribe({ id, sound });
    const place = this.messages.findIndex((message) => message.id === id);
    if (place < 0) return;

    if (!heard.ok) {
      this.messages[place] = { id, state: 'failed', sound };
      transcript.put({ ...entry, state: 'unsent' });
      return onChange({ problem: heard.problem, canRetry: true });
    }
    const text = heard.value.trim();
    if (text) {
      this.messages[place] = { id, state: 'text', text };
      transcript.put({ ...entry, text, state: 'done' });
      return onChange();
    }
    this.messages.splice(place, 1);
    transcript.update('user', id, { state: 'unsent' });
    onChange(unprompted ? undefined : { problem: NO_WORDS, canRetry: false });
  }
}
