import type { Answering, EngineTraits } from '../conversation/engine-traits';
import type { SpeechStatus } from '../ipc/speech';
import { vectorStoreOf } from './knowledge';
import { presetAt } from './model-presets';
import { secretsInUse } from './secrets';
import { isThisComputer } from './service-hosts';
import type { Settings } from './settings';

/** Who answers in the window. The last two are the pipeline engine's answerers. */
export function whoAnswers(settings: Settings, hasKey: boolean): Answering {
  const canCall = hasKey || settings.provider === 'self-hosted';
  if (settings.engine === 'realtime' || (settings.engine === 'auto' && canCall)) return 'realtime';
  return answererOf(settings, hasKey);
}

export function answererOf(settings: Settings, hasService: boolean): 'model' | 'commands' {
  if (settings.answerer !== 'auto') return settings.answerer;
  return hasService || settings.answerUrl !== '' ? 'model' : 'commands';
}

/** The change that makes a model at this address answer. What was set for the last server is dropped. */
export function answeringFrom(answerUrl: string): Partial<Settings> {
  return {
    engine: 'pipeline',
    answerer: 'model',
    answerUrl,
    answerModel: '',
    answerApi: 'auto',
    contextTokens: 0,
  };
}

/** What is sent to other computers, and to which. Tools have addresses of their own. */
export function whatLeaves(
  traits: EngineTraits,
  settings: Settings,
  speech: SpeechStatus,
): { what: string; host: string }[] {
  const service = secretsInUse(settings).get('apiKey');
  const routes: [string, string | undefined][] = traits.hasSession
    ? [['Your voice and the conversation', service]]
    : [
        ['Your voice', speech.audioGoesTo],
        ['The conversation', traits.usesModelServer ? settings.answerUrl || service : undefined],
        ['The text of each reply', speech.textGoesTo],
      ];
  return [
    ...routes.flatMap(([what, address]) => hostsElsewhere(address).map((host) => ({ what, host }))),
    ...documentHosts(settings).map((host) => ({ what: 'The text of your documents', host })),
  ];
}

/** The other computers that are sent the text of the user's documents. */
export function documentHosts(settings: Settings): string[] {
  const vectors = vectorStoreOf(settings);
  if (!vectors) return [];
  return hostsElsewhere(settings.embeddingsUrl, vectors === 'chroma' ? settings.chromaUrl : '');
}

/** The chosen model, or else its server, or else the way of answering. */
export function answererName(traits: EngineTraits, { answerModel, answerUrl }: Settings): string {
  if (!traits.usesModelServer) return traits.title;
  return answerModel || (presetAt(answerUrl)?.label ?? traits.title);
}

/** With no `host`, that job is done on this computer. */
export function whoDoesWhat(
  traits: EngineTraits,
  settings: Settings,
  speech: SpeechStatus,
): { job: 'Hears' | 'Answers' | 'Speaks'; who: string; host?: string }[] {
  const service = secretsInUse(settings).get('apiKey');
  if (traits.hasSession) {
    const [host] = hostsElsewhere(service);
    const voice = settings.voice.charAt(0).toUpperCase() + settings.voice.slice(1);
    return [
      { job: 'Hears', who: settings.model, host },
      { job: 'Answers', who: settings.model, host },
      { job: 'Speaks', who: `The voice ${voice}`, host },
    ];
  }
  const { answerUrl, speaker, speechModel } = settings;
  const voices = {
    auto: 'A built-in voice',
    bundled: 'The bundled voice',
    endpoint: speechModel,
  };
  return [
    {
      job: 'Hears',
      who: speech.recognizer ?? 'Nothing yet',
      host: hostsElsewhere(speech.audioGoesTo)[0],
    },
    {
      job: 'Answers',
      who: answererName(traits, settings),
      host: traits.usesModelServer ? hostsElsewhere(answerUrl || service)[0] : undefined,
    },
    { job: 'Speaks', who: voices[speaker], host: hostsElsewhere(speech.textGoesTo)[0] },
  ];
}

function hostsElsewhere(...addresses: (string | undefined)[]): string[] {
  return addresses.flatMap((address = '') => (isElsewhere(address) ? new URL(address).host : []));
}

export function isElsewhere(address: string): boolean {
  return URL.canParse(address) && !isThisComputer(new URL(address).hostname);
}
