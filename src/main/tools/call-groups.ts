import { randomUUID } from 'node:crypto';
import type { ToolCall } from '../../shared/tools/tool-call';
import type { CallGroup, GroupedCall } from './tool';

interface Gathering {
  /** In order of arrival. Undefined until the call is admitted, and for good if it is not. */
  seats: (GroupedCall | undefined)[];
  decided: number;
  complete: Promise<void>;
  finish: () => void;
}

/** Holds the calls of a group until each has been approved or turned away. */
export class CallGroups {
  private readonly gatherings = new Map<string, Gathering>();

  /**
   * Takes a seat, which an abort gives up. What it returns must be called once: with the member, or
   * without to drop out.
   */
  join(
    signal: AbortSignal,
    group: ToolCall['group'] = { id: randomUUID(), size: 1 },
  ): (member?: GroupedCall) => Promise<CallGroup> {
    const gathering = this.gatherings.get(group.id) ?? gather();
    this.gatherings.set(group.id, gathering);
    const seat = gathering.seats.push(undefined) - 1;
    signal.addEventListener('abort', () => {
      // Once the group has started, its other calls count on hearing how this one ends.
      if (gathering.decided < group.size) gathering.seats[seat] = undefined;
    });

    return async (member) => {
      gathering.seats[seat] = signal.aborted ? undefined : member;
      if (++gathering.decided >= group.size) {
        this.gatherings.delete(group.id);
        gathering.finish();
      }
      await gathering.complete;
      const members = gathering.seats.filter((other) => other !== undefined);
      return { id: group.id, members, index: members.findIndex((other) => other === member) };
    };
  }
}

function gather(): Gathering {
  let finish = (): void => undefined;
  const complete = new Promise<void>((resolve) => (finish = resolve));
  return { seats: [], decided: 0, complete, finish };
}
