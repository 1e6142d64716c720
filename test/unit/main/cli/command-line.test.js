import { homedir } from 'node:os';
import { expect, it } from 'vitest';
import { parseCommandLine } from '../../../../src/main/cli/command-line';

it.each([['- buy eggs'], ['-40 fahrenheit in celsius'], ['-5'], ['--yes please'], ['-']])(
  'takes %s as text, and not as flags',
  (text) => {
    const line = parseCommandLine(['ask', text, '--json']);
    expect(line).toEqual({
      words: ['ask', text],
      json: true,
      yes: false,
      help: false,
      version: false,
    });
  },
);

it('reads its own flags in any place, and leaves Chromium’s alone', () => {
  expect(parseCommandLine(['--no-sandbox', '--user-data-dir=/a b', '--hidden'])).toBeUndefined();
  expect(parseCommandLine(['-y', 'ask', '--model', 'm', '--', '--json'])).toMatchObject({
    words: ['ask', '--json'],
    yes: true,
    json: false,
    model: 'm',
  });
});

it('reads ~ as home in paths, and nowhere else', () => {
  const home = homedir();
  expect(
    parseCommandLine(['ask', '~/words', '--audio=~/a.wav', '--speak', '~/b.wav']),
  ).toMatchObject({
    words: ['ask', '~/words'],
    audio: `${home}/a.wav`,
    speak: `${home}/b.wav`,
  });
  expect(parseCommandLine(['import', '~/mcp.json']).words[1]).toBe(`${home}/mcp.json`);
  expect(parseCommandLine(['knowledge', 'add', '~']).words[2]).toBe(home);
});
