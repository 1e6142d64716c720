import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { SwitchField, TextField } from '../fields/fields';
import { MoreFields } from '../fields/more-fields';
import { PickField } from '../fields/pick-field';
import { RecognizerSettings } from '../speech/recognizer-settings';
import { SpeakerSettings } from '../speech/speaker-settings';
import { LiveTranscriptField, LiveVoiceField } from './live-voice-fields';
import { ModelWarnings } from './model-warnings';

const LANGUAGE_CODES =
  'ar bg bn ca cs da de el en es et fa fi fr he hi hr hu id it ja ko lt lv ms nl no pl pt ro ru sk sl sr sv sw ta th tr uk ur vi zh';

function languageOptions(chosen: string): Record<string, string> {
  const names = new Intl.DisplayNames('en', { type: 'language' });
  const languages = [...LANGUAGE_CODES.split(' '), ...(chosen ? [chosen] : [])]
    .map((code) => [code, names.of(code) ?? code] as const)
    .sort(([, one], [, other]) => one.localeCompare(other));
  return { '': 'Whichever you speak', ...Object.fromEntries(languages) };
}

export function HearingFields(): ReactNode {
  const isLive = useApp(({ traits }) => traits.hasSession);
  const language = useApp(({ settings }) => settings.language);
  return (
    <>
      <ModelWarnings page="speech" />
      <div className="pair">
        <PickField
          name="language"
          label="Language"
          options={languageOptions(language)}
          another={{ label: 'Language code', hint: 'Two letters, such as cy for Welsh.' }}
        />
        {isLive && <LiveTranscriptField />}
      </div>
      {isLive ? (
        <MoreFields title="Hearing for dictation, and without the live voice">
          <RecognizerSettings />
        </MoreFields>
      ) : (
        <RecognizerSettings />
      )}
    </>
  );
}

export function SpeakingFields(): ReactNode {
  const isLive = useApp(({ traits }) => traits.hasSession);
  const mute = (
    <SwitchField name="muted" label="Mute the voice" hint="Answers come as text only." />
  );
  if (!isLive)
    return (
      <>
        {mute}
        <SpeakerSettings />
      </>
    );
  return (
    <>
      {mute}
      <div className="pair">
        <LiveVoiceField />
      </div>
      <MoreFields title="Speaking without the live voice">
        <p className="intro">This voice also reads a reply when you ask to hear it again.</p>
        <SpeakerSettings />
      </MoreFields>
    </>
  );
}

export function InstructionFields(): ReactNode {
  return (
    <TextField
      name="instructions"
      label="Instructions"
      hint="The model is told this before each conversation."
      multiline
    />
  );
}
