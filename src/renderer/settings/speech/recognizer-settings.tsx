import './speech.css';
import { FolderOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { SpeechSettings } from '../../../shared/settings/speech';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { plainOptions } from '../fields/controls';
import { FieldNote, SelectField, TextField } from '../fields/fields';
import { PickField } from '../fields/pick-field';
import { saveSetting } from '../fields/use-setting';
import { ModelDownload } from './model-download';
import { hostOf, ServerFields } from './server-fields';

const RECOGNIZERS: Record<SpeechSettings['recognizer'], string> = {
  auto: 'The best one on this computer',
  model: 'A speech model',
  whisper: 'whisper.cpp',
  pocketsphinx: 'pocketsphinx',
  command: 'Another program',
  endpoint: 'A server',
};
const MODELS = ['gpt-transcribe', 'gpt-4o-mini-transcribe', 'whisper-1'];

export function RecognizerSettings(): ReactNode {
  const choice = useApp(({ settings }) => settings.recognizer);
  const { recognizer, recognizerProblem, audioGoesTo } = useApp(({ speech }) => speech);
  const privacy = audioGoesTo
    ? `What you say is sent to ${hostOf(audioGoesTo)}.`
    : choice === 'command'
      ? 'What you say is given to this program.'
      : 'What you say stays on this computer.';
  const caveat =
    recognizer === 'pocketsphinx'
      ? ' pocketsphinx mishears often; a speech model does far better.'
      : '';

  return (
    <section className="speech-section" aria-label="Speech to text">
      <header className="row">
        <h3>Speech to text</h3>
        <span role="status" className={`badge ${recognizer ? 'success' : ''}`}>
          {recognizer ? `Using ${recognizer}` : recognizerProblem ? 'Not set up' : 'Looking…'}
        </span>
      </header>
      <SelectField
        name="recognizer"
        label="Hear with"
        options={RECOGNIZERS}
        hint={privacy + caveat}
      />
      {recognizerProblem && <Banner tone="warning" problem={recognizerProblem} />}
      {(choice === 'auto' || choice === 'model') && (
        <>
          <ModelDownload />
          <FolderField
            name="recognizerFolder"
            label="Your own model’s folder"
            hint="A sherpa-onnx model, such as Whisper, Parakeet or SenseVoice. It is used instead."
          />
        </>
      )}
      {choice === 'whisper' && (
        <FolderField
          name="whisperModel"
          label="whisper.cpp model"
          hint="A file such as ggml-base.en.bin, or its folder. Empty looks in the usual places."
        />
      )}
      {choice === 'command' && (
        <TextField
          name="recognizerCommand"
          label="Command"
          placeholder="my-recognizer --input {audio}"
          hint="It gets a 16 kHz WAV file in place of {audio}, and prints the words. No shell is used."
        />
      )}
      {choice === 'endpoint' && (
        <>
          <ServerFields role="Transcription" address="transcriptionUrl" secret="transcriptionKey" />
          <PickField
            name="recognizerModel"
            label="Transcription model"
            options={plainOptions(MODELS)}
          />
        </>
      )}
    </section>
  );
}

interface FolderFieldProps {
  name: 'recognizerFolder' | 'whisperModel';
  label: string;
  hint: string;
}

function FolderField(props: FolderFieldProps): ReactNode {
  const [error, setError] = useState<string>();
  const choose = async (): Promise<void> => {
    const folder = await bridge.chooseFolder();
    if (folder !== null) setError(await saveSetting(props.name, folder));
  };
  return (
    <div className="with-button">
      <TextField {...props} />
      <button type="button" onClick={() => void choose()}>
        <FolderOpen /> Choose…
      </button>
      <FieldNote error={error} />
    </div>
  );
}
