/** Corrects a recognizer's text by the user's list of names and jargon. */
import { doubleMetaphone } from 'double-metaphone';
import { distance } from 'fastest-levenshtein';

/** A recognizer breaks a word that it does not know into at most this many more. */
const EXTRA_WORDS = 2;
/** Anything longer is no name, and would make every dictation slow. */
const MAX_HEARD_CHARS = 100;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu;

interface Rule {
  letters: string;
  sound: string;
  words: number;
  /** How many letters may differ in something that sounds the same. */
  slack: number;
  written: string;
}

interface Match {
  start: number;
  end: number;
  differences: number;
  written: string;
}

/**
 * A line such as "Kubernetes" replaces what is spelled and sounds nearly like it. A line such as
 * "cube control = kubectl" replaces just those words.
 */
export function correctWords(text: string, list: string): string {
  const rules = list.split('\n').flatMap((line) => ruleOf(line.trim()));
  const chosen: Match[] = [];
  const bestFirst = matchesIn(text, rules).sort(
    (a, b) => a.differences - b.differences || b.end - b.start - (a.end - a.start),
  );
  for (const match of bestFirst) {
    if (chosen.every(({ start, end }) => match.end <= start || end <= match.start))
      chosen.push(match);
  }
  return chosen
    .sort((a, b) => b.start - a.start)
    .reduce(
      (rest, { start, end, written }) => rest.slice(0, start) + written + rest.slice(end),
      text,
    );
}

function ruleOf(line: string): Rule[] {
  const [, heard = line, written = line] = /^(.+?)\s*=\s*(.+)$/.exec(line) ?? [];
  const letters = lettersOf(heard);
  // By its letters alone, "C++" would replace every "c".
  const isWords = /^[\p{L}\p{N}](.*[\p{L}\p{N}\p{M}])?$/u.test(heard);
  if (!isWords || heard.length > MAX_HEARD_CHARS) return [];
  const isExact = heard !== written || !/^[a-z]+$/.test(letters);
  const words = heard.match(WORD)?.length ?? 0;
  return [
    { letters, sound: soundOf(letters), words, written, slack: isExact ? 0 : slackFor(letters) },
  ];
}

/** A short name is one letter away from everyday words. */
function slackFor({ length }: string): number {
  if (length < 6) return 0;
  return length < 8 ? 1 : Math.floor(length / 3);
}

function matchesIn(text: string, rules: Rule[]): Match[] {
  const words = [...text.matchAll(WORD)];
  const longest = Math.max(0, ...rules.map((rule) => rule.words + EXTRA_WORDS));
  return words.flatMap(({ index: start }, first) =>
    words.slice(first, first + longest).flatMap((last, more) => {
      const end = last.index + last[0].length;
      const heard = text.slice(start, end);
      // Words on two sides of a comma or a full stop are not one name.
      const isOneRun = !/[,.;:!?]\s/.test(heard);
      const letters = lettersOf(heard);
      return rules.flatMap((rule) => {
        const mayFit = Math.abs(letters.length - rule.letters.length) <= rule.slack;
        if (!mayFit || more >= rule.words + EXTRA_WORDS) return [];
        if (!isOneRun && more >= rule.words) return [];
        const differences = distance(letters, rule.letters);
        const fits =
          differences === 0 || (differences <= rule.slack && soundOf(letters) === rule.sound);
        return fits ? { start, end, differences, written: rule.written } : [];
      });
    }),
  );
}

/** Without case, Latin accents, spaces and punctuation. */
function lettersOf(text: string): string {
  return text
    .normalize('NFD')
    .replace(/(?<=\p{Script=Latin})\p{M}+|[^\p{L}\p{N}\p{M}]/gu, '')
    .toLowerCase();
}

function soundOf(letters: string): string {
  return doubleMetaphone(letters)[0];
}
