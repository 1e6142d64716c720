import { expect, test } from 'vitest';
import { writeWav } from '../../../../src/main/speech/wav';
import { problem, ProblemError } from '../../../../src/shared/problems';
import { problemOf, speechRig, tone } from '../../../support/speech-rig.js';
import { serve } from '../../../support/toolbox-rig.js';

const SECRETS = { apiKey: 'sk-realtime', transcriptionKey: 'ear-key', speechKey: 'mouth-key' };

async function rigWith(reply, secrets = SECRETS) {
  const { origin, requests } = await serve(() => reply);
  const settings = {
    recognizer: 'endpoint',
    speaker: 'endpoint',
    transcriptionUrl: origin,
    speechUrl: `${origin}/v1/audio/speech`,
    language: 'de',
  };
  return Object.assign(speechRig(settings, { secrets }), { origin, requests });
}

const formOf = ({ body, headers }) =>
  new Response(body, { headers: { 'content-type': headers['content-type'] } }).formData();

test('posts a WAV file as a form, with the endpoint’s own key', async () => {
  const rig = await rigWith({ body: { text: ' Guten Tag. ' } });
  expect(await rig.hear()).toBe('Guten Tag.');
  const [{ url, headers }] = rig.requests;
  expect([url.pathname, headers.authorization]).toEqual([
    '/v1/audio/transcriptions',
    'Bearer ear-key',
  ]);
  const form = await formOf(rig.requests[0]);
  expect(Object.fromEntries(form)).toMatchObject({ model: 'gpt-transcribe', language: 'de' });
  expect(form.get('file').name).toBe('speech.wav');
  expect(await form.get('file').text()).toMatch(/^RIFF/);
  expect(rig.speech.status).toMatchObject({
    audioGoesTo: rig.origin,
    textGoesTo: rig.values.speechUrl,
  });
});

test('takes a plain-text transcript, and keeps the Realtime key from another server', async () => {
  const reply = { headers: { 'content-type': 'text/plain' }, body: '42\n' };
  const rig = await rigWith(reply, { apiKey: 'sk-realtime' });
  expect(await rig.hear()).toBe('42');
  expect(rig.requests[0].headers.authorization).toBeUndefined();
});

test('uses the Realtime service and its key when there is no address', async () => {
  const rig = await rigWith({ body: { text: 'Hello' } });
  Object.assign(rig.values, { baseUrl: `${rig.origin}/v1`, transcriptionUrl: '' });
  await rig.hear();
  expect(rig.requests[0].headers.authorization).toBe('Bearer sk-realtime');
  expect(rig.speech.status.audioGoesTo).toBe(`${rig.origin}/v1`);
});

test('gives OpenAI’s gpt-transcribe the language as a list, and not both ways', async () => {
  const rig = await rigWith({ body: { text: 'Hallo' } });
  Object.assign(rig.values, { baseUrl: `${rig.origin}/v1`, transcriptionUrl: '' });
  await rig.hear();
  const form = await formOf(rig.requests[0]);
  expect([form.getAll('languages[]'), form.has('language')]).toEqual([['de'], false]);
});

test('points to another voice once OpenAI’s speech models are gone', async () => {
  const rig = await rigWith({ status: 404, body: { error: { code: 'model_not_found' } } });
  expect((await problemOf(rig.say('Hello.'))).advice).not.toContain('OpenAI');
  Object.assign(rig.values, { baseUrl: `${rig.origin}/v1`, speechUrl: '' });
  expect((await problemOf(rig.say('Hello.'))).advice).toContain('the system’s voice');
});

test('asks for WAV in the chosen voice, with the text as it is', async () => {
  const rig = await rigWith({ body: Buffer.from(writeWav(tone({ rate: 24_000 }))) });
  const { rate, samples } = await rig.say('晴れ, 21 °C');
  expect([rate, samples.length]).toEqual([24_000, 6000]);
  const [{ url, headers, body }] = rig.requests;
  expect([url.pathname, headers.authorization]).toEqual(['/v1/audio/speech', 'Bearer mouth-key']);
  expect(JSON.parse(body)).toEqual({
    model: 'gpt-4o-mini-tts',
    voice: 'marin',
    input: '晴れ, 21 °C',
    response_format: 'wav',
  });
  expect(rig.started).toEqual([]);
});

test.each([
  ['hear', { status: 401 }, 'The API key was refused'],
  ['hear', { status: 404 }, 'The server has no /audio/transcriptions'],
  ['hear', { status: 404, body: { error: { code: 'model_not_found' } } }, 'model is not available'],
  ['hear', { body: '<html>ear-key</html>' }, 'not a transcript'],
  ['say', { status: 400, body: 'No such voice for mouth-key' }, 'No such voice'],
  ['say', { body: 'ID3\x04\0' }, 'an MP3 file'],
])('explains, with no key in it, when asked to %s and given %j', async (verb, reply, words) => {
  const rig = await rigWith(reply);
  const problem = await problemOf(verb === 'say' ? rig.say('Hello.') : rig.hear());
  expect(problem.settingsPage).toBe('speech');
  expect(JSON.stringify(problem)).toContain(words);
  expect(JSON.stringify(problem)).not.toContain('-key');
});

test('says when the server is not running', async () => {
  const { origin, stop } = await serve(() => ({}));
  stop();
  const rig = speechRig({ speaker: 'endpoint', speechUrl: origin });
  expect((await problemOf(rig.say('Hello.'))).title).toBe('The speech server cannot be reached');
});

test('drops the request when cancelled', async () => {
  const rig = await rigWith(new Promise(() => {}));
  const stop = new AbortController();
  const heard = rig.hear(tone(), stop.signal);
  await expect.poll(() => rig.requests).toHaveLength(1);
  stop.abort(new Error('Interrupted.'));
  await expect(heard).rejects.toThrow('Interrupted.');
  await expect.poll(() => rig.requests[0].aborted).toBe(true);
});

test.each([
  [{ type: 'duration', seconds: 1 }, { seconds: 1 }],
  [
    { type: 'tokens', input_tokens: 9, output_tokens: 2 },
    { seconds: 0.25, tokens: { audioIn: 9 } },
  ],
  [undefined, { seconds: 0.25 }],
])('counts a paid transcript whose usage is %j', async (usage, counted) => {
  const rig = await rigWith({ body: { text: 'Hello', usage } });
  Object.assign(rig.values, { baseUrl: `${rig.origin}/v1`, transcriptionUrl: '' });
  await rig.hear();
  expect(rig.counted).toMatchObject([{ model: 'gpt-transcribe', ...counted }]);
});

test('past the cap, sends speech to a server on this computer and to no paid one', async () => {
  const rig = await rigWith({ body: { text: 'Hello' } });
  rig.spending.check = () => {
    throw new ProblemError(problem('over-cap'));
  };
  expect([await rig.hear(), rig.counted]).toEqual(['Hello', []]);
  Object.assign(rig.values, { baseUrl: `${rig.origin}/v1`, transcriptionUrl: '' });
  expect((await problemOf(rig.hear())).title).toContain('cap has been reached');
  expect(rig.requests).toHaveLength(1);
});

test('asks Azure by deployment where its v1 route has no audio', async () => {
  const { origin, requests } = await serve(({ url }) =>
    url.searchParams.has('api-version') ? { body: { text: 'Hello' } } : { status: 404 },
  );
  const settings = { recognizer: 'endpoint', provider: 'azure', baseUrl: origin };
  expect(await speechRig(settings, { secrets: SECRETS }).hear()).toBe('Hello');
  expect(requests.map(({ url, headers }) => [url.pathname, headers['api-key']])).toEqual([
    ['/openai/v1/audio/transcriptions', 'sk-realtime'],
    ['/openai/deployments/gpt-transcribe/audio/transcriptions', 'sk-realtime'],
  ]);
});
