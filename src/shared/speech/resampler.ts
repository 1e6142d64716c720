import { joinSamples } from './join-samples';

/** Zero crossings of the filter on each side of its centre. */
const LOBES = 16;
/** Entries in the filter's table for each lobe. */
const STEPS = 512;
/** The filter rolls off over a band, which has to end by half of the lower rate. */
const CUTOFF = 0.9;

let table: Float32Array | undefined;

/** One side of the filter. */
function filterTable(): Float32Array {
  return (table ??= Float32Array.from({ length: LOBES * STEPS + 1 }, (_, step) => {
    const x = (Math.PI * step) / STEPS;
    const window = 0.42 + 0.5 * Math.cos(x / LOBES) + 0.08 * Math.cos((2 * x) / LOBES);
    return window * (step === 0 ? 1 : Math.sin(x) / x);
  }));
}

/** Changes the rate of a sound that comes in pieces, through a Blackman-windowed sinc. */
export class Resampler {
  private readonly stride: number;
  private readonly band: number;
  /** How many input samples the filter covers on each side. */
  private readonly reach: number;
  private input: Float32Array = new Float32Array();
  /** Where in `input` the next output sample falls. */
  private centre = 0;

  constructor(fromRate: number, toRate: number) {
    this.stride = fromRate / toRate;
    this.band = CUTOFF * Math.min(1, 1 / this.stride);
    this.reach = LOBES / this.band;
  }

  /** The output trails the input by about a millisecond, which the last piece makes up. */
  push(samples: Float32Array, isLast = false): Float32Array {
    const { stride, band, reach } = this;
    const filter = filterTable();
    const input = joinSamples([this.input, samples]);
    const span = (input.length - (isLast ? 0 : reach) - this.centre) / stride;
    const output = new Float32Array(Math.max(0, isLast ? Math.round(span) : Math.floor(span)));
    for (let index = 0; index < output.length; index++) {
      const centre = this.centre + index * stride;
      const last = Math.min(input.length - 1, Math.floor(centre + reach));
      let sum = 0;
      for (let at = Math.max(0, Math.ceil(centre - reach)); at <= last; at++) {
        sum += (input[at] ?? 0) * (filter[(Math.abs(at - centre) * band * STEPS + 0.5) | 0] ?? 0);
      }
      output[index] = band * sum;
    }
    this.centre += output.length * stride;
    const spent = Math.max(0, Math.floor(this.centre - reach));
    this.input = input.subarray(spent);
    this.centre -= spent;
    return output;
  }
}
