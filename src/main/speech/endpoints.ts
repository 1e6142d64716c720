/** Servers that have OpenAI's /audio/transcriptions and /audio/speech. */
import { z } from 'zod';
import { NO_TOKENS, transcriptionUsageSchema } from '../../shared/conversation/usage';
import { tryParseJson } from '../../shared/json';
import { messageOf, problem, ProblemError } from '../../shared/problems';
import { isPaid } from '../../shared/settings/models-in-use';
import { isOpenAi } from '../../shared/settings/service-hosts';
import type { SpeechSecret } from '../../shared/settings/speech';
import type { Sound } from '../../shared/speech/sound';
import { apiEndpoint } from '../net/api-endpoint';
import { follow, readBytes, readReply, type HttpRequest, type HttpResponse } from '../net/http';
import { languageHint } from '../net/language-hint';
import { problemOfReply } from '../net/provider';
import type { Services } from '../services';
import { speechProblem } from './speech-problem';
import { readWav, writeWav } from './wav';

interface Route {
  address: string;
  keyName: SpeechSecret;
  path: string;
  model: string;
}

/** For the route by deployment, which some Azure resources need for audio. */
const AZURE_API_VERSION = '2025-03-01-preview';

/** OpenAI offers no successor on /audio/speech, so the advice to choose another model would not do. */
const SPEECH_MODELS_END =
  'OpenAI’s speech models shut down on 6 January 2027. Choose the system’s voice, the bundled one or another server in Settings.';

const transcript = z.object({ text: z.string(), usage: transcriptionUsageSchema });

export async function transcribeAtEndpoint(
  services: Services,
  sound: Sound,
  signal: AbortSignal,
): Promise<string> {
  const settings = services.settings();
  const { transcriptionUrl: address, recognizerModel: model, language } = settings;
  if (isPaid(settings, address)) services.spending.check();
  const hint = languageHint(language, model, isOpenAi(settings, address));
  const form = new FormData();
  form.set('model', model);
  form.set('response_format', 'json');
  if (hint.language) form.set('language', hint.language);
  for (const code of hint.languages ?? []) form.append('languages[]', code);
  form.set('file', new Blob([writeWav(sound)], { type: 'audio/wav' }), 'speech.wav');
  const encoded = new Response(form);
  const headers = { 'Content-Type': encoded.headers.get('content-type') ?? '' };
  const body = new Uint8Array(await encoded.arrayBuffer());

  const route: Route = {
    address,
    keyName: 'transcriptionKey',
    path: '/audio/transcriptions',
    model,
  };
  const { response, url } = await post(services, route, { headers, body, signal });
  const { text } = await readReply(response, url);
  const json = tryParseJson(text);
  const isPlain = response.headers.get('content-type')?.startsWith('text/plain');
  const heard = transcript.safeParse(isPlain && typeof json !== 'object' ? { text } : json).data;
  if (heard) {
    // A free server on this computer may go by the name of a model that has a price.
    if (heard.usage || isPaid(settings, address)) {
      const { tokens = NO_TOKENS, seconds } = heard.usage ?? {};
      // Seconds that were only worked out from tokens are less exact than the recording's own.
      const billed = tokens === NO_TOKENS ? seconds : undefined;
      services.spending.add({
        model,
        tokens,
        seconds: billed ?? sound.samples.length / sound.rate,
      });
    }
    return heard.text;
  }
  throw speechProblem(
    'The server’s reply is not a transcript',
    'Check its address in Settings. It usually ends in /v1.',
    services.redact(text).slice(0, 200),
  );
}

export async function speakAtEndpoint(
  services: Services,
  input: string,
  signal: AbortSignal,
): Promise<Sound> {
  const { speechUrl: address, speechModel: model, speechVoice: voice } = services.settings();
  const { response, url } = await post(
    services,
    { address, keyName: 'speechKey', path: '/audio/speech', model },
    {
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify({ model, voice, input, response_format: 'wav' }),
      signal,
    },
  );
  const bytes = await readBytes(response, url);
  try {
    return readWav(bytes);
  } catch (error) {
    throw speechProblem(
      'The speech server did not send WAV audio',
      'Check its address in Settings, and that it supports the "wav" response format.',
      // The rest is advice for someone who has the file.
      messageOf(error).replace(/(?<=\.) .*/, ''),
    );
  }
}

async function post(
  services: Services,
  { address, keyName, path, model }: Route,
  request: Pick<HttpRequest, 'headers' | 'body' | 'signal'>,
): Promise<{ response: HttpResponse; url: string }> {
  const endpoint = await apiEndpoint(services, address, keyName);
  const { baseUrl, credentials } = endpoint;
  // A server's manual often gives the whole address.
  const url = baseUrl.endsWith(path) ? baseUrl : baseUrl + path;
  const send = (to: string): Promise<HttpResponse> =>
    follow(services.transport, { ...request, url: to, credentials, method: 'POST' }).catch(
      (error: unknown) => {
        const advice = 'Check that it is running, its address in Settings, and your network.';
        throw speechProblem('The speech server cannot be reached', advice, messageOf(error));
      },
    );
  let response = await send(url);
  if (response.status === 404 && endpoint.isAzure) {
    await response.body?.cancel();
    const deployment = `${baseUrl.replace(/\/v1$/, '')}/deployments/${encodeURIComponent(model)}`;
    response = await send(`${deployment}${path}?api-version=${AZURE_API_VERSION}`);
  }
  if (response.ok) return { response, url };

  const reply = await readReply(response, url);
  const found = problemOfReply({ ...reply, text: services.redact(reply.text) }, endpoint);
  const isGone = [problem('model-gone').title, problem('wrong-address').title].includes(
    found.title,
  );
  if (
    isGone &&
    keyName === 'speechKey' &&
    isOpenAi(services.settings(), address) &&
    !endpoint.isAzure
  ) {
    throw speechProblem('The service has no such speech model', SPEECH_MODELS_END, found.detail);
  }
  // These two are worded for the Realtime service.
  if (found.title === problem('wrong-address').title) {
    const advice = 'Check the address in Settings. It usually ends in /v1.';
    throw speechProblem(`The server has no ${path}`, advice, found.detail);
  }
  if (found.title === problem('refused').title) {
    throw speechProblem(found.title, 'Check the model and the voice in Settings.', found.detail);
  }
  const isOurs = found.settingsPage === 'voice' || (found.settingsPage && address !== '');
  throw new ProblemError(isOurs ? { ...found, settingsPage: 'speech' } : found);
}
