import { expect, it } from 'vitest';
import { ENGINE_TRAITS } from '../../../../src/shared/conversation/engine-traits';
import { whatLeaves, whoAnswers } from '../../../../src/shared/settings/engine-choice';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

const OLLAMA = 'http://localhost:11434/v1';

it.each([
  [{}, true, 'realtime'],
  [{}, false, 'commands'],
  [{ provider: 'self-hosted' }, false, 'realtime'],
  [{ answerUrl: OLLAMA }, false, 'model'],
  [{ engine: 'realtime' }, false, 'realtime'],
  [{ engine: 'pipeline' }, true, 'model'],
  [{ engine: 'pipeline', answerer: 'commands' }, true, 'commands'],
])('with %o and a key (%s), %s answers', (chosen, hasKey, answering) => {
  expect(whoAnswers({ ...DEFAULT_SETTINGS, ...chosen }, hasKey)).toBe(answering);
});

it.each([
  ['realtime', {}, {}, ['api.openai.com']],
  ['commands', {}, {}, []],
  [
    'commands',
    { embeddingsUrl: 'https://vectors.example', embeddingsModel: 'm' },
    {},
    ['vectors.example'],
  ],
  ['commands', {}, { audioGoesTo: 'https://ears.example/v1' }, ['ears.example']],
  ['model', {}, { textGoesTo: 'http://127.0.0.1:8880' }, ['api.openai.com']],
  ['model', { answerUrl: OLLAMA }, {}, []],
  ['model', { answerUrl: 'http://localhost.example:1/v1' }, {}, ['localhost.example:1']],
])('%s with %o and %o sends to %o', (answering, chosen, speech, hosts) => {
  const leaving = whatLeaves(ENGINE_TRAITS[answering], { ...DEFAULT_SETTINGS, ...chosen }, speech);
  expect(leaving.map(({ host }) => host)).toEqual(hosts);
});
