import { joinSamples } from '../../shared/speech/join-samples';
import { RELAY_PROCESSOR, type FromRelay, type ToRelay } from './relay-messages';
import { RelayQueue } from './relay-queue';

declare const sampleRate: number;
declare function registerProcessor(name: string, processor: new () => unknown): void;
declare const AudioWorkletProcessor: new () => { readonly port: MessagePort };

const BLOCK_SAMPLES = 128;
const BLOCKS_PER_LEVEL = 16;
const BLOCKS_PER_TAP = 8;

/** Runs the queue on the audio thread, where a busy page cannot make it drop a sample. */
class RelayProcessor extends AudioWorkletProcessor {
  private readonly queue = new RelayQueue((BLOCK_SAMPLES / sampleRate) * 1000);
  private readonly levels: number[] = [];
  private tapped?: Float32Array[];
  private epoch = 0;

  constructor() {
    super();
    this.port.onmessage = ({ data: { command, epoch } }: MessageEvent<ToRelay>) => {
      this.epoch = epoch;
      if (command === 'tap') this.tapped = [];
      else if (command === 'untap') this.tapped = undefined;
      else this.queue.command(command);
    };
  }

  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const level = this.queue.push(inputs[0]?.[0]);
    if (level !== undefined && this.levels.push(level) === BLOCKS_PER_LEVEL) {
      this.post(Math.max(...this.levels.splice(0)));
    }
    const output = outputs[0]?.[0];
    const result = output && this.queue.pull(output);
    if (output && this.tapped && (this.tapped.push(output.slice()) === BLOCKS_PER_TAP || result)) {
      this.post(joinSamples(this.tapped.splice(0)));
    }
    if (result) this.post(result);
    return true;
  }

  private post(report: FromRelay['report']): void {
    this.port.postMessage({ report, epoch: this.epoch } satisfies FromRelay);
  }
}

registerProcessor(RELAY_PROCESSOR, RelayProcessor);
