import type { ReactNode } from 'react';
import { useApp } from '../app-state';
import { HotkeyCaps } from './hotkey-caps';

/** How to start talking, in the current mode. */
export function TalkHint(): ReactNode {
  const { settings, hotkey } = useApp();
  if (hotkey.support === 'none') return 'Use the microphone button to talk';
  const holds = settings.talkMode === 'hold' && hotkey.support !== 'press-only';
  return (
    <>
      {holds ? 'Hold' : 'Press'} <HotkeyCaps />{' '}
      {settings.talkMode === 'hands-free' ? 'to start listening' : 'and speak'}
    </>
  );
}
