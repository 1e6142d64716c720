import './speech.css';
import type { ReactNode } from 'react';
import { ModelWarnings } from '../general/model-warnings';
import { RecognizerSettings } from './recognizer-settings';
import { SpeakerSettings } from './speaker-settings';

export function SpeechPage(): ReactNode {
  return (
    <>
      <p className="intro">
        How Sayso hears and speaks when it works without the Realtime service.
      </p>
      <ModelWarnings page="speech" />
      <RecognizerSettings />
      <SpeakerSettings />
    </>
  );
}
