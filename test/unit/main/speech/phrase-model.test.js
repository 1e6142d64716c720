import fc from 'fast-check';
import { expect, it } from 'vitest';
import { PhraseModel } from '../../../../src/main/speech/phrase-model';
import { FUZZ } from '../../../support/damaged.js';

const towns = Array.from({ length: 60 }, (_, index) => `town${index}`);
const model = new PhraseModel({
  town: [...towns, 'new york'],
  sentence: ['[please] (set|stop) the timer [now|today]', 'weather in <town> [today]'],
});

/** Reads the file as a recognizer does, and gives the probability of a run's last word. */
function read(file) {
  const entries = new Map();
  const counts = [...file.matchAll(/^ngram \d=(\d+)$/gm)].map(([, count]) => Number(count));
  const sections = file
    .replace('\\end\\', '')
    .split(/\\\d-grams:/)
    .slice(1);
  for (const [order, section] of sections.entries()) {
    const lines = section.trim().split('\n');
    expect(lines).toHaveLength(counts[order]);
    for (const [log, ...rest] of lines.map((line) => line.split(' '))) {
      entries.set(rest.slice(0, order + 1).join(' '), [10 ** log, 10 ** (rest[order + 1] ?? 0)]);
    }
  }
  const probability = (run) =>
    entries.get(run.join(' '))?.[0] ??
    (run.length === 1
      ? 0
      : (entries.get(run.slice(0, -1).join(' '))?.[1] ?? 1) * probability(run.slice(1)));
  return { probability, words: [...entries.keys()].filter((run) => !/ |<s>/.test(run)) };
}

it('favours the phrases, and still allows the rival and other orders', () => {
  const { probability } = read(model.withRival('sell the diner'));
  expect(probability(['set', 'the', 'timer'])).toBeGreaterThan(0.9);
  expect(probability(['weather', 'in', 'town7'])).toBeGreaterThan(0.01);
  expect(probability(['sell', 'the', 'diner'])).toBeCloseTo(1e-4, 5);
  expect(probability(['now', 'weather'])).toBeGreaterThan(0);
});

it('gives probabilities that add up to one after any two words', () => {
  const { probability, words } = read(model.withRival('please set the timer'));
  const word = fc.constantFrom(
    '<s>',
    'please',
    'set',
    'the',
    'timer',
    'weather',
    'in',
    'new',
    'town3',
  );
  const property = fc.property(word, word, (first, second) => {
    const total = words.reduce((sum, next) => sum + probability([first, second, next]), 0);
    expect(total).toBeCloseTo(1, 2);
  });
  fc.assert(property, FUZZ);
});
