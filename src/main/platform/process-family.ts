import { listProcesses, type ProcessEntry } from './process-list';

export interface ProcessSystem {
  list: () => Promise<ProcessEntry[]>;
  kill: (pid: number) => void;
}

const thisSystem: ProcessSystem = {
  list: () => listProcesses(process.platform),
  kill: (pid) => process.kill(pid, 'SIGKILL'),
};

/**
 * A process and all that it started. Systems hand out the id of a dead process again, so each
 * member is known by its id and its creation time together.
 */
export class ProcessFamily {
  private members: ProcessEntry[] = [];

  constructor(private readonly system = thisSystem) {}

  /** Call it while `root` lives: once it has died, its children can no longer be traced to it. */
  async note(root: number): Promise<void> {
    const running = await this.system.list().catch(() => undefined);
    if (!running) return;
    const isFirstLook = this.members.length === 0;
    const known = isFirstLook ? running.filter(({ pid }) => pid === root) : this.among(running);
    this.members = withDescendants(known, running);
  }

  async kill(): Promise<void> {
    if (this.members.length === 0) return;
    const running = await this.system.list().catch(() => []);
    const survivors = withDescendants(this.among(running), running);
    this.members = [];
    for (const { pid } of survivors) {
      try {
        this.system.kill(pid);
      } catch {
        // It has ended already.
      }
    }
  }

  private among(running: ProcessEntry[]): ProcessEntry[] {
    return running.filter(({ pid, createdAt }) =>
      this.members.some((member) => member.pid === pid && member.createdAt === createdAt),
    );
  }
}

/**
 * Whether `ancestor` started it, directly or not. Undefined when it has ended, or where processes
 * cannot be listed.
 */
export async function isDescendant(pid: number, ancestor: number): Promise<boolean | undefined> {
  const running = await thisSystem.list().catch((): ProcessEntry[] => []);
  if (!running.some((each) => each.pid === pid)) return undefined;
  const roots = running.filter((each) => each.pid === ancestor);
  return pid !== ancestor && withDescendants(roots, running).some((each) => each.pid === pid);
}

function withDescendants(ancestors: ProcessEntry[], running: ProcessEntry[]): ProcessEntry[] {
  const family = new Set(ancestors);
  for (const { pid, createdAt } of family) {
    // On Windows an orphan goes on naming its dead parent's id, which a younger process may now have.
    for (const other of running) {
      if (other.parent === pid && other.createdAt >= createdAt) family.add(other);
    }
  }
  return [...family];
}
