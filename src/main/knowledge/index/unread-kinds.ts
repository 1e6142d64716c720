import path from 'node:path';
import type { UnreadKind } from '../../../shared/ipc/knowledge';
import { extensionOf } from '../readers/formats';

const MAX_EXAMPLES = 3;
/** The rarer kinds are counted together. */
const MAX_KINDS = 30;

/** Counts the files that Sayso does not read, by their extension. */
export class UnreadKinds {
  private readonly kinds = new Map<string, UnreadKind>();

  add(file: string, kind = kindOf(file)): void {
    const known = this.kinds.get(kind) ?? { kind, count: 0, examples: [] };
    this.kinds.set(kind, known);
    if (known.count++ < MAX_EXAMPLES) known.examples.push(path.basename(file));
  }

  /** The commonest first. */
  list(): UnreadKind[] {
    const all = [...this.kinds.values()].sort(
      (a, b) => b.count - a.count || a.kind.localeCompare(b.kind),
    );
    if (all.length <= MAX_KINDS) return all;
    const rest = all.splice(MAX_KINDS - 1);
    const count = rest.reduce((sum, each) => sum + each.count, 0);
    const examples = rest.flatMap((each) => each.examples).slice(0, MAX_EXAMPLES);
    return [...all, { kind: 'other', count, examples }];
  }
}

function kindOf(file: string): string {
  return /^\.(?!\d+$)[a-z\d]{1,12}$/.test(extensionOf(file)) ? extensionOf(file) : 'no extension';
}
