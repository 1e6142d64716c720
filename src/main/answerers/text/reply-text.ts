import type { AnswerTurn } from '../answerer';

/** Passes the model's words on, with spaces between its messages and no sentence said twice. */
export class ReplyText {
  /** What has been said of the response under way, over all attempts at it. */
  said = '';
  /** What a new attempt has written, while that only repeats `said`. */
  private repeated?: string;
  private last = '';
  private needsSpace = false;

  constructor(private readonly say: AnswerTurn['say']) {}

  get hasSpoken(): boolean {
    return this.last !== '';
  }

  startAttempt(): void {
    this.repeated = this.said ? '' : undefined;
  }

  add(text: string, isNewMessage: boolean): void {
    if (this.repeated === undefined) {
      this.needsSpace ||= isNewMessage;
      return this.emit(text);
    }
    // Asked to go on, a model may start over, or from any of its sentences.
    const all = (this.repeated + (isNewMessage ? ' ' : '') + text).trimStart();
    const sentences = this.said.split(/(?<=[.!?。！？\n]\s*)(?=\S)/);
    const tails = sentences.map((_, index) => sentences.slice(index).join(''));
    this.repeated = all;
    if (tails.some((tail) => tail.startsWith(all))) return;

    this.repeated = undefined;
    const tail = tails.find((each) => all.startsWith(each));
    this.needsSpace = tail === undefined;
    this.emit(tail ? all.slice(tail.length) : withoutRepeats(all, sentences));
  }

  /** The attempt ended whole. What is held back may be a short ending that only looks old. */
  endAttempt(): void {
    const held = this.repeated?.trim();
    this.repeated = undefined;
    if (held && !/[.!?。！？]$/.test(held) && !this.said.endsWith(held)) this.add(held, true);
  }

  /** Gives what was said of the response, and is ready for the next. */
  endResponse(): string {
    const { said } = this;
    [this.said, this.repeated] = ['', undefined];
    return said;
  }

  private emit(text: string): void {
    const words = this.hasSpoken ? text : text.trimStart();
    if (words === '') return;
    const isJoined = this.needsSpace && /\S$/.test(this.last) && /^\S/.test(words);
    this.last = isJoined ? ` ${words}` : words;
    this.needsSpace = false;
    this.said = (this.said + this.last).trimStart();
    this.say(this.last);
  }
}

function withoutRepeats(text: string, sentences: string[]): string {
  return sentences.reduce(
    (rest, each) =>
      rest.startsWith(each.trim()) ? rest.slice(each.trim().length).trimStart() : rest,
    text,
  );
}
