import { create } from 'zustand';
import type { AppState } from '../../shared/ipc/app-state';
import { useApp } from '../app-state';

interface FirstRunState {
  /**
   * The ways in are on screen, and nothing is sent. It is decided once, as soon as the keychain has
   * answered: saving a key must not end it.
   */
  isShown?: boolean;
  /** A way was chosen, and the steps that lead to a first answer are on screen. */
  isTrying?: boolean;
}

export const useFirstRun = create<FirstRunState>(() => ({}));

function decide({ secrets, settings, unreadableSettings }: AppState): void {
  if (useFirstRun.getState().isShown !== undefined || unreadableSettings) return;
  const { provider, withoutKey, engine, answerUrl, isFirstRunOpen } = settings;
  const needsNoKey = provider === 'self-hosted' || engine === 'pipeline' || answerUrl !== '';
  if (isFirstRunOpen) useFirstRun.setState({ isShown: true });
  else if (needsNoKey || withoutKey) useFirstRun.setState({ isShown: false });
  else if (secrets.apiKey !== 'loading')
    useFirstRun.setState({ isShown: secrets.apiKey === 'unset' });
}

decide(useApp.getState());
useApp.subscribe(decide);
