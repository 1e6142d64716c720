/**
 * Two steps. FTS5 picks candidates by the question's rarest terms, since its work grows with every
 * passage that a term is in. They are then scored on all its terms, by BM25 over name, heading and
 * body, with credit for terms that stand together and for those in the passage next door.
 */
import type { IndexDatabase } from './database';
import { languageOfQuestion, type Language } from './languages';
import { termsOf, type Term } from './terms';

/** How many passages FTS5 may have to score for one question. */
const POSTINGS_BUDGET = 6000;
const MAX_TERMS = 200;
const MAX_PICKING_TERMS = 32;
/** Counting a term in this many passages is slow enough to be worth remembering. */
const COMMON = 500;

const K1 = 1.2;
const B = 0.75;
const FIELD_WEIGHTS = [1, 2, 1];
const KIND_WEIGHTS = { identifier: 1.5, word: 1, extra: 0.5, stop: 0.25 };
const PAIR_WEIGHT = 0.25;
const NEIGHBOUR_WEIGHT = 0.25;

interface QueryTerm {
  /** The word as each language in the index would have it. */
  forms: string[];
  isStop: boolean;
  /** How many passages have it. */
  count: number;
  weight: number;
}

interface Query {
  terms: QueryTerm[];
  /** Each form's place in `terms`. */
  places: Map<string, number>;
  /** The weight of two terms that follow each other in the question, by `pairKey`. */
  pairs: Map<number, number>;
}

type Candidate = [id: number, file: number, ...fields: string[]];

const pairKey = (first: number, second: number): number =>
  Math.min(first, second) * MAX_TERMS + Math.max(first, second);

export class KeywordSearch {
  private readonly commonCounts = new Map<string, number>();
  private countedAt = 0;

  constructor(private readonly db: IndexDatabase) {}

  /** Passage ids, best first: about `wanted` of them, if that many match. */
  rank(question: string, wanted: number): number[] {
    const [[total, words] = [0, 0]] = this.db.rows<[number, number]>(
      'SELECT passages, words FROM totals',
    );
    if (Math.abs(total - this.countedAt) > total / 10) {
      this.commonCounts.clear();
      this.countedAt = total;
    }
    const query = this.parse(question, total);
    const scored = this.pick(query.terms, wanted).map(([id, file, ...fields]) => ({
      id,
      file,
      ...scoreOf(query, fields, words / total),
    }));

    const byId = new Map(scored.map((passage) => [passage.id, passage]));
    return scored
      .map(({ id, file, byTerm, together }) => {
        const near = [byId.get(id - 1), byId.get(id + 1)].filter((other) => other?.file === file);
        const score = byTerm.reduce((sum, own, at) => {
          const best = Math.max(own, ...near.map((other) => other?.byTerm[at] ?? 0));
          return sum + own + NEIGHBOUR_WEIGHT * (best - own);
        }, together);
        return { id, score };
      })
      .sort((a, b) => b.score - a.score || a.id - b.id)
      .map(({ id }) => id);
  }

  private parse(question: string, total: number): Query {
    const spoken = this.termsOf(question);
    const isAllStops = spoken.every(({ kind }) => kind === 'stop');
    const shares = new Map<string, { forms: string[]; share: number; isStop: boolean }>();
    for (const { forms, kind } of spoken) {
      const [text = ''] = forms;
      const { share = 0, isStop = true } = shares.get(text) ?? {};
      shares.set(text, {
        forms,
        share: share + KIND_WEIGHTS[kind],
        isStop: isStop && kind === 'stop' && !isAllStops,
      });
    }
    const terms = [...shares.values()]
      .map(({ forms: all, share, isStop }): QueryTerm => {
        const counts = all.map((form) => this.countOf(form));
        const forms = all.filter((_, at) => counts[at] !== 0);
        const count = counts.reduce((sum, each) => sum + each, 0);
        const rarity = Math.log(1 + Math.max(total - count + 0.5, 0.5) / (count + 0.5));
        // A long question repeats its subject, and each repeat counts for less.
        return { forms, isStop, count, weight: rarity * (share > 1 ? 1 + Math.log(share) : share) };
      })
      .filter(({ count }) => count > 0)
      .sort((a, b) => b.weight - a.weight)
      .slice(0, MAX_TERMS);

    const places = new Map(
      terms.flatMap(({ forms }, at) => forms.map((form) => [form, at] as const)),
    );
    const placeOf = (forms: string[]): number =>
      places.get(forms.find((form) => places.has(form)) ?? '') ?? -1;
    const order = spoken.flatMap(({ forms, kind }) =>
      kind === 'word' || isAllStops ? placeOf(forms) : [],
    );
    const pairs = new Map<number, number>();
    for (const [at, second] of order.entries()) {
      const first = order[at - 1] ?? -1;
      const weight = Math.min(terms[first]?.weight ?? 0, terms[second]?.weight ?? 0);
      if (weight > 0 && first !== second) pairs.set(pairKey(first, second), PAIR_WEIGHT * weight);
    }
    return { terms, places, pairs };
  }

  /** A question is too short to be sure of its language, so it is stemmed in all that the index has. */
  private termsOf(question: string): Term[] {
    const languages = this.db.rows<[Language]>('SELECT name FROM languages').flat();
    const shown = languageOfQuestion(question, languages);
    const own = termsOf(question, shown ?? 'en');
    const others = languages
      .filter((other) => other !== (shown ?? 'en'))
      .map((other) => termsOf(question, other));
    const words = own.map(({ forms, kind }, at) => ({
      kind,
      forms: [...new Set([...forms, ...others.flatMap((terms) => terms[at]?.forms ?? [])])],
    }));
    // Those of another language would put its documents ahead of the question's own.
    const fragments = (shown ? [own] : [own, ...others]).map((terms) =>
      terms.flatMap((term) => term.fragments ?? []),
    );
    return [
      ...words,
      ...[...new Set(fragments.flat())].map((form): Term => ({ forms: [form], kind: 'extra' })),
    ];
  }

  private countOf(term: string): number {
    const count =
      this.commonCounts.get(term) ??
      this.db.number('SELECT doc FROM vocabulary WHERE term = ?', term);
    if (count >= COMMON) this.commonCounts.set(term, count);
    return count;
  }

  private pick(terms: QueryTerm[], wanted: number): Candidate[] {
    const telling = terms.filter(({ isStop }) => !isStop).sort((a, b) => a.count - b.count);
    let postings = 0;
    const rare = telling
      .filter(({ count }) => (postings += count) <= POSTINGS_BUDGET)
      .sort((a, b) => b.weight - a.weight);
    const common = telling.slice(rare.length);
    const ids = new Set(this.match(rare.slice(0, MAX_PICKING_TERMS), 'OR', wanted, true));

    // Common terms may be rare together, so ever fewer of them are asked for at once.
    const isCrowded = ids.size >= wanted;
    const sizes = (isCrowded ? [3, 2] : [8, 3, 2, 1]).map((most) => Math.min(most, common.length));
    for (const size of new Set(sizes)) {
      if (isCrowded && size < 2) break;
      const found = this.match(common.slice(0, size), 'AND', wanted, !isCrowded);
      for (const id of found) ids.add(id);
      if (found.length >= wanted / 2) break;
    }
    return this.db.rows<Candidate>(
      `SELECT passages.id, file, name, terms.heading, body
       FROM json_each(?) CROSS JOIN passages ON passages.id = value
       CROSS JOIN terms ON terms.rowid = passages.id`,
      JSON.stringify([...ids]),
    );
  }

  /** Newest first, which is also what is kept when there are too many to rank. */
  private match(terms: QueryTerm[], join: string, wanted: number, isRanked: boolean): number[] {
    if (terms.length === 0) return [];
    // Quoted, so nothing in a question is ever query syntax. A term holds no quote.
    const expression = terms.map(({ forms }) => `("${forms.join('" OR "')}")`).join(` ${join} `);
    const matches = 'FROM terms WHERE terms MATCH ? ORDER BY rowid DESC LIMIT';
    const sql = isRanked
      ? `SELECT id FROM (SELECT rowid AS id, bm25(terms, ${FIELD_WEIGHTS.join()}) AS score
         ${matches} ${POSTINGS_BUDGET}) ORDER BY score LIMIT ?`
      : `SELECT rowid ${matches} ?`;
    return this.db.rows<[number]>(sql, expression, wanted).flat();
  }
}

function scoreOf(
  { terms, places, pairs }: Query,
  fields: string[],
  meanWords: number,
): { byTerm: number[]; together: number } {
  const counts = terms.map(() => 0);
  const pairCounts = new Map<number, number>();
  for (const [field, text] of fields.entries()) {
    const words = text.split(' ');
    // A name and a heading are short whatever the passage is, so only the body's length counts.
    const isBody = field === fields.length - 1;
    const step =
      (FIELD_WEIGHTS[field] ?? 1) / (isBody ? 1 - B + (B * words.length) / meanWords : 1);
    let [last, lastAt] = [-1, -Infinity];
    for (let at = 0; at < words.length; at++) {
      const place = places.get(words[at] ?? '');
      // A word that has several forms is counted once.
      if (
        place === undefined ||
        (at > 0 && words[at - 1] !== words[at] && places.get(words[at - 1] ?? '') === place)
      )
        continue;
      counts[place] = (counts[place] ?? 0) + step;
      if (terms[place]?.isStop) continue;
      // Two small words may come between, as in "rate of the change".
      const key = pairKey(last, place);
      if (at - lastAt <= 3 && pairs.has(key))
        pairCounts.set(key, (pairCounts.get(key) ?? 0) + step);
      [last, lastAt] = [place, at];
    }
  }
  const saturated = (count: number): number => (count * (K1 + 1)) / (count + K1);
  let together = 0;
  for (const [key, count] of pairCounts) together += (pairs.get(key) ?? 0) * saturated(count);
  return { byTerm: terms.map(({ weight }, at) => weight * saturated(counts[at] ?? 0)), together };
}
