import { expect, test } from 'vitest';
import { listModelsOf } from '../../../../../src/main/answerers/server/models';
import { tryModel } from '../../../../../src/main/answerers/server/trial';
import { httpOver } from '../../../../../src/main/net/http';
import { MODEL_PRESETS } from '../../../../../src/shared/settings/model-presets';
import { answererRig } from '../../../../support/answerer-rig.js';

const { signal } = new AbortController();

test.each(Object.values(MODEL_PRESETS))('lists and tries a model of $label', async (preset) => {
  const flavour = preset.api === 'chat' ? 'chat' : 'ollama';
  const { server, services } = await answererRig({ flavour, settings: { answerUrl: preset.url } });
  const asked = [];
  // Every request goes to the stand-in, and none to the preset's address.
  services.transport = (url, init) => {
    asked.push(url);
    return fetch(
      `${server.baseUrl}/${url.split(/\/(?=chat\/|models$|responses$)/)[1] ?? 'none'}`,
      init,
    );
  };
  services.http = httpOver(services.transport);
  server.script({ calls: [{ name: 'check_connection' }] }, 'Connected.');

  const trial = await tryModel(services, signal);
  expect(trial).toMatchObject({ model: 'qwen3:8b', api: preset.api, usesTools: true });
  const path = preset.api === 'chat' ? '/chat/completions' : '/responses';
  expect(asked.slice(0, 2)).toEqual([`${preset.url}/models`, preset.url + path]);
  expect(server.requests[0].body.tools).toHaveLength(1);
  expect(services.counted).toHaveLength(2);
  expect(trial.context?.tokens).toBe(preset.label === 'Ollama' ? 4096 : undefined);
});

test('tells when a model answers and calls no tool', async () => {
  const { server, services } = await answererRig({ flavour: 'chat' });
  server.script('Hello!');
  expect(await tryModel(services, signal)).toMatchObject({ api: 'chat', usesTools: false });
});

test('takes from a list which models can use tools, and when each ends', async () => {
  const { server, services } = await answererRig({ flavour: 'chat' });
  const data = [
    { id: 'plain', supported_parameters: ['temperature'] },
    { id: 'old', shutdown_date: '2020-01-01' },
    { id: 'coder', capabilities: { completion_chat: true, function_calling: false } },
    { id: 'ending', supported_parameters: ['tools'], expiration_date: '2999-01-01' },
  ];
  server.routes['/v1/models'] = { body: { data } };
  const models = await listModelsOf(services, 'answers', signal);
  expect(models.filter(({ canAnswer }) => canAnswer)).toEqual([
    { name: 'ending', canAnswer: true, shutdownDate: '2999-01-01' },
  ]);
});
