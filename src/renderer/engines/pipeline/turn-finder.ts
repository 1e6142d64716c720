import { SpeechDetector } from '../../capture/speech-detector';

/** A cough or a click is shorter. */
const ONSET_MS = 120;
/** Someone quiet for this long has finished. */
const FINISHED_MS = 700;

/** Finds where turns start and stop in hands-free mode, as the Realtime service does for its calls. */
export class TurnFinder {
  hearing = false;
  private detector?: SpeechDetector;
  /** How long the sound has been saying otherwise. */
  private doubtMs = 0;

  hear(samples: Float32Array, blockMs: number): 'started' | 'stopped' | undefined {
    this.detector ??= new SpeechDetector(blockMs);
    const isQuiet = this.detector.isQuiet(this.detector.measure(samples));
    this.doubtMs = isQuiet === this.hearing ? this.doubtMs + blockMs : 0;
    if (this.doubtMs < (this.hearing ? FINISHED_MS : ONSET_MS)) return undefined;
    this.hearing = !this.hearing;
    this.doubtMs = 0;
    // The room is judged anew for each turn, since it changes in the course of a day.
    if (!this.hearing) this.detector = undefined;
    return this.hearing ? 'started' : 'stopped';
  }
}
