import type { Bridge } from '../../../shared/ipc/contract';
import { ProblemError } from '../../../shared/problems';
import type { Settings } from '../../../shared/settings/settings';
import type { Speaker } from '../../playback/speaker';
import type { Voice } from './reply-speaker';
import { speechJob } from './speech-job';

/** The system's voice where the settings allow it and there is one, else whichever main has. */
export function chosenVoice(bridge: Bridge, speaker: Speaker, settings: () => Settings): Voice {
  return async (text, signal) => {
    const voice = systemVoice(settings());
    if (voice) return () => sayWith(voice, text, signal);

    const made = await speechJob(bridge, signal, (id) => bridge.synthesize({ id, text }));
    if (!made.ok) throw new ProblemError(made.problem);
    return () => speaker.sound(made.value, signal);
  };
}

export function systemVoice(settings: Settings): SpeechSynthesisVoice | undefined {
  if (settings.speaker !== 'auto') return undefined;
  // Any other would send the reply to its maker.
  const local = speechSynthesis.getVoices().filter(({ localService }) => localService);
  const fitting = local.filter(({ lang }) => lang.startsWith(settings.language));
  return (
    local.find(({ name }) => name === settings.systemVoice) ??
    fitting.find((voice) => voice.default) ??
    fitting[0] ??
    local[0]
  );
}

function sayWith(voice: SpeechSynthesisVoice, text: string, signal: AbortSignal): Promise<void> {
  const cancel = (): void => speechSynthesis.cancel();
  signal.addEventListener('abort', cancel);
  return new Promise<void>((resolve, reject) => {
    const utterance = new SpeechSynthesisUtterance(text);
    utterance.voice = voice;
    utterance.onend = () => resolve();
    utterance.onerror = ({ error }) => reject(new Error(`The system’s voice failed (${error}).`));
    speechSynthesis.speak(utterance);
  }).finally(() => signal.removeEventListener('abort', cancel));
}
