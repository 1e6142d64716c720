import './first-run.css';
import { Check } from 'lucide-react';
import { useState, type ComponentType, type ReactNode } from 'react';
import { useApp } from '../app-state';
import { MicrophoneTest } from '../capture/microphone-test';
import { DictationSetup } from '../settings/hotkey/dictation-fields';
import { ModelDownload } from '../settings/speech/model-download';

/** What comes between choosing a way in and the first question. Each draws one `Step`, or nothing. */
export const STEPS: ComponentType[] = [MicrophoneStep, SpeechModelStep, DictationStep];

export function Step(props: { title: string; isDone: boolean; children: ReactNode }): ReactNode {
  return (
    <li>
      <span className="step-mark" data-done={props.isDone}>
        {props.isDone && <Check role="img" aria-label="Done" />}
      </span>
      <div>
        <h2>{props.title}</h2>
        {props.children}
      </div>
    </li>
  );
}

function MicrophoneStep(): ReactNode {
  const [wasHeard, setWasHeard] = useState(false);
  return (
    <Step title="Test the microphone" isDone={wasHeard}>
      <MicrophoneTest wasHeard={wasHeard} onHeard={setWasHeard} />
    </Step>
  );
}

function SpeechModelStep(): ReactNode {
  const { traits, speech } = useApp();
  if (!traits.usesSpeechSettings) return null;
  const title = speech.recognizerProblem
    ? 'Let Sayso hear you'
    : 'Help Sayso hear better (optional)';
  return (
    <Step title={title} isDone={speech.download.state === 'ready'}>
      <ModelDownload />
    </Step>
  );
}

function DictationStep(): ReactNode {
  const isOn = useApp(({ settings }) => settings.dictationHotkey !== '');
  return (
    <Step title="Dictate into other apps (optional)" isDone={isOn}>
      <DictationSetup />
    </Step>
  );
}
