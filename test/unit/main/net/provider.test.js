import { describe, expect, it } from 'vitest';
import { apiEndpoint } from '../../../../src/main/net/api-endpoint';
import { httpOver } from '../../../../src/main/net/http';
import { problemOfReply } from '../../../../src/main/net/provider';
import { checkKey } from '../../../../src/main/realtime/key-check';
import { isOpenAi } from '../../../../src/shared/settings/service-hosts';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';
import { servicesRig } from '../../../support/services-rig.js';

const SCOPES = 'You have insufficient permissions. Missing scopes: api.responses.write.';

describe.each(['openai', 'services.ai', 'cognitiveservices'])(
  'a host under %s.azure.com',
  (zone) => {
    const origin = `https://mine.${zone}.azure.com`;

    it.each([
      '',
      '/openai',
      '/openai/v1',
      '/openai/v1/responses?api-version=preview',
      '/openai/deployments/small/embeddings?api-version=2024-10-21',
    ])('is reached at /openai/v1 when %j is pasted after it', async (path) => {
      const address = origin + path;
      const own = servicesRig({ secrets: { answerKey: 'k' } });
      const shared = servicesRig({ settings: { baseUrl: address }, secrets: { apiKey: 'k' } });
      const expected = { baseUrl: `${origin}/openai/v1`, credentials: { 'api-key': 'k' } };
      expect(await apiEndpoint(own, address, 'answerKey')).toMatchObject(expected);
      expect(await apiEndpoint(shared, '', 'answerKey')).toMatchObject(expected);
      expect(isOpenAi(DEFAULT_SETTINGS, address)).toBe(true);
    });
  },
);

it('sends Azure an Entra token as a bearer, and takes no look-alike for Azure', async () => {
  const rig = servicesRig({ secrets: { answerKey: 'eyJh.eyJi.c' } });
  const { credentials } = await apiEndpoint(rig, 'https://a.openai.azure.com', 'answerKey');
  expect(credentials).toEqual({ Authorization: 'Bearer eyJh.eyJi.c' });
  expect(isOpenAi(DEFAULT_SETTINGS, 'https://a.openai.azure.com.example.com')).toBe(false);
});

it.each([
  [401, { error: { message: SCOPES } }, 'Missing scopes: api.responses.write', false],
  [401, { error: { message: 'Your IP is not authorized.' } }, 'Your IP', false],
  [403, { error: { message: 'Country, region, or territory not supported' } }, 'Country', false],
  [403, 'Blocked by policy', 'Blocked by policy', false],
  [401, { message: 'Invalid subscription key. Use a regional endpoint.' }, 'subscription', true],
  [401, { error: { message: 'Incorrect API key: abc***wxyz.' } }, 'API key: [key].', true],
  [400, { error: { message: 'Please pass a valid API key' } }, 'valid API key', true],
])('keeps the reason of a %i with %j', (status, body, reason, blamesKey) => {
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const { advice, detail } = problemOfReply({ status, text }, {});
  expect(detail).toContain(reason);
  expect(advice.includes('mistyped')).toBe(blamesKey);
});

it('saves a key that lacks a scope, and says why a gpt-live model will not do', async () => {
  const check = (response, settings) =>
    checkKey(
      httpOver(async () => response),
      { ...DEFAULT_SETTINGS, ...settings },
      'sk-a',
    );
  const limited = await check(Response.json({ error: { message: SCOPES } }, { status: 401 }));
  expect(limited.verdict).toBe('doubtful');
  const live = await check(Response.json({ data: [{ id: 'gpt-live-1' }] }), {
    model: 'gpt-live-1',
  });
  expect(live.problem.advice).toContain('no push to talk');
});
