import { expect, it } from 'vitest';
import { realtimeAccess } from '../../../../src/main/app/realtime-access';
import {
  capWarnings,
  modelsInUse,
  shutdownWarning,
  unpricedModels,
} from '../../../../src/shared/settings/models-in-use';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

const settingsOf = (chosen) => ({ ...DEFAULT_SETTINGS, ...chosen });
const HOSTED = { answerUrl: 'https://models.example/v1' };

it.each([
  ['realtime', {}, []],
  ['model', { recognizer: 'endpoint', speaker: 'endpoint' }, []],
  ['realtime', { model: 'mine', transcriptionModel: 'ears' }, ['mine', 'ears']],
  ['realtime', { model: 'mine', provider: 'self-hosted', baseUrl: 'http://localhost:1' }, []],
  ['model', { ...HOSTED, answerModel: 'big' }, ['big']],
  ['model', { answerUrl: 'http://localhost:1/v1', answerModel: 'qwen3' }, []],
  ['commands', { recognizer: 'endpoint', recognizerModel: 'ears' }, ['ears']],
])('finds the paid models with no price when %s answers with %j', (answering, chosen, names) => {
  expect(unpricedModels(settingsOf(chosen), answering)).toEqual(names);
});

it('warns of a missing price only where there is a cap', () => {
  expect(capWarnings(settingsOf({}), ['big'])).toEqual([]);
  expect(capWarnings(settingsOf({ dailyCap: 1 }), ['big'])[0]).toMatch(/^big has no price/);
});

it.each([
  [{ speaker: 'endpoint' }, '2026-12-01', ['gpt-4o-mini-tts shuts down on 6 January 2027']],
  [{ speaker: 'endpoint' }, '2027-02-01', ['gpt-4o-mini-tts was shut down on 6 January 2027']],
  [{ speaker: 'endpoint', speechUrl: 'http://localhost:1/v1' }, '2026-12-01', []],
  [{ model: 'gpt-realtime' }, '2026-12-01', ['gpt-realtime shuts down on 20 January 2027']],
  [{ model: 'listed' }, '2026-12-01', ['listed shuts down on 1 May 2027']],
  [{}, '2026-12-01', []],
])('warns of shutdowns for %j on %s', (chosen, day, titles) => {
  const settings = settingsOf(chosen);
  const warnings = modelsInUse(settings, 'realtime').flatMap(
    (used) => shutdownWarning(settings, used, new Date(day), { listed: '2027-05-01' }) ?? [],
  );
  expect(warnings.map(({ title }) => title)).toEqual(titles);
});

it('opens no session with a gpt-live model, which may still transcribe', () => {
  const { check } = realtimeAccess({
    services: { settings: () => settings },
    store: { checkReadable() {} },
    spending: { check() {} },
  });
  const settings = settingsOf({ transcriptionModel: 'gpt-live-transcribe' });
  expect(check).not.toThrow();
  settings.model = 'gpt-live-1';
  expect(check).toThrow('Sayso cannot use gpt-live-1');
});
