import path from 'node:path';
import { linkedEntry, type Archive } from '../archive';

/** The entries that one part of a Microsoft Office file refers to. */
export interface Relationships {
  byId: Map<string | undefined, string>;
  /** `type` is the last word of the relationship's type, such as "styles". */
  ofType(type: string): string[];
}

/** With an empty `part`, those of the whole file. */
export async function relationshipsOf(archive: Archive, part: string): Promise<Relationships> {
  const all: { id?: string; type: string; entry: string }[] = [];
  const { dir, base } = path.posix.parse(part);
  await archive.readXmlIfThere(path.posix.join(dir, '_rels', `${base}.rels`), {
    open(_name, { Id, Type = '', Target, TargetMode }) {
      if (Target && TargetMode !== 'External')
        all.push({ id: Id, type: path.posix.basename(Type), entry: linkedEntry(part, Target) });
      return undefined;
    },
  });
  return {
    byId: new Map(all.map(({ id, entry }) => [id, entry])),
    ofType: (wanted) => all.filter(({ type }) => type === wanted).map(({ entry }) => entry),
  };
}

/** An attribute that is true or false. An element such as <strike/> is true without one. */
export function isOn(value = 'true'): boolean {
  return !/^(0|false|off|none)$/.test(value);
}
