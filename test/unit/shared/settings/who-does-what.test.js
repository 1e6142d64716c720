import { expect, test } from 'vitest';
import { ENGINE_TRAITS } from '../../../../src/shared/conversation/engine-traits';
import { answeringFrom, whoDoesWhat } from '../../../../src/shared/settings/engine-choice';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

const routes = (answering, settings, speech = {}) =>
  whoDoesWhat(ENGINE_TRAITS[answering], { ...DEFAULT_SETTINGS, ...settings }, speech).map(
    ({ who, host }) => [who, host],
  );

test('the live voice does all three jobs at its service', () => {
  expect(routes('realtime').map(([, host]) => host)).toEqual(Array(3).fill('api.openai.com'));
});

test('each job names its own host, and one on this computer names none', () => {
  const speech = { recognizer: 'whisper-1', audioGoesTo: 'https://ears.example/v1' };
  expect(routes('model', answeringFrom('http://localhost:11434/v1'), speech)).toEqual([
    ['whisper-1', 'ears.example'],
    ['Ollama', undefined],
    ['A built-in voice', undefined],
  ]);
});

test('the built-in commands send nothing to a server that is still in the settings', () => {
  expect(routes('commands', { answerUrl: 'https://model.example/v1' })[1]).toEqual([
    'Built-in commands',
    undefined,
  ]);
});
