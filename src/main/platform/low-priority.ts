import { constants, setPriority } from 'node:os';

/** Lets capture and playback have the processor first. With no id, it applies to this process. */
export function lowerPriority(pid = 0): void {
  try {
    setPriority(pid, constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process has ended already, or its priority is lower still.
  }
}
