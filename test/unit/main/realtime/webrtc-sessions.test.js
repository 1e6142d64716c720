import { describe, expect, it } from 'vitest';
import { httpOver } from '../../../../src/main/net/http';
import { resolveProvider } from '../../../../src/main/net/provider';
import { checkKey } from '../../../../src/main/realtime/key-check';
import { planSession } from '../../../../src/main/realtime/session-plan';
import { WebRtcSessions } from '../../../../src/main/realtime/webrtc-sessions';
import { DEFAULT_SETTINGS } from '../../../../src/shared/settings/settings';

const SDP = 'v=0\r\nm=audio 9 UDP/TLS/RTP/SAVPF 111\r\n';
const error = (status, fields) => Response.json({ error: fields }, { status });

function callsAnswering(respond, retryDelaysMs) {
  const urls = [];
  const calls = new WebRtcSessions({
    http: httpOver(async (url) => respond(urls.push(url))),
    settings: () => DEFAULT_SETTINGS,
    retryDelaysMs,
    apiKey: async () => 'sk-secret',
    plan: () => planSession(DEFAULT_SETTINGS, [], 0),
  });
  return { calls, urls };
}

it.each([
  [() => error(500, {}), 3],
  [() => error(429, { code: 'rate_limit_exceeded' }), 3],
  [() => Promise.reject(new Error('Offline')), 3],
  [() => error(429, { type: 'insufficient_quota' }), 1],
  [() => error(401, { code: 'invalid_api_key' }), 1],
])('after refusal %#, stops at the right attempt', async (respond, attempts) => {
  const { calls, urls } = callsAnswering(respond, [1, 2]);
  expect(await calls.place('id', SDP)).toMatchObject({ ok: false });
  expect(urls).toHaveLength(attempts);
});

it('places the call once a passing fault has passed, but not after a hang-up', async () => {
  const respond = (count) => (count === 1 ? error(503, {}) : new Response(SDP, { status: 201 }));
  expect(await callsAnswering(respond, [1]).calls.place('id', SDP)).toMatchObject({ ok: true });

  const { calls, urls } = callsAnswering(respond, [1]);
  await Promise.all([calls.place('id', SDP), calls.hangUp('id')]);
  expect(urls).toHaveLength(1);
});

it.each(['', 'hello', 'v=0\r\n', SDP + 'a'.repeat(70_000)])(
  'does not forward the bad offer %#',
  async (sdp) => {
    const { calls, urls } = callsAnswering();
    expect(await calls.place('id', sdp)).toMatchObject({ ok: false });
    expect(urls).toEqual([]);
  },
);

it.each([
  [
    error(401, { code: 'invalid_api_key', message: 'Incorrect key sk-sec***et' }),
    'key was refused',
  ],
  [error(429, { type: 'insufficient_quota', code: null }), 'out of credit'],
  [error(429, { code: 429, message: 'Slow down' }), 'Too many requests'],
  [error(400, { message: 'The model x has been deprecated' }), 'model is not available'],
  [error(404, { code: 'DeploymentNotFound' }), 'model is not available'],
  [new Response('<html>Not here</html>', { status: 404 }), 'No Realtime service'],
  [new Response('<html>Log in to the Wi-Fi</html>'), 'No Realtime service'],
  [new Response('upstream choked on sk-secret', { status: 502 }), 'having trouble'],
  [error(400, { message: 'Invalid voice' }), 'refused the request'],
])('explains refusal %#, without the key', async (response, title) => {
  const { problem } = await callsAnswering(() => response).calls.place('id', SDP);
  expect(problem.title).toContain(title);
  expect(JSON.stringify(problem)).not.toMatch(/sk-|<html/);
});

it('hangs up a call abandoned while it was being placed, at the service’s own address', async () => {
  const headers = { location: 'https://elsewhere.test/v1/realtime/calls/rtc_9' };
  const { calls, urls } = callsAnswering(() => new Response(SDP, { status: 201, headers }));
  await Promise.all([calls.place('id', SDP), calls.hangUp('id')]);
  expect(urls.at(-1)).toBe('https://api.openai.com/v1/realtime/calls/rtc_9/hangup');
});

describe('the service', () => {
  it.each([' sk-a\r\n', '"sk-a"', 'Bearer sk-a', "export OPENAI_API_KEY='sk-a'", '\u200bsk-a'])(
    'finds the key in %j',
    (pasted) => {
      expect(resolveProvider(DEFAULT_SETTINGS, pasted).credentials).toEqual({
        Authorization: 'Bearer sk-a',
      });
    },
  );

  it('knows Azure by its host', () => {
    expect(
      resolveProvider({ ...DEFAULT_SETTINGS, baseUrl: 'https://mine.openai.azure.com' }, 'k'),
    ).toMatchObject({
      provider: 'azure',
      baseUrl: 'https://mine.openai.azure.com/openai/v1',
      credentials: { 'api-key': 'k' },
    });
  });
});

describe('checking a key', () => {
  const { model } = DEFAULT_SETTINGS;
  const check = (respond, key = 'sk-a') =>
    checkKey(
      httpOver(async () => respond()),
      DEFAULT_SETTINGS,
      key,
    );

  it.each([
    [Response.json({ data: [{ id: model, shutdown_date: null }] }), 'works', undefined],
    [
      Response.json({ data: [{ id: model, shutdown_date: '2027-01-20' }] }),
      'doubtful',
      '2027-01-20',
    ],
    [Response.json({ data: [] }), 'doubtful', 'not available'],
    [error(403, { message: 'Missing scopes: api.model.read' }), 'doubtful', 'could not be checked'],
    [error(401, {}), 'refused', 'refused'],
  ])('judges reply %#', async (response, verdict, title) => {
    expect(await check(() => response)).toEqual({
      verdict,
      problem: title && expect.objectContaining({ title: expect.stringContaining(title) }),
    });
  });

  it('does not blame the key for the network, and does not send what cannot be a key', async () => {
    const offline = () => Promise.reject(new Error('offline'));
    expect(await check(offline)).toMatchObject({ verdict: 'doubtful' });
    expect(await check(offline, 'my key')).toMatchObject({ verdict: 'refused' });
  });
});

it.each([
  ['openai', 'gpt-transcribe', { languages: ['de'] }],
  ['azure', 'gpt-live-transcribe', { languages: ['de'] }],
  ['openai', 'gpt-realtime-whisper', { language: 'de' }],
  ['self-hosted', 'gpt-transcribe', { language: 'de' }],
])('tells %s the language in the form that %s takes', (provider, model, hint) => {
  const settings = { ...DEFAULT_SETTINGS, provider, transcriptionModel: model, language: 'de' };
  expect(planSession(settings, [], 0).session.audio.input.transcription).toEqual({
    model,
    ...hint,
  });
});
