import {
  picturesMessage,
  ToolRound,
  type LateResult,
  type ToolCallResult,
  type ToolRoundOptions,
} from '../../../shared/conversation/tool-round';
import { failure } from '../../../shared/tools/tool-call';
import type { Transcript } from '../../conversation/transcript';
import type { ResponseGate, Send } from './response-gate';
import type { OutputItem } from './server-events';
import type { UserMessages } from './user-messages';

const CUT_OFF = 'The call was cut off before it was complete, so it never ran.';
const UNASKED = 'The user did not ask for this call, so it never ran.';

/** What an engine needs in order to run tools. */
export interface ToolPort extends Pick<ToolRoundOptions, 'run' | 'describe'> {
  cancel: (id: string) => unknown;
}

export interface ToolCallsOptions {
  send: Send;
  gate: ResponseGate;
  messages: UserMessages;
  transcript: Transcript;
  tools: ToolPort;
  onEnded: (late?: LateResult) => void;
}

/** Turns a session's function-call items into tool rounds, and their results into outputs. */
export class ToolCalls {
  /** By `keyOf`, which means nothing outside the session that issued the call. */
  private readonly calls = new Map<string, { id: string; itemId: string; settled: boolean }>();
  private round: ToolRound;
  private isClosed = false;

  constructor(private readonly options: ToolCallsOptions) {
    this.round = this.newRound();
  }

  /** Gives the call its card, while the model is still writing the arguments. */
  announce(item: OutputItem): void {
    if (item.type !== 'function_call' || this.calls.has(this.keyOf(item))) return;
    const id = crypto.randomUUID();
    this.calls.set(this.keyOf(item), { id, itemId: item.id, settled: false });
    this.options.transcript.add({ kind: 'tool', id, name: item.name ?? '', arguments: '' });
  }

  showArguments(callId: string, text: string): void {
    const call = this.calls.get(callId);
    if (call) this.options.transcript.update('tool', call.id, { arguments: text });
  }

  /** The item is as finished as it will ever be. */
  settle(item: OutputItem, interrupted: boolean): void {
    this.announce(item);
    const call = this.calls.get(this.keyOf(item));
    if (!call || call.settled) return;
    call.settled = true;

    const request = { id: call.id, name: item.name ?? '', arguments: item.arguments ?? '' };
    if (item.status !== 'completed') this.showCutOff(call.id);
    else if (!this.options.gate.mayRunTools) this.refuseUnasked(call.id, item);
    else this.round.add(request, this.expectOutput(item), interrupted);
    this.options.transcript.update('tool', call.id, request);
  }

  /** The response or the link ended: the round is complete, and half-written calls never will be. */
  endResponse(interrupted: boolean): void {
    for (const call of this.calls.values()) {
      if (!call.settled) this.showCutOff(call.id);
      call.settled = true;
    }
    this.round.seal(interrupted);
    this.round = this.newRound();
  }

  close(): void {
    this.isClosed = true;
    this.endResponse(true);
  }

  /** A call goes by its `call_id`. Some servers leave that out, in some events or in all. */
  private keyOf({ id, call_id: callId }: OutputItem): string {
    const byItem = `item ${id}`;
    if (this.calls.has(byItem)) return byItem;
    return callId || ([...this.calls].find(([, call]) => call.itemId === id)?.[0] ?? byItem);
  }

  private newRound(): ToolRound {
    const { tools, transcript, messages, onEnded } = this.options;
    return new ToolRound({
      ...tools,
      onEnded(late) {
        // Its words may be told to a later session. Its pictures go to this one or to none.
        if (late?.background) messages.add(picturesMessage(late.name, late.outcome));
        onEnded(late);
      },
      show: (id, change) => transcript.update('tool', id, change),
      isAbandoned: () => this.isClosed,
    });
  }

  /** Holds the gate shut until the function that it gives has sent the call's output. */
  private expectOutput(call: OutputItem): (result: ToolCallResult) => void {
    const { gate, send, messages } = this.options;
    const answered = gate.callStarted();
    return ({ output, outcome, wantsReply }) => {
      const callId = call.call_id || `call_${crypto.randomUUID().slice(-12)}`;
      if (!call.call_id) {
        // An output must name a call that the session has, so the call is stated again with an id.
        const again = { call_id: callId, name: call.name ?? '', arguments: call.arguments ?? '' };
        send({ type: 'conversation.item.create', item: { type: 'function_call', ...again } });
      }
      send({
        type: 'conversation.item.create',
        item: { type: 'function_call_output', call_id: callId, output },
      });
      messages.add(picturesMessage(call.name ?? '', outcome));
      answered(wantsReply);
    };
  }

  /** The server was told to make no calls in an announcement, but not every server obeys. */
  private refuseUnasked(id: string, item: OutputItem): void {
    const outcome = failure('cancelled', UNASKED);
    this.expectOutput(item)({ output: outcome.output, outcome, wantsReply: false });
    this.options.transcript.update('tool', id, { outcome });
  }

  private showCutOff(id: string): void {
    this.options.transcript.update('tool', id, { outcome: failure('cancelled', CUT_OFF) });
  }
}
