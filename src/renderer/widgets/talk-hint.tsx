import type { ReactNode } from 'react';
import { TALK_MODES } from '../../shared/conversation/talk-modes';
import { useApp } from '../app-state';
import { HotkeyCaps } from './hotkey-caps';

/** How to start talking, in the current mode. */
export function TalkHint(): ReactNode {
  const { settings, hotkey } = useApp();
  if (hotkey.support === 'none') return 'Use the microphone button to talk';
  const holds = settings.talkMode === 'hold' && hotkey.support !== 'press-only';
  return (
    <>
      {holds ? 'Hold' : 'Press'} {hotkey.isKeyUnknown ? 'your talk key' : <HotkeyCaps />}{' '}
      {TALK_MODES[settings.talkMode].streams ? 'to start listening' : 'and speak'}
    </>
  );
}
