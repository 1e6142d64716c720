import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { TranscriptionOffer } from '../../dictation/transcription-offer';
import { TextField } from '../fields/fields';
import { HotkeyRecorder } from './hotkey-recorder';

export function DictationFields(): ReactNode {
  return (
    <>
      <DictationSetup />
      <TextField
        multiline
        name="dictationWords"
        label="Names and jargon"
        placeholder={'Kubernetes\ncube control = kubectl'}
        hint="One to a line. What sounds like a name is spelled your way, and “heard = written” replaces those very words."
      />
    </>
  );
}

/** The key, and once there is one, who writes the words down. */
export function DictationSetup(): ReactNode {
  const isOn = useApp(({ settings }) => settings.dictationHotkey !== '');
  const isWayland = useApp(({ tools }) => tools.some(({ missing }) => missing.includes('x11')));
  const goes = isWayland
    ? 'goes to the clipboard, since Sayso cannot type on Wayland'
    : 'is typed at the cursor of any app';
  return (
    <>
      <p className="intro">With a second key, what you say {goes}. Nobody answers it.</p>
      <HotkeyRecorder purpose="dictate" />
      {isOn && <WhoWrites />}
    </>
  );
}

function WhoWrites(): ReactNode {
  const { recognizer, recognizerProblem, audioGoesTo } = useApp(({ speech }) => speech);
  const where = audioGoesTo
    ? `Your recordings are sent to ${new URL(audioGoesTo).host} to be written down.`
    : `It is written down on this computer, by ${recognizer ?? 'the recognizer'}.`;
  return (
    <div className="field">
      <div className="row">
        <p>{recognizerProblem ? `${recognizerProblem.title}.` : where}</p>
        <button className="quiet" onClick={() => void bridge.openSettings('speech')}>
          Choose who hears
        </button>
      </div>
      <TranscriptionOffer />
    </div>
  );
}
