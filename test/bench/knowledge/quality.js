import Database from 'libsql';
import { Languages, Stemmer } from 'multilingual-stemmer';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../../../scripts/setup/process.js';
import { writeFiles } from '../../support/documents.js';
import { openKnowledge } from './rig.js';

const DATA = path.join(ROOT, '..', 'shared', 'data');
const LANGUAGES = { en: 'English', de: 'German', ru: 'Russian', ar: 'Arabic' };
const atLeast = (least) => ({ text: `≥ ${least}`, isMet: (ratio) => ratio >= least });

/** Each paragraph is a file. A question has one right paragraph, so nDCG depends on its rank alone. */
export async function* quality(scratch) {
  const fileOf = (code) => path.join(DATA, `xquad-${code}.json`);
  if (!Object.keys(LANGUAGES).map(fileOf).every(existsSync))
    return console.error(`Skipped nDCG: XQuAD is not in ${DATA}.`);
  const sets = Object.entries(LANGUAGES).map(([code, language]) => {
    const { paragraphs, questions } = JSON.parse(readFileSync(fileOf(code), 'utf8'));
    const files = Object.fromEntries(paragraphs.map((text, at) => [`${at}.txt`, text]));
    return { language, paragraphs, questions, folder: writeFiles(path.join(scratch, code), files) };
  });
  const row = (label, value, against, target) => ({ label, value, against, digits: 4, target });

  for (const set of sets) {
    const { language, paragraphs, questions, folder } = set;
    const { knowledge, search } = openKnowledge(scratch, [folder]);
    const [sayso, plain] = [ranking(search, folder), plainRanking(paragraphs, language)];
    set.alone = await ndcg(questions, sayso);
    const label = `nDCG@10 in ${language}, against BM25 with stemming`;
    yield row(label, set.alone, await ndcg(questions, plain), atLeast(1));

    if (language === 'English') {
      // Each question again, with two others about other paragraphs: most of its words then mislead.
      const crowded = questions.map(({ question, paragraph }, at) => {
        const others = [199, 397].map((step) => questions[(at + step) % questions.length].question);
        return { question: [others[0], question, others[1]].join(' '), paragraph };
      });
      const label = 'The same, each question between two unrelated ones';
      yield row(label, await ndcg(crowded, sayso), await ndcg(crowded, plain), atLeast(1));
    }
    await knowledge.close();
  }

  const mixed = openKnowledge(
    scratch,
    sets.map(({ folder }) => folder),
  );
  for (const { language, questions, folder, alone } of sets) {
    const value = await ndcg(questions, ranking(mixed.search, folder));
    yield row(`${language} in an index of all four, against its own`, value, alone);
  }
  await mixed.knowledge.close();
}

/** A translation of the right paragraph, from another folder, counts as a wrong one. */
function ranking(search, folder) {
  return async (question) => {
    const { sources } = await search(question, 10);
    return [...new Set(sources.map((source) => source.path))].map((file) =>
      path.dirname(file) === folder ? parseInt(path.basename(file)) : -1,
    );
  };
}

/** FTS5's BM25 over whole paragraphs, with Porter's stemmer for English and else Snowball's. */
function plainRanking(paragraphs, language) {
  const stemmer = new Stemmer(Languages[language]);
  const isEnglish = language === 'English';
  const wordsOf = (text) =>
    (text.toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? []).map((word) =>
      isEnglish ? word : stemmer.stem(word),
    );
  const db = new Database(':memory:');
  const tokenizer = isEnglish ? 'porter unicode61' : 'unicode61';
  db.exec(`CREATE VIRTUAL TABLE plain USING fts5 (text, tokenize = '${tokenizer}')`);
  for (const text of paragraphs)
    db.prepare('INSERT INTO plain VALUES (?)').run(wordsOf(text).join(' '));
  const ranked = db.prepare('SELECT rowid - 1 FROM plain(?) ORDER BY rank LIMIT 10').raw();
  return (question) => ranked.all(`"${wordsOf(question).join('" OR "')}"`).flat();
}

async function ndcg(questions, rank) {
  let sum = 0;
  for (const { question, paragraph } of questions) {
    const at = (await rank(question)).indexOf(paragraph);
    if (at >= 0) sum += 1 / Math.log2(at + 2);
  }
  return sum / questions.length;
}
