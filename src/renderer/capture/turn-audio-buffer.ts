import { blocksIn, type Block } from './block';
import type { NoiseFloor } from './noise-floor';

/** By level alone: a key's click is shorter than this, and a syllable is longer. */
const MIN_SPEECH_BLOCKS = blocksIn(80);
/** Longer than the silence inside a word. Someone quiet for this long has finished. */
const FINISHED_BLOCKS = blocksIn(200);
/** The model's verdicts trail the sound by two of its windows. */
const VERDICT_LAG_BLOCKS = blocksIn(60);
/** Kept before a word when a pause is shortened, since a soft start passes for quiet. */
const LEAD_IN_BLOCKS = blocksIn(50);
/** Nobody pauses this long inside a sentence that the service has not already ended. */
const BETWEEN_SENTENCES_BLOCKS = blocksIn(700);
/** The service ends a turn after 500 ms of quiet, of which the model's verdicts hide a part. */
const SHORTEST_TURN_END_BLOCKS = blocksIn(300);

/** The sound of a turn, from its first sample until the taker has acknowledged it. */
export class TurnAudioBuffer {
  private blocks: Block[] = [];
  /** The next block to send. */
  private next = 0;
  /** Blocks before this one belong to a turn that was reported as drained. */
  private sealed = 0;
  private takeStart = 0;
  private rewoundFrom?: Block;
  /** Blocks from `sealed` up to this one are known to hold no speech. */
  private searched = 0;

  constructor(private readonly floor: NoiseFloor) {}

  get sentCount(): number {
    return this.next - this.sealed;
  }

  get upcoming(): Block | undefined {
    return this.blocks[this.next];
  }

  get lastOfTake(): Block | undefined {
    return this.blocks.length > this.takeStart ? this.blocks.at(-1) : undefined;
  }

  /** Whether anything was said in the open turn. Undefined while the model has yet to say. */
  get hasSpeech(): boolean | undefined {
    let run = 0;
    for (let index = Math.max(this.sealed, this.searched); index < this.blocks.length; index++) {
      const block = this.blocks[index];
      if (block?.speech === undefined) return undefined;
      run = this.floor.isSpeech(block) ? run + 1 : 0;
      if (block.speech === true || run >= MIN_SPEECH_BLOCKS) return true;
      if (!block.speech) this.searched = index + 1;
    }
    return false;
  }

  /** The level and the model agree that the take ends in a pause. */
  get hasFinished(): boolean {
    const end = this.blocks.slice(Math.max(this.takeStart, this.blocks.length - FINISHED_BLOCKS));
    const latest = end.findLast(({ speech }) => speech !== undefined);
    const isQuiet = end.length === FINISHED_BLOCKS && end.every((each) => this.floor.isQuiet(each));
    return isQuiet && latest !== undefined && latest.speech !== true;
  }

  startTake(): void {
    this.takeStart = this.blocks.length;
  }

  append(block: Block): void {
    this.blocks.push(block);
  }

  dropTake(): void {
    this.cutAt(Math.max(this.takeStart, this.sealed));
  }

  /** Says whether any sound that is cut off has been sent already. */
  cutTakeAfter(time: number): boolean {
    const length = Math.max(this.takeStart, this.blocks.findLastIndex(({ at }) => at <= time) + 1);
    const wasSent = this.blocks.slice(length, this.next).some((each) => !this.floor.isQuiet(each));
    this.cutAt(length);
    return wasSent;
  }

  /** Once it `hasFinished`, the last of the pause is not worth waiting to send. */
  dropFinalPause(): void {
    this.cutAt(Math.max(this.next, this.blocks.length - FINISHED_BLOCKS / 2));
  }

  dropOpenTurn(): void {
    this.cutAt(this.sealed);
  }

  /** Gives the next blocks, which then count as sent. */
  read(count = Infinity): Block[] {
    const blocks = this.blocks.slice(this.next, this.next + count);
    this.next += blocks.length;
    return blocks;
  }

  /** Passes over a pause, up to shortly before the next sound. */
  skipPause(isTakeOver: boolean): void {
    let end = this.next;
    while (this.isPause(end, isTakeOver)) end++;
    const isToEnd = isTakeOver && end === this.blocks.length;
    this.next = Math.max(this.next, isToEnd ? end : end - LEAD_IN_BLOCKS);
  }

  seal(): void {
    this.sealed = this.blocks.length;
  }

  /** All will be sent again. Says whether that includes a turn that was sealed. */
  rewind(): boolean {
    const hadSealed = this.sealed > 0;
    this.next = this.sealed = this.searched = 0;
    return hadSealed;
  }

  rewindOpenTurn(): void {
    this.next = this.sealed;
  }

  /** For a stream, which has no turns. */
  rewindSentence(pauseBlocks = BETWEEN_SENTENCES_BLOCKS): void {
    this.rewoundFrom = this.blocks[this.next - 1];
    for (let pause = 0; this.next > 0 && pause < pauseBlocks;) {
      const block = this.blocks[--this.next];
      pause = !block || block.speech === undefined || this.floor.isSpeech(block) ? 0 : pause + 1;
    }
  }

  /** The service had ended a turn after all, at the last pause, so only what followed is sent again. */
  shortenRewind(): void {
    if (!this.rewoundFrom) return;
    this.next = this.blocks.indexOf(this.rewoundFrom) + 1;
    this.rewindSentence(SHORTEST_TURN_END_BLOCKS);
  }

  dropSealed(): void {
    this.dropFirst(this.sealed);
  }

  /** Forgets what was sent, but for its last `ms`. */
  keepSent(ms: number): void {
    this.dropFirst(Math.max(0, this.next - blocksIn(ms)));
  }

  clear(): void {
    this.dropFirst(this.blocks.length);
  }

  /** Only where the level and the model agree: either alone can miss a soft word. */
  private isPause(index: number, isTakeOver: boolean): boolean {
    const block = this.blocks[index];
    if (!block || !this.floor.isQuiet(block)) return false;
    const judged =
      this.blocks[index + VERDICT_LAG_BLOCKS] ?? (isTakeOver ? this.blocks.at(-1) : undefined);
    return judged?.speech === false || judged?.speech === 'no-model';
  }

  private cutAt(length: number): void {
    this.blocks.length = length;
    this.next = Math.min(this.next, length);
    this.searched = Math.min(this.searched, length);
    this.takeStart = Math.min(this.takeStart, length);
  }

  private dropFirst(count: number): void {
    this.blocks.splice(0, count);
    this.next = Math.max(0, this.next - count);
    this.sealed = Math.max(0, this.sealed - count);
    this.searched = Math.max(0, this.searched - count);
    this.takeStart = Math.max(0, this.takeStart - count);
  }
}
