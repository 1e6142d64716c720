import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { Banner } from '../widgets/banner';
import { dictation } from './dictation';
import { TranscriptionOffer } from './transcription-offer';

/** Says why a dictation is not at the cursor, and stays for as long as a recording waits. */
export function DictationBanner(): ReactNode {
  const notice = useStore(dictation.store, (state) => state.notice);
  const waiting = useApp((state) => state.dictation.unrecognized);
  if (waiting === 0) {
    return (
      notice && <Banner tone="warning" problem={notice} onDismiss={() => dictation.dismiss()} />
    );
  }

  const count = waiting === 1 ? 'A dictation is' : `${waiting} dictations are`;
  const problem = notice ?? { advice: '' };
  const discard = (): void => {
    dictation.dismiss();
    void bridge.discardDictation();
  };
  return (
    <Banner tone="warning" problem={problem}>
      <button onClick={() => dictation.retry()}>Try again</button>
      <button onClick={discard}>Discard</button>
      <small>{count} kept until Sayso quits.</small>
      <TranscriptionOffer onAccept={() => dictation.retry()} />
    </Banner>
  );
}
