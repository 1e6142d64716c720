/** Two commands that a compositor starts together can begin this far apart, in either order. */
const SAME_TAP_MS = 300;
/** A press that is older than this belongs to no tap: the clock was set. */
const MAX_OVERTAKE_MS = 5000;

type CommandKey = 'down' | 'up' | 'toggle';

/**
 * Puts `sayso press` and `sayso release` back in order. Each is a process of its own, so on a quick
 * tap the release can arrive first, and the press would then never end.
 */
export class CommandKeyOrder {
  private isDown = false;
  private release?: { at: number; hadPress: boolean };

  /** `at` is when the command started. Gives the keys to act on. */
  take(key: CommandKey, at: number): CommandKey[] {
    if (key === 'toggle') return [key];
    const { release, isDown } = this;
    if (key === 'up') {
      this.isDown = false;
      this.release = { at, hadPress: isDown };
      return [key];
    }

    this.release = undefined;
    const sinceReleaseMs = at - (release?.at ?? -Infinity);
    const isOvertaken =
      sinceReleaseMs > -MAX_OVERTAKE_MS && sinceReleaseMs <= (release?.hadPress ? 0 : SAME_TAP_MS);
    this.isDown = !isOvertaken;
    // The tap still counts, as it must where a tap toggles.
    return isOvertaken ? ['down', 'up'] : ['down'];
  }
}
