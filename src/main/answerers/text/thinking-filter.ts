import { isMention, Markers } from './markers';

/** Each opening tag, with its closing one. */
const TAGS = new Map([
  ...['think', 'thinking', 'thought', 'reasoning', 'seed:think'].map(
    (name) => [`<${name}>`, `</${name}>`] as const,
  ),
  ['[THINK]', '[/THINK]'],
  ['◁think▷', '◁/think▷'],
  ['<|channel>thought', '<channel|>'],
  ['<|channel|>analysis<|message|>', '<|channel|>final<|message|>'],
]);
const MARKERS = new Markers([...TAGS].flat());

/** How thinking tends to begin, and a reply does not. */
const THINKING_STARTS = [
  ...['Okay, so', 'Okay, the user', 'Okay, let', 'Alright, so', 'Alright, the user', 'Hmm'],
  ...['The user ', 'We need to', 'Let me think', 'First, I need', 'Thinking Process'],
];
const startsAsThinking = (text: string): boolean =>
  THINKING_STARTS.some((each) => text.startsWith(each));

/**
 * Some chat templates write the opening tag themselves, so the text starts inside the thinking and
 * only its end is marked. Text is held back while that is likely or unknown. It stays possible for a
 * model that has answered without, so there text is held back if it starts as thinking does.
 */
export type UnopenedThinking = 'likely' | 'unknown' | 'possible' | 'no';

/** Takes thinking that is written in tags out of a reply, as the reply arrives. */
export class ThinkingFilter {
  thinking = '';
  /** There was a closing tag with no opening one. */
  wasUnopened = false;
  wasChanged = false;
  /** The reply was cut off while it was held back. `text` is absent when it looks like thinking. */
  withheld?: { text?: string };
  private held = '';
  /** How much of `held` is known to have no tag. */
  private searched = 0;
  private shown = '';
  private closingTag?: string;
  private isAfterTag = false;
  /** The closing tags of opening ones that were only talked about. */
  private readonly mentioned = new Set<string>();

  constructor(public unopened: UnopenedThinking) {}

  /** Gives what can now be shown. */
  add(text: string): string {
    const from = this.shown.length;
    this.held += text;
    while (this.closingTag ? this.skipThinking(this.closingTag) : this.readToTag());
    return this.shown.slice(from);
  }

  /** Thinking that was never closed stays hidden, and so does what may be its start, if cut short. */
  end(isWhole: boolean): string {
    const from = this.shown.length;
    const text = this.held.trim();
    if (!isWhole && this.isHolding && text !== '') {
      const isThinking = this.unopened === 'likely' || startsAsThinking(text);
      this.withheld = isThinking ? {} : { text };
    }
    if (this.closingTag || (!isWhole && this.isHolding)) this.hide(this.held.length, 0);
    else this.show(this.held.length);
    return this.shown.slice(from);
  }

  private get isHolding(): boolean {
    return this.unopened === 'likely' || this.unopened === 'unknown';
  }

  private skipThinking(closingTag: string): boolean {
    const at = this.held.indexOf(closingTag, this.searched);
    this.searched = Math.max(0, this.held.length - closingTag.length);
    if (at < 0) return false;
    this.hide(at, closingTag.length);
    this.closingTag = undefined;
    return true;
  }

  /** True when it has passed a tag. */
  private readToTag(): boolean {
    const found = MARKERS.find(this.held, this.searched);
    if (!found) {
      this.searched = MARKERS.safeLength(this.held);
      if (!this.mayBeThinking()) this.show(this.searched);
      return false;
    }
    const { marker, at } = found;
    const closingTag = TAGS.get(marker);
    // Text that may be thinking can stop anywhere, so it is not asked to end like a sentence.
    const isExpected = !closingTag && this.isHolding && !this.isAboutTags(at);
    const before = this.shown + this.held.slice(0, at);
    const followsTag = this.isAfterTag && this.held.slice(0, at).trim() === '';
    if (!isExpected && !followsTag && (isMention(before) || this.endsMention(marker, before))) {
      if (closingTag) this.mentioned.add(closingTag);
      this.searched = at + marker.length;
      return true;
    }
    this.unopened = 'no';
    if (closingTag) this.show(at);
    else this.wasUnopened ||= !this.wasChanged;
    // A stray closing tag after thinking that was closed already hides nothing but itself.
    const isStray = !closingTag && this.wasChanged;
    if (isStray) this.show(at);
    this.hide(closingTag || isStray ? 0 : at, marker.length);
    this.closingTag = closingTag;
    return true;
  }

  /** As in "Models write <think>this</think> first", unless the text began as thinking does. */
  private endsMention(marker: string, before: string): boolean {
    const isThinking = this.unopened === 'likely' || startsAsThinking(before.trimStart());
    return this.mentioned.delete(marker) && !isThinking;
  }

  /** The closing tag at `at` is quoted, or a model that may not think at all has named its opening one. */
  private isAboutTags(at: number): boolean {
    if (this.unopened === 'likely') return this.held[at - 1] === '`';
    return /[`"“‘]/.test(this.held[at - 1] ?? '') || (MARKERS.find(this.held)?.at ?? at) < at;
  }

  private mayBeThinking(): boolean {
    if (this.unopened !== 'possible') return this.isHolding;
    const start = this.held.trimStart().slice(0, 40);
    if (THINKING_STARTS.some((each) => each.startsWith(start) || start.startsWith(each)))
      return true;
    this.unopened = 'no';
    return false;
  }

  private show(length: number): void {
    const text = this.take(length);
    const isSpaced = this.isAfterTag && !/\S$/.test(this.shown.slice(-1));
    this.shown += isSpaced ? text.trimStart() : text;
    this.isAfterTag &&= text.trim() === '';
  }

  private hide(length: number, tagLength: number): void {
    this.thinking += this.take(length + tagLength).slice(0, length);
    this.wasChanged = this.isAfterTag = true;
  }

  private take(length: number): string {
    const text = this.held.slice(0, length);
    [this.held, this.searched] = [this.held.slice(length), 0];
    return text;
  }
}
