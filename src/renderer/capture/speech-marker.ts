import { blocksIn, samplesOf, type Block } from './block';

/** One of the model's windows. */
const BATCH_BLOCKS = blocksIn(30);
/** The model's process starts at the first turn. A turn does not wait longer than this for it. */
const TIMEOUT_MS = 4000;

/** A verdict for each block, or undefined when the model cannot be run. */
export type DetectSpeech = (
  samples: Float32Array,
  isStart: boolean,
) => Promise<boolean[] | undefined>;

/** Has the model judge blocks, in order, and writes each verdict on its block. */
export class SpeechMarker {
  /** Each is a run of blocks that follow on from one another. */
  private runs: { blocks: Block[]; isStart: boolean }[] = [];
  private isAsking = false;
  /** The model has not answered in time, so nothing waits for it until it has. */
  private isOverdue = false;

  constructor(
    private readonly detect: DetectSpeech,
    private readonly onMarked: (blocks: Block[]) => void,
  ) {}

  /** Asks nothing yet: starting the model's process would hold up a microphone that is opening. */
  startRun(): void {
    this.runs.push({ blocks: [], isStart: true });
  }

  add(block: Block): void {
    this.runs.at(-1)?.blocks.push(block);
    this.ask(BATCH_BLOCKS);
  }

  /** No more blocks are coming for now. */
  flush(): void {
    this.ask(1);
  }

  clear(): void {
    this.runs = [];
  }

  private ask(leastBlocks: number): void {
    if (this.isAsking) return;
    while (this.runs.length > 1 && this.runs[0]?.blocks.length === 0) this.runs.shift();
    const [run] = this.runs;
    if (!run || (this.runs.length === 1 && run.blocks.length < leastBlocks)) return;
    const blocks = run.blocks.splice(0);
    if (this.isOverdue) return this.mark(blocks, undefined);

    const timer = setTimeout(() => {
      this.isOverdue = true;
      this.isAsking = false;
      this.mark(blocks, undefined);
    }, TIMEOUT_MS);
    this.isAsking = true;
    void this.detect(samplesOf(blocks), run.isStart).then((verdicts) => {
      clearTimeout(timer);
      this.isAsking = this.isOverdue = false;
      this.mark(blocks, verdicts);
    });
    run.isStart = false;
  }

  private mark(blocks: Block[], verdicts: boolean[] | undefined): void {
    for (const [index, block] of blocks.entries()) block.speech ??= verdicts?.[index] ?? 'no-model';
    this.onMarked(blocks);
    this.ask(BATCH_BLOCKS);
  }
}
