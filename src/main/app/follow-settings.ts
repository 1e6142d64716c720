import { ENGINE_TRAITS } from '../../shared/conversation/engine-traits';
import type { LocalApi } from '../api/local-api';
import type { Windows } from '../desktop/windows';
import { answeringNow } from './feature-state';
import type { Features } from './features';

const PRUNE_EVERY_MS = 3600_000;

/** Starts the work that goes on in the background, and keeps it in step with the settings. */
export function followSettings(features: Features, localApi: LocalApi, windows: Windows): void {
  const { store, secrets, toolbox, knowledge, speech, history } = features;
  const followSpeech = (): void => {
    // Looking for a recognizer runs the user's login shell, and the live voice needs none.
    const isWanted =
      ENGINE_TRAITS[answeringNow(features)].usesSpeechSettings ||
      store.current.dictationHotkey !== '' ||
      windows.hasSettingsOpen;
    if (isWanted && !store.unreadable) speech.follow();
  };
  const follow = (): void => {
    const { localApi: isOn, localApiPort } = store.current;
    localApi.listenOn(isOn ? localApiPort : undefined);
    // On the defaults, the index of the user's folders would be deleted.
    if (store.unreadable) return;
    void toolbox.sync();
    knowledge.follow();
    followSpeech();
    void history.prune();
  };
  for (const { changed } of [store, secrets]) changed.listen(follow);
  windows.settingsOpened.listen(followSpeech);
  follow();
  setInterval(() => void history.prune(), PRUNE_EVERY_MS);
}
