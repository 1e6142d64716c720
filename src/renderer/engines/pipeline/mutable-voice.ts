import type { Voice } from './reply-speaker';

/** A voice that can be muted, also in the middle of a sentence, without disturbing the reply. */
export class MutableVoice {
  private muting = new AbortController();

  constructor(private readonly voice: Voice) {}

  setMuted(isMuted: boolean): void {
    if (isMuted) this.muting.abort();
    else if (this.muting.signal.aborted) this.muting = new AbortController();
  }

  readonly speak: Voice = async (sentence, signal) => {
    const muted = this.muting.signal;
    // A voice that is cut off reports an error, which is no fault here.
    const unlessMuted = async <Value>(step: () => Promise<Value> | undefined) => {
      try {
        return muted.aborted ? undefined : await step();
      } catch (error) {
        if (!muted.aborted) throw error;
        return undefined;
      }
    };
    const say = await unlessMuted(() => this.voice(sentence, AbortSignal.any([signal, muted])));
    return () => unlessMuted(() => say?.());
  };
}
