import { create } from 'zustand';
import type { AppState } from '../../shared/ipc/app-state';
import { useApp } from '../app-state';

/** `isShown` is decided once, as soon as the keychain has answered: saving a key must not end it. */
export const useFirstRun = create<{ isShown?: boolean }>(() => ({}));

function decide({ secrets, settings, unreadableSettings }: AppState): void {
  if (useFirstRun.getState().isShown !== undefined || unreadableSettings) return;
  const { provider, withoutKey, engine, answerUrl } = settings;
  const needsNoKey = provider === 'self-hosted' || engine === 'pipeline' || answerUrl !== '';
  if (needsNoKey || withoutKey) useFirstRun.setState({ isShown: false });
  else if (secrets.apiKey !== 'loading')
    useFirstRun.setState({ isShown: secrets.apiKey === 'unset' });
}

decide(useApp.getState());
useApp.subscribe(decide);
