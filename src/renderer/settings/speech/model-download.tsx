import './speech.css';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';

const megabytes = (bytes: number): number => Math.round(bytes / 1e6);

export function ModelDownload(): ReactNode {
  const download = useApp(({ speech }) => speech.download);
  const { state, model, source, receivedBytes, totalBytes, problem } = download;
  const isBusy = state === 'downloading' || state === 'verifying';
  const isPaused = state === 'absent' && receivedBytes > 0;
  const progress = `${megabytes(receivedBytes)} of ${megabytes(totalBytes)} MB from ${source}`;
  const note = {
    absent: isPaused
      ? `Paused at ${progress}.`
      : `Recognizes English on this computer. ${megabytes(totalBytes)} MB from ${source}.`,
    downloading: `${progress}…`,
    verifying: 'Checking that it works…',
    ready: 'Recognizes English on this computer.',
  }[state];

  // One button throughout, so that it keeps the focus.
  const toggle = () => (isBusy ? bridge.cancelSpeechDownload() : bridge.downloadSpeechModel());
  return (
    <div className="model-download" role="group" aria-label="Speech model">
      <div className="row">
        <div>
          <strong>{model}</strong>
          <small>{note}</small>
        </div>
        <span role="status">
          {state === 'ready' && <span className="badge success">Downloaded</span>}
        </span>
        {state !== 'ready' && (
          <button type="button" onClick={() => void toggle()}>
            {!isBusy && <Download />}
            {isBusy ? 'Pause' : problem ? 'Try again' : isPaused ? 'Resume' : 'Download'}
          </button>
        )}
      </div>
      {(isBusy || isPaused) && (
        <progress aria-label="Speech model download" value={receivedBytes} max={totalBytes} />
      )}
      {problem && <Banner problem={problem} />}
    </div>
  );
}
