import { useEffect, useState, type ReactNode } from 'react';
import type { SpeechSettings } from '../../../shared/settings/speech';
import { useApp } from '../../app-state';
import { namedOptions, plainOptions } from '../fields/controls';
import { SelectField } from '../fields/fields';
import { PickField } from '../fields/pick-field';
import { hostOf, ServerFields } from './server-fields';
import { VoiceTrial } from './voice-trial';

const SPEAKERS: Record<SpeechSettings['speaker'], string> = {
  auto: 'The system’s voice, where there is one',
  bundled: 'The bundled voice',
  endpoint: 'A server',
};
const BUNDLED_VOICES: Record<SpeechSettings['bundledVoice'], string> = {
  slt: 'American, female',
  rms: 'American, male',
  awb: 'Scottish, male',
  kal16: 'American, male, robotic',
};
const MODELS = ['gpt-4o-mini-tts', 'tts-1', 'tts-1-hd'];
const VOICES = 'marin cedar alloy ash coral echo fable nova onyx sage shimmer'.split(' ');

export function SpeakerSettings(): ReactNode {
  const { speaker, systemVoice } = useApp(({ settings }) => settings);
  const textGoesTo = useApp(({ speech }) => speech.textGoesTo);
  const voices = useSystemVoices();
  const isSystem = speaker === 'auto' && voices.length > 0;
  const chosen = voices.find(({ name }) => name === systemVoice);
  const systemOptions = {
    '': 'The system’s default',
    ...(systemVoice && !chosen ? { [systemVoice]: `${systemVoice} (not installed)` } : {}),
    ...Object.fromEntries(voices.map(({ name, lang }) => [name, `${name} (${lang})`])),
  };
  const hint = textGoesTo
    ? `Replies are sent to ${hostOf(textGoesTo)} to be spoken.`
    : speaker === 'auto' && !isSystem
      ? 'This system has none, so the bundled voice speaks.'
      : 'Replies are spoken on this computer.';

  return (
    <section className="speech-section" aria-label="Text to speech">
      <div className="pair">
        <SelectField name="speaker" label="Speak with" options={SPEAKERS} hint={hint} />
        {speaker === 'endpoint' ? (
          <PickField name="speechVoice" label="Voice" options={namedOptions(VOICES)} />
        ) : isSystem ? (
          <SelectField name="systemVoice" label="Voice" options={systemOptions} />
        ) : (
          <SelectField
            name="bundledVoice"
            label="Voice"
            options={BUNDLED_VOICES}
            hint="English only."
          />
        )}
      </div>
      {speaker === 'endpoint' && (
        <>
          <ServerFields role="Speech" address="speechUrl" secret="speechKey" />
          <PickField name="speechModel" label="Speech model" options={plainOptions(MODELS)} />
        </>
      )}
      <VoiceTrial systemVoice={isSystem ? (chosen ?? null) : undefined} />
    </section>
  );
}

/** Only those that speak on this computer. The list arrives some time after it is first asked for. */
function useSystemVoices(): SpeechSynthesisVoice[] {
  const [voices, setVoices] = useState(() => speechSynthesis.getVoices());
  useEffect(() => {
    const update = (): void => setVoices(speechSynthesis.getVoices());
    speechSynthesis.addEventListener('voiceschanged', update);
    return () => speechSynthesis.removeEventListener('voiceschanged', update);
  }, []);
  return voices.filter(({ localService }) => localService);
}
