import './main-window.css';
import { lazy, useEffect, type ReactNode } from 'react';
import { useApp } from '../app-state';
import type { Conversation } from '../conversation/conversation';
import { useFirstRun } from '../first-run/first-run-state';
import { UnreadableSettings } from '../first-run/unreadable-settings';
import { giveWayTo, stopReading } from './hear-again';
import { TalkScreen } from './talk-screen';

// Seen once, so no later launch loads them.
const WaysIn = lazy(async () => ({ default: (await import('../first-run/ways-in')).WaysIn }));
const FirstAnswer = lazy(async () => ({ default: (await import('./first-answer')).FirstAnswer }));

export function MainWindow({ conversation }: { conversation: Conversation }): ReactNode {
  const { isShown, isTrying } = useFirstRun();
  const unreadable = useApp(({ unreadableSettings }) => unreadableSettings);

  useEffect(() => giveWayTo(conversation), [conversation]);
  useEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape' || event.repeat || event.isComposing) return;
      stopReading();
      conversation.cancel();
    };
    window.addEventListener('keydown', onKeyDown);
    return () => window.removeEventListener('keydown', onKeyDown);
  }, [conversation]);

  if (unreadable) return <UnreadableSettings reason={unreadable} />;
  if (isShown) return <WaysIn />;
  if (isTrying) return <FirstAnswer conversation={conversation} />;
  if (isShown === false) return <TalkScreen conversation={conversation} />;
  return <p className="waiting">Waiting for the keychain. Unlock it if it asks.</p>;
}
