import fc from 'fast-check';
import { expect, test } from 'vitest';
import { correctWords } from '../../../../src/main/dictation/word-list';

const LIST = [
  'Kubernetes',
  'GitHub',
  'Zoë',
  'Claude',
  'Node.js',
  'St. Louis',
  'C++',
  'cube control = kubectl',
  'c plus plus = C++',
  'Москва',
  'price = $& $1',
].join('\r\n');

test.each([
  ['we run kubernetes here', 'we run Kubernetes here'],
  ['We run cubernetties.', 'We run Kubernetes.'],
  ['a kuber netes a day', 'a Kubernetes a day'],
  ['push to git hub, then Git-hub’s page', 'push to GitHub, then GitHub’s page'],
  ['ask zoe and ZOË', 'ask Zoë and Zoë'],
  ['node js in st. louis', 'Node.js in St. Louis'],
  ['Cube control get pods', 'kubectl get pods'],
  ['plan c in c plus plus', 'plan c in C++'],
  ['это москва', 'это Москва'],
  ['the price', 'the $& $1'],
])('%s becomes %s', (heard, written) => {
  expect(correctWords(heard, LIST)).toBe(written);
});

test.each([
  'the cloud called a clod',
  'I use git. Hub caps are dear',
  'a zoo of cabinets',
  'cube controls and githubs',
])('leaves alone: %s', (text) => {
  expect(correctWords(text, LIST)).toBe(text);
});

test('with no list, or one of blank lines, no text changes', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), (text) => {
      expect(correctWords(text, '\n=\n ++')).toBe(text);
    }),
  );
});
