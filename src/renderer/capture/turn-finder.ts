import { MAX_TURN_MS } from '../../shared/limits';
import { blocksIn, type Block } from './block';
import type { NoiseFloor } from './noise-floor';

/** A cough or a click is shorter. */
const ONSET_BLOCKS = blocksIn(120);
/** Someone quiet for this long has finished. */
const FINISHED_BLOCKS = blocksIn(700);
/** Kept from before speech is found, since finding it takes a moment. */
const LEAD_IN_BLOCKS = blocksIn(600);
const MAX_TURN_BLOCKS = blocksIn(MAX_TURN_MS);

/** Finds where turns start and stop in a stream, as the Realtime service does for its sessions. */
export class TurnFinder {
  private isHearing = false;
  private blocks: Block[] = [];
  /** Blocks in a row of speech while it is not hearing, or without speech while it is. */
  private contraryBlocks = 0;
  private ignoredUntil = -Infinity;

  constructor(
    private readonly floor: NoiseFloor,
    private readonly onStart: () => void,
    private readonly onEnd: (blocks: Block[]) => void,
  ) {}

  /** Takes a block that has been judged. */
  hear(block: Block): void {
    this.blocks.push(block);
    const isSpeech = block.at > this.ignoredUntil && this.floor.isSpeech(block);
    this.contraryBlocks = isSpeech === this.isHearing ? 0 : this.contraryBlocks + 1;
    if (this.isHearing) {
      if (this.contraryBlocks >= FINISHED_BLOCKS || this.blocks.length >= MAX_TURN_BLOCKS)
        this.end();
    } else if (this.contraryBlocks >= ONSET_BLOCKS) {
      this.isHearing = true;
      this.contraryBlocks = 0;
      this.onStart();
    } else if (this.blocks.length > LEAD_IN_BLOCKS) this.blocks.shift();
  }

  /** Ends a turn that is under way. Sound from before `ignoredUntil` starts no other. */
  end(ignoredUntil = this.ignoredUntil): void {
    if (this.isHearing) this.onEnd(this.blocks);
    this.clear();
    this.ignoredUntil = ignoredUntil;
  }

  clear(): void {
    this.isHearing = false;
    this.blocks = [];
    this.contraryBlocks = 0;
  }
}
