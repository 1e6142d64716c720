import { newCallId } from '../context/messages';
import type { ModelReply, ReplyListener } from '../model-api';
import type { KnownTool } from './call-syntax';
import { ThinkingFilter, type UnopenedThinking } from './thinking-filter';
import { WrittenCalls } from './written-calls';

export interface FilteredReply extends ModelReply {
  /** The text had a call that was too unclear to be run. */
  hadUnclearCall: boolean;
  /** Calls were read out of the text. */
  hadWrittenCalls: boolean;
}

/** Lets through only the words of one reply that are meant for the user. */
export class ReplyFilter implements ReplyListener {
  private readonly thinking: ThinkingFilter;
  private written: WrittenCalls;
  private lastCharacter = '';
  private shown = '';

  /** `given` is what the model was given to read, from which it may quote a call. */
  constructor(
    private readonly tools: KnownTool[],
    unopened: UnopenedThinking,
    private readonly say: (text: string, isFirst: boolean) => void,
    private readonly given: string[] = [],
  ) {
    this.thinking = new ThinkingFilter(unopened);
    this.written = new WrittenCalls(tools, given);
  }

  get hadUnopenedThinking(): boolean {
    return this.thinking.wasUnopened;
  }

  get withheld(): ThinkingFilter['withheld'] {
    return this.thinking.withheld;
  }

  onText = (text: string, isNewMessage: boolean): void => {
    const needsSpace =
      isNewMessage && /^\S\S/.test(this.lastCharacter + text) && this.lastCharacter;
    this.lastCharacter = text.at(-1) ?? this.lastCharacter;
    const { wasUnopened } = this.thinking;
    const words = this.thinking.add(needsSpace ? ` ${text}` : text);
    if (this.thinking.wasUnopened && !wasUnopened) {
      // All so far was thinking. It cannot be unsaid, but it is not remembered and its calls do not run.
      [this.written, this.shown] = [new WrittenCalls(this.tools, this.given), ''];
    }
    this.show(this.written.add(words));
  };

  onThinking = (): void => {
    this.thinking.unopened = 'no';
  };

  /** Gives the reply as it is to be acted on and remembered. */
  end(reply: ModelReply): FilteredReply {
    const { thinking, written } = this;
    this.show(written.add(thinking.end(reply.status === 'completed')));
    this.show(written.end());
    const plain = { ...reply, hadUnclearCall: false, hadWrittenCalls: false };
    if (!thinking.wasChanged && !written.wasFound) return plain;

    const { message } = reply;
    // Beside real calls, one in the text is a copy that the server failed to take out.
    const isTextOnly = message.calls.length === 0;
    const calls = isTextOnly
      ? written.calls.map((call) => ({ ...call, id: newCallId() }))
      : message.calls;
    const isTagged = !isTextOnly && !written.wasFound;
    const kept = {
      text: (message.thinking?.text ?? '') + (isTagged ? thinking.thinking : ''),
      chatFields: message.thinking?.chatFields,
      taggedText: isTagged ? message.text : undefined,
    };
    return {
      ...plain,
      message: { ...message, text: this.shown.trim(), calls, thinking: kept },
      storedAs: written.wasFound ? undefined : reply.storedAs,
      hadWrittenCalls: isTextOnly && calls.length > 0,
      hadUnclearCall: written.wasFound && calls.length === 0,
    };
  }

  private show(text: string): void {
    if (text === '') return;
    this.say(text, this.shown === '');
    this.shown += text;
  }
}
