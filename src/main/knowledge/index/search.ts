import { stat } from 'node:fs/promises';
import { fileNameOf, type KnowledgeSource } from '../../../shared/tools/knowledge-result';
import type { IndexDatabase } from './database';
import { KeywordSearch } from './keyword-search';
import { passagesWhere, type StoredPassage } from './store';
import { canCompare, rankByVector, type QueryVector } from './vectors';
import { isWithin, signatureOf, unfinished } from './walk';

const CANDIDATES = 100;
const DEEP_CANDIDATES = 3000;
/** The usual constant of reciprocal rank fusion. */
const FUSION_K = 60;

export interface SearchRequest {
  query: string;
  limit: number;
  /** Only passages from these folders and files count. */
  paths: string[];
  vector?: QueryVector;
}

export interface Found {
  sources: KnowledgeSource[];
  usedVector: boolean;
  /** What was left out of those files, or may be wrong in them. */
  notices: string[];
}

export class IndexSearch {
  private readonly keywords: KeywordSearch;

  constructor(private readonly db: IndexDatabase) {
    this.keywords = new KeywordSearch(db);
  }

  /** Never from a file that has changed or gone since it was indexed. */
  async find({ query, limit, paths, vector }: SearchRequest): Promise<Found> {
    const usedVector = vector !== undefined && canCompare(this.db, vector);
    const signatures = new Map<string, string | undefined>();
    let sources: KnowledgeSource[] = [];
    // The second round is for when an unplugged drive has all the best passages.
    for (const depth of [Math.max(CANDIDATES, 2 * limit), DEEP_CANDIDATES]) {
      const ranked = this.rank(query, depth, usedVector ? vector : undefined);
      sources = [];
      for (const { signature, ...source } of ranked) {
        const { path } = source;
        if (!paths.some((root) => isWithin(root, path))) continue;
        if (!signatures.has(path))
          signatures.set(path, await stat(path).then(signatureOf, () => undefined));
        const now = signatures.get(path);
        const isCurrent = now !== undefined && [now, unfinished(now)].includes(signature);
        if (isCurrent && sources.push(source) === limit) break;
      }
      if (sources.length === limit || ranked.length < depth) break;
    }
    const notices = this.db
      .rows<[string, string]>(
        'SELECT path, notice FROM files WHERE path IN (SELECT value FROM json_each(?)) AND notice NOT NULL LIMIT 3',
        JSON.stringify(sources.map(({ path }) => path)),
      )
      .map(([path, notice]) => `${fileNameOf(path)}: ${notice}`);
    return { sources, usedVector, notices };
  }

  private rank(query: string, depth: number, vector?: QueryVector): Omit<StoredPassage, 'id'>[] {
    const { db } = this;
    return db.transaction(() => {
      const byKeyword = this.keywords.rank(query, depth);
      const ids = vector ? fuse([byKeyword, rankByVector(db, vector)]) : byKeyword;
      const where = 'passages.id IN (SELECT value FROM json_each(?))';
      const byId = new Map(
        passagesWhere(db, where, JSON.stringify(ids)).map(({ id, ...passage }) => [id, passage]),
      );
      return ids.flatMap((id) => byId.get(id) ?? []);
    }, 'DEFERRED');
  }
}

function fuse(rankings: number[][]): number[] {
  const scores = new Map<number, number>();
  for (const ranking of rankings) {
    for (const [rank, id] of ranking.entries()) {
      scores.set(id, (scores.get(id) ?? 0) + 1 / (FUSION_K + rank + 1));
    }
  }
  return [...scores].sort(([, a], [, b]) => b - a).map(([id]) => id);
}
