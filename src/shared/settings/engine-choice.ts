import type { Answering, EngineTraits } from '../conversation/engine-traits';
import type { SpeechStatus } from '../ipc/speech';
import { vectorStoreOf } from './knowledge';
import { secretsInUse } from './secrets';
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
  const vectors = vectorStoreOf(settings);
  if (vectors) routes.push(['The text of your documents', settings.embeddingsUrl]);
  if (vectors === 'chroma') routes.push(['The text of your documents', settings.chromaUrl]);
  return routes.flatMap(([what, address = '']) =>
    isElsewhere(address) ? { what, host: new URL(address).host } : [],
  );
}

export function isElsewhere(address: string): boolean {
  if (!URL.canParse(address)) return false;
  return !/^(localhost|127(\.\d+){3}|\[::1\]|0\.0\.0\.0)$/.test(new URL(address).hostname);
}
