import type { Entry } from '../../../shared/conversation/entries';
import { joinParts, type Part } from '../../../shared/conversation/parts';
import type { AddressedEvent, Prompt } from '../../../shared/ipc/answers';
import type { Bridge } from '../../../shared/ipc/contract';
import type { Problem } from '../../../shared/problems';
import { Signal } from '../../../shared/signal';
import { CAPTURE_RATE, type Sound } from '../../../shared/speech/sound';
import type { CapturedAudio } from '../../capture/messages';
import { Announcements } from '../../conversation/announcements';
import type { Engine, EngineReport, Activity } from '../../conversation/engine';
import { PendingMessages } from '../../conversation/pending-messages';
import type { Transcript } from '../../conversation/transcript';
import { ReplySpeaker, type Voice } from './reply-speaker';
import { speechJob } from './speech-job';

/** More than an answerer's own budget has room for. */
const EARLIER_ENTRIES = 100;

interface PipelineEngineOptions {
  port: Pick<Bridge, 'transcribe' | 'cancelSpeech' | 'ask' | 'interruptAnswer' | 'cancelTool'>;
  voice: Voice;
  transcript: Transcript;
  /** A turn has begun: a chance to load what its answer will need. */
  warmUp: () => void;
  log: (direction: 'sent' | 'received', event: unknown) => void;
}

/** Answers in three steps: speech to text, an answerer in main, and a voice. */
export class PipelineEngine implements Engine {
  readonly reports = new Signal<EngineReport>();
  private readonly pending: PendingMessages;
  private readonly announcements = new Announcements();
  private readonly replySpeaker: ReplySpeaker;
  private thread = crypto.randomUUID();
  private turnOpen = false;
  private isHearing = false;
  /** A held turn, from its arrival to its commit. */
  private spoken?: Sound;
  /** The newest question, with the ids of the user's entries that it is made of. */
  private asked?: { id: string; prompt: Prompt; own: string[]; state: 'open' | 'failed' | 'over' };
  private readonly onQuiet: (() => void)[] = [];
  /** The entry that is being written or read aloud. */
  private reply?: string;

  constructor(private readonly options: PipelineEngineOptions) {
    const { transcript, voice } = options;
    // A reply must not start over speech that hands-free mode has found, or not yet judged.
    const afterUserSpeech: Voice = async (sentence, signal) => {
      const say = await voice(sentence, signal);
      if (this.mayBeSpeaking) await new Promise<void>((resolve) => this.onQuiet.push(resolve));
      return say;
    };
    this.replySpeaker = new ReplySpeaker(afterUserSpeech, (problem) => this.sync(problem));
    this.pending = new PendingMessages(transcript);
  }

  hear(audio: CapturedAudio): void {
    if (audio.type === 'audio') {
      this.spoken = { samples: audio.samples, rate: CAPTURE_RATE };
      return;
    }
    this.isHearing = audio.type === 'speech-started';
    if (audio.type === 'speech-started') this.options.warmUp();
    else {
      this.pending.abandonFailed();
      this.addSpeech({ samples: audio.samples, rate: CAPTURE_RATE }, true);
      this.reports.emit({ type: 'acknowledged' });
    }
    this.sync();
  }

  receive(event: AddressedEvent): void {
    const { transcript, log } = this.options;
    const { asked } = this;
    const isCurrent = event.question === asked?.id && asked.state === 'open';
    const isOurs = event.thread === this.thread;
    switch (event.type) {
      case 'log':
        return log('received', event.event);
      case 'text':
        if (!isCurrent) return;
        this.reply = event.id;
        transcript.add({ kind: 'assistant', id: event.id, text: '' });
        transcript.append(event.id, event.text);
        this.replySpeaker.add(event.text);
        break;
      case 'entry':
        if (isCurrent && event.entry.kind === 'tool' && !transcript.has(event.entry.id))
          this.finishText();
        if (isOurs || transcript.has(event.entry.id)) transcript.put(event.entry);
        break;
      case 'late-result':
        if (isOurs && (event.result.background || event.question === asked?.id)) {
          this.announcements.addResult(event.result);
        }
        break;
      case 'end':
        if (!isCurrent) return;
        asked.state = event.problem ? 'failed' : 'over';
        this.finishText();
        return this.sync(event.problem, true);
    }
    this.sync();
  }

  connect(): void {
    this.sync();
  }

  openTurn(): void {
    this.turnOpen = true;
    this.takeFloor();
    this.sync();
  }

  closeTurn(): void {
    this.turnOpen = false;
    this.sync();
  }

  clearInput(): void {
    this.isHearing = false;
    this.sync();
  }

  commit(): void {
    if (this.spoken) this.addSpeech(this.spoken, false);
    this.spoken = undefined;
    this.sync();
    this.reports.emit({ type: 'acknowledged' });
  }

  send(parts: Part[]): void {
    this.takeFloor();
    this.pending.add(parts);
    this.sync();
  }

  say(text: string): void {
    this.announcements.addText(text);
    this.sync();
  }

  cancel(): void {
    this.pending.clear();
    this.interrupt();
    for (const { id } of this.options.transcript.awaitedTools)
      void this.options.port.cancelTool(id);
    this.sync();
  }

  retry(): void {
    const { asked } = this;
    if (!this.pending.retry() && asked?.state === 'failed')
      this.ask(asked.prompt, asked.own, asked.id);
    this.sync();
  }

  rest(): void {
    this.sync();
  }

  hangUp(): void {
    const { transcript, port } = this.options;
    for (const { id } of transcript.unfinishedTools) void port.cancelTool(id);
    this.announcements.clear();
    this.thread = crypto.randomUUID();
    this.turnOpen = this.isHearing = false;
    this.cancel();
  }

  private get activity(): Activity {
    return {
      link: 'closed',
      intake: 'turns',
      // Nothing cancels the echo of a system voice, so it would interrupt itself.
      isReceiving: !this.replySpeaker.speaking,
      hearing: this.isHearing,
      thinking: this.pending.isTranscribing || this.isAnswering || this.replySpeaker.busy,
      recognizing: this.pending.isTranscribing,
      usingTool: this.options.transcript.awaitedTools.length > 0,
      speaking: this.replySpeaker.speaking,
    };
  }

  private get isAnswering(): boolean {
    return this.asked?.state === 'open';
  }

  private get mayBeSpeaking(): boolean {
    return this.isHearing || this.pending.isTranscribing;
  }

  private addSpeech(sound: Sound, mayBeNoise: boolean): void {
    const { port } = this.options;
    this.pending.addSpeech({
      mayBeNoise,
      transcribe: (signal) =>
        speechJob(port, signal, (id) => port.transcribe({ id, sound, isRequest: true })),
      onEnd: (trouble) => this.sync(trouble?.problem, trouble?.canRetry),
    });
  }

  private takeFloor(): void {
    this.interrupt();
    this.pending.abandonFailed();
    this.options.warmUp();
  }

  private interrupt(): void {
    const { transcript, port } = this.options;
    if (this.reply && (this.isAnswering || this.replySpeaker.busy)) {
      transcript.update('assistant', this.reply, { cutShort: true });
    }
    if (this.isAnswering) void port.interruptAnswer();
    this.replySpeaker.stop();
    this.reply = undefined;
    if (this.asked) this.asked.state = 'over';
  }

  private finishText(): void {
    this.replySpeaker.finish();
    if (this.reply) this.options.transcript.update('assistant', this.reply, {});
  }

  private ask(prompt: Prompt, own: string[] = [], id: string = crypto.randomUUID()): void {
    const { transcript, log, port } = this.options;
    this.interrupt();
    this.asked = { id, prompt, own, state: 'open' };
    const recent = transcript.entries.slice(-EARLIER_ENTRIES);
    const earlier = recent.filter((entry) => !own.includes(entry.id)).map(withoutResult);
    log('sent', { type: 'question', ...prompt });
    void port.ask({ id, thread: this.thread, earlier, prompt });
  }

  /** Starts whatever is next, and reports where things stand. */
  private sync(problem?: Problem, replyOwed = false): void {
    const { pending, announcements } = this;
    if (!this.turnOpen && !this.isHearing && pending.isReady) {
      // An afterthought is answered together with what came before it.
      const messages = pending.take();
      announcements.dropAwaitedResults();
      this.ask(
        { kind: 'user', parts: joinParts(messages.map(({ parts }) => parts)) },
        messages.map(({ id }) => id),
      );
    }
    for (let next; (next = announcements.takeIfQuiet(this.activity, this.turnOpen));) {
      if (next.kind === 'text') this.readOut(next.text);
      else this.ask(next);
    }
    if (!this.mayBeSpeaking) for (const resume of this.onQuiet.splice(0)) resume();

    this.reports.emit({ type: 'activity', activity: this.activity });
    if (problem) this.reports.emit({ type: 'problem', problem, replyOwed });
  }

  private readOut(text: string): void {
    this.reply = undefined;
    this.replySpeaker.stop();
    this.replySpeaker.add(text);
    this.replySpeaker.finish();
  }
}

/** An answerer is told a call's output. Its whole result can be megabytes. */
function withoutResult(entry: Entry): Entry {
  if (entry.kind !== 'tool' || entry.outcome?.status !== 'done') return entry;
  return { ...entry, outcome: { ...entry.outcome, result: null, pictures: undefined } };
}
