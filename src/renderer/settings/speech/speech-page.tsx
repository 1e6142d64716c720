import './speech.css';
import type { ReactNode } from 'react';
import { RecognizerSettings } from './recognizer-settings';
import { SpeakerSettings } from './speaker-settings';

export function SpeechPage(): ReactNode {
  return (
    <>
      <p className="intro">
        How Sayso hears and speaks when it works without the Realtime service.
      </p>
      <RecognizerSettings />
      <SpeakerSettings />
    </>
  );
}
