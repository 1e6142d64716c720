import './dictation.css';
import { useState, type ReactNode } from 'react';
import { secretsInUse } from '../../shared/settings/secrets';
import { useApp } from '../app-state';
import { bridge } from '../bridge';

/** For someone with an API key, and no good recognizer on this computer. */
export function TranscriptionOffer({ onAccept }: { onAccept?: () => void }): ReactNode {
  const { settings, secrets, speech } = useApp();
  const [error, setError] = useState<string>();
  const service = secretsInUse(settings).get('apiKey');
  const hasKey = secrets.apiKey !== 'unset' && secrets.apiKey !== 'loading';
  const needsOne = speech.recognizerProblem !== undefined || speech.isRecognizerWeak;
  if (!service || !hasKey || !needsOne || speech.audioGoesTo) return null;

  const { host } = new URL(service);
  const accept = async (): Promise<void> => {
    const saved = await bridge.updateSettings({ recognizer: 'endpoint', transcriptionUrl: '' });
    if (saved.ok) onAccept?.();
    else setError(saved.error);
  };
  return (
    <div className="transcription-offer">
      <p>
        {host} can write it down with your key. Your recordings are then sent there, and billed by
        the minute.
      </p>
      <button onClick={() => void accept()}>Send dictation to {host}</button>
      {error && <p role="alert">{error}</p>}
    </div>
  );
}
