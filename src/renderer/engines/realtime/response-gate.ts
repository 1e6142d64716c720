import type { RealtimeClientEvent } from 'openai/resources/realtime/realtime';
import { MAX_TOOL_ROUNDS } from '../../../shared/limits';

/** Sends an event and gives the id it went out under. */
export type Send = (event: RealtimeClientEvent) => string;

type Response = { state: 'none' } | { state: 'requested'; eventId: string } | { state: 'active' };

/**
 * The only code that sends `response.create`: once, when no response is active, every call has its
 * output, and the user is not speaking.
 */
export class ResponseGate {
  private response: Response = { state: 'none' };
  private wanted = false;
  private readonly holds = new Set<'key' | 'speech'>();
  private callsRunning = 0;
  private cancels = 0;
  /** Responses asked for since the user last said something. */
  private rounds = 0;
  private toolsAllowed = true;
  /** The user has cancelled since the newest request was sent. */
  private isWithdrawn = false;

  constructor(private readonly send: Send) {}

  get generating(): boolean {
    return this.response.state !== 'none';
  }

  get replyOwed(): boolean {
    return this.wanted || this.generating;
  }

  get usingTool(): boolean {
    return this.callsRunning > 0;
  }

  /** False from an announcement until the user next says something. */
  get mayRunTools(): boolean {
    return this.toolsAllowed;
  }

  /** Something was said that needs an answer. */
  want({ toolsAllowed = true } = {}): void {
    this.wanted = true;
    this.toolsAllowed = toolsAllowed;
    this.rounds = 0;
    this.askIfReady();
  }

  /** No reply is wanted, not even to the calls that are still running. */
  forget(): void {
    this.wanted = false;
    this.isWithdrawn = true;
    this.cancels++;
  }

  hold(reason: 'key' | 'speech', held: boolean): void {
    if (held) this.holds.add(reason);
    else this.holds.delete(reason);
    this.askIfReady();
  }

  /** Returns what to call once the output has been sent, saying whether it needs a reply. */
  callStarted(): (needsReply: boolean) => void {
    const { cancels } = this;
    this.callsRunning++;
    return (needsReply) => {
      this.callsRunning--;
      // A server that ignores tool_choice could otherwise call tools for ever.
      this.wanted ||= needsReply && cancels === this.cancels && this.rounds <= MAX_TOOL_ROUNDS;
      this.askIfReady();
    };
  }

  responseCreated(): void {
    this.response = { state: 'active' };
  }

  responseDone(): void {
    this.response = { state: 'none' };
    this.askIfReady();
  }

  /** The request met a response that the service had started by itself. */
  collided(): void {
    this.response = { state: 'active' };
    this.wanted ||= !this.isWithdrawn;
  }

  /** Says whether an error was the answer to the pending request. Errors need not name their event. */
  refused(eventId: string | null | undefined): boolean {
    const { response } = this;
    if (response.state !== 'requested' || (eventId && eventId !== response.eventId)) return false;
    this.responseDone();
    return true;
  }

  private askIfReady(): void {
    if (!this.wanted || this.generating || this.usingTool || this.holds.size > 0) return;
    this.wanted = this.isWithdrawn = false;
    const mustAnswer = this.rounds++ >= MAX_TOOL_ROUNDS || !this.toolsAllowed;
    const eventId = this.send({
      type: 'response.create',
      ...(mustAnswer ? { response: { tool_choice: 'none' } } : {}),
    });
    this.response = { state: 'requested', eventId };
  }
}
