/** The settings of the one model that hears, answers and speaks over the Realtime API. */
import type { ReactNode } from 'react';
import { namedOptions, plainOptions } from '../fields/controls';
import { PickField } from '../fields/pick-field';

const MODELS = ['gpt-realtime-2.1', 'gpt-realtime-2.1-mini'];
const VOICES = 'marin cedar alloy ash ballad coral echo sage shimmer verse'.split(' ');
const TRANSCRIBERS = ['gpt-transcribe', 'gpt-realtime-whisper'];

export function LiveModelField(): ReactNode {
  return <PickField name="model" label="Model" options={plainOptions(MODELS)} />;
}

export function LiveVoiceField(): ReactNode {
  return <PickField name="voice" label="Voice" options={namedOptions(VOICES)} />;
}

export function LiveTranscriptField(): ReactNode {
  return (
    <PickField
      name="transcriptionModel"
      label="Write down what I say with"
      options={{ ...plainOptions(TRANSCRIBERS), '': 'Nothing' }}
      hint="For the window and the history. The model hears you either way."
      another={{ label: 'Transcription model name' }}
    />
  );
}
