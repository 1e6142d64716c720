/** A trigram language model of a set of phrases, in the ARPA format that pocketsphinx reads. */

/**
 * Each rule lists its phrases, which are equally likely. In a phrase, (a|b) is a choice, [a] may be
 * left out, and <name> is another rule. The rule `sentence` is the whole.
 */
export type PhraseRules = Record<string, string[]>;

type Choice = Sequence[];
type Sequence = (string | Choice)[];
/** The share of all sentences that pass through each run of words. */
type Shares = Map<string, number>;

/** At least this share is left to word orders that no phrase has, at each step down to fewer words. */
const UNSEEN = 0.1;
/** Rarer pairs of words are remembered by their second word alone, which keeps the model small. */
const MIN_PAIR_SHARE = 1e-4;
/** A rule with more phrases than this is a list of names, and only the word before one is remembered. */
const MAX_PHRASES = 50;
const MIN_LIST_SHARE = 1e-3;
/** The least that each word of the rival sentence is given: after the word before it, and anywhere. */
const RIVAL = { inOrder: 1e-4, anywhere: 2e-5 };

interface Entry {
  /** Of the run's last word, after the others. */
  probability: number;
  /** The weight of what shorter runs predict, for a next word that this run was never followed by. */
  backoff: number;
}

export class PhraseModel {
  private readonly entries = new Map<string, Entry>();
  /** For runs of one, two and three words. */
  private readonly lines = [1, 2, 3].map(() => new Map<string, string>());

  constructor(rules: PhraseRules) {
    const shares = countRuns(rules);
    const followed: Shares = new Map();
    for (const [run, share] of shares) add(followed, headOf(run), share);
    shares.set('<s>', 1);
    const backoffOf = (run: string): number =>
      1 - ((1 - UNSEEN) * (followed.get(run) ?? 0)) / (shares.get(run) ?? 1);
    const probabilityOf = (run: string): number => {
      const [share = 0, head] = [shares.get(run), headOf(run)];
      if (head === '') return share / (followed.get('') ?? 1);
      const seen = ((1 - UNSEEN) * share) / (shares.get(head) ?? 1);
      return seen + backoffOf(head) * probabilityOf(tailOf(run));
    };
    for (const run of shares.keys()) {
      const entry = { probability: probabilityOf(run), backoff: backoffOf(run) };
      this.entries.set(run, entry);
      this.lines[run.split(' ').length - 1]?.set(run, lineOf(run, entry));
    }
  }

  /**
   * The model, in which the words of `rival` can be heard too. A recognizer that knew only the
   * phrases would make one of them out of anything that is said.
   */
  withRival(rival: string): string {
    const words = ['<s>', ...rival.split(' '), '</s>'];
    const sections = this.lines.map((known, order) => {
      const floor = order === 0 ? RIVAL.anywhere : RIVAL.inOrder;
      const lines = new Map(known);
      for (let start = 0; start + order < words.length; start++) {
        const run = words.slice(start, start + order + 1).join(' ');
        const probability = Math.max(floor, this.probabilityOf(run));
        lines.set(run, lineOf(run, { backoff: 1, ...this.entries.get(run), probability }));
      }
      return [...lines.values()];
    });
    return [
      '\\data\\',
      ...sections.map((lines, order) => `ngram ${order + 1}=${lines.length}`),
      ...sections.map((lines, order) => `\n\\${order + 1}-grams:\n${lines.join('\n')}`),
      '\n\\end\\\n',
    ].join('\n');
  }

  private probabilityOf(run: string): number {
    const known = this.entries.get(run)?.probability;
    if (known !== undefined || !run.includes(' ')) return known ?? 0;
    return (this.entries.get(headOf(run))?.backoff ?? 1) * this.probabilityOf(tailOf(run));
  }
}

function lineOf(run: string, { probability, backoff }: Entry): string {
  const log = (value: number): string => Math.log10(value).toFixed(3);
  const isLongest = run.split(' ').length === 3;
  return `${log(probability)} ${run}${isLongest ? '' : ` ${log(backoff)}`}`;
}

const tailOf = (run: string): string => run.slice(run.indexOf(' ') + 1);
const headOf = (run: string): string => run.slice(0, Math.max(0, run.lastIndexOf(' ')));

function add(shares: Shares, run: string, share: number): void {
  shares.set(run, (shares.get(run) ?? 0) + share);
}

function regrouped(shares: Shares, keyOf: (run: string, share: number) => string): Shares {
  const groups: Shares = new Map();
  for (const [run, share] of shares) add(groups, keyOf(run, share), share);
  return groups;
}

/** Follows all sentences at once, as shares of the last words that they have reached: two, one or none. */
function countRuns(rules: PhraseRules): Shares {
  const runs: Shares = new Map();
  const throughWord = (word: string, before: Shares): Shares => {
    const after: Shares = new Map();
    for (const [last, share] of before) {
      const pair = last === '' ? word : `${tailOf(last)} ${word}`;
      add(runs, word, share);
      if (last !== '') add(runs, pair, share);
      if (last.includes(' ')) add(runs, `${last} ${word}`, share);
      add(after, pair, share);
    }
    return regrouped(after, (pair, share) => (share < MIN_PAIR_SHARE ? word : pair));
  };
  const throughChoice = (choice: Choice, before: Shares): Shares => {
    const each = new Map([...before].map(([last, share]) => [last, share / choice.length]));
    const after: Shares = new Map();
    for (const sequence of choice) {
      for (const [last, share] of sequence.reduce(through, each)) add(after, last, share);
    }
    return after;
  };
  // A list is gone through once, at the end, for all the sentences that came to it.
  const lists = new Map<Choice, Shares>();
  const pastList = (list: Choice, before: Shares): Shares => {
    const entering = lists.get(list) ?? new Map<string, number>();
    for (const [last, share] of before) add(entering, tailOf(last), share);
    lists.set(list, entering);
    return regrouped(before, () => '');
  };
  const parsed = new Map(
    Object.entries(rules).map(([name, phrases]) => [`<${name}>`, parse(phrases.join('|'))]),
  );
  const through = (before: Shares, part: string | Choice): Shares => {
    if (typeof part !== 'string') return throughChoice(part, before);
    if (!part.startsWith('<')) return throughWord(part, before);
    const rule = parsed.get(part);
    if (!rule) throw new Error(`There is no rule ${part}.`);
    return (rule.length > MAX_PHRASES ? pastList : throughChoice)(rule, before);
  };
  throughWord('</s>', through(new Map([['<s>', 1]]), '<sentence>'));
  for (const [list, entering] of lists) {
    throughChoice(
      list,
      regrouped(entering, (last, share) => (share < MIN_LIST_SHARE ? '' : last)),
    );
  }
  return runs;
}

function parse(phrases: string): Choice {
  const tokens = (phrases.match(/[()[\]|]|[^()[\]|\s]+/g) ?? []).values();
  const choice = (): Choice => {
    const options: Choice = [[]];
    for (const token of tokens) {
      if (token === ')') break;
      if (token === ']') return [options.length > 1 ? [options] : (options[0] ?? []), []];
      if (token === '|') options.push([]);
      else options.at(-1)?.push(token === '(' || token === '[' ? choice() : token);
    }
    return options;
  };
  return choice();
}
