import type { ReactNode } from 'react';
import { TextField } from '../fields/fields';
import { ModelWarnings } from '../general/model-warnings';

const MODELS = ['gpt-realtime-2.1', 'gpt-realtime-2.1-mini'];
const VOICES = 'marin cedar alloy ash ballad coral echo sage shimmer verse'.split(' ');
const TRANSCRIBERS = ['gpt-transcribe', 'gpt-realtime-whisper'];

export function VoicePage(): ReactNode {
  return (
    <>
      <p className="intro">
        The instructions and the language hold for both engines. The rest is for Realtime.
      </p>
      <ModelWarnings page="voice" />
      <div className="pair">
        <TextField name="model" label="Model" suggestions={MODELS} />
        <TextField name="voice" label="Voice" suggestions={VOICES} hint={VOICES.join(', ')} />
      </div>
      <TextField name="instructions" label="Instructions" multiline />
      <div className="pair">
        <TextField
          name="language"
          label="Language"
          placeholder="Whichever you speak"
          hint="A two-letter code, such as en or de."
        />
        <TextField
          name="transcriptionModel"
          label="Transcription model"
          suggestions={TRANSCRIBERS}
          placeholder="Off"
          hint="It writes down your side. Empty turns that off."
        />
      </div>
    </>
  );
}
