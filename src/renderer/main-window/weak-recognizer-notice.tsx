import type { ReactNode } from 'react';
import { useApp } from '../app-state';
import { bridge } from '../bridge';

/** Says so while speech goes through a recognizer that often mishears, and offers a better one. */
export function WeakRecognizerNotice(): ReactNode {
  const { speech, traits } = useApp();
  if (!speech.isRecognizerWeak || traits.hasSession) return null;
  return (
    <small role="note">
      Hearing with {speech.recognizer}, a weak recognizer
      {traits.usesModelServer ? ' that gets many words wrong.' : ': keep to short commands.'}{' '}
      <a
        href="#speech"
        onClick={(event) => {
          event.preventDefault();
          void bridge.openSettings('speech');
        }}
      >
        Get a better one
      </a>
    </small>
  );
}
