import type { TalkKey } from '../../shared/ipc/hotkey';
import { canShowOverlay } from '../desktop/floating';
import type { DictationActions } from '../desktop/menus';
import { notify } from '../desktop/system-desktop';
import { push, type Windows } from '../desktop/windows';
import { Dictation } from '../dictation/dictation';
import { handleDictation } from '../ipc/dictation';
import type { Features } from './features';
import type { Keys } from './start-keys';

/** Joins dictation to its key, to the page that records, and to the recognizer. */
export function startDictation(
  features: Features,
  keys: Keys,
  windows: Windows,
): { dictation: Dictation; actions: DictationActions } {
  const { services, speech, store } = features;
  const dictation = new Dictation({
    ...services,
    async transcribe(sound) {
      // The defaults might send it somewhere that the user had ruled out.
      store.checkReadable();
      return speech.transcribe(sound, new AbortController().signal);
    },
  });
  const key = (pressed: TalkKey): void => keys.send('dictate', pressed);
  const keyHeard = (pressed: TalkKey): void => {
    key(pressed);
    dictation.onKey(pressed);
  };
  keys.hotkey.dictated.listen(keyHeard);
  handleDictation(dictation, features, ({ title, advice }) => {
    const hasOverlay = services.settings().overlay && canShowOverlay();
    if (!hasOverlay && !windows.inFront) notify(`${title}. ${advice}`);
  });
  return {
    dictation,
    actions: {
      key,
      retry: () => push(windows.main.webContents, 'onDictationRetry', undefined),
      cancel: () => keyHeard('escape'),
      copyLast: () => void dictation.copyLast().catch(console.error),
      discard: () => dictation.discard(),
    },
  };
}
