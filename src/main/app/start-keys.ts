import { TALK_MODES } from '../../shared/conversation/talk-modes';
import { Hotkey } from '../desktop/hotkey';
import { push, type Windows } from '../desktop/windows';
import { EarlyKeys } from '../hotkey/early-keys';
import { handle } from '../ipc/handle';
import type { Features } from './features';

export interface Keys {
  hotkey: Hotkey;
  /** Works a key as if it had been pressed. */
  send: EarlyKeys['send'];
  onPageReady: () => void;
}

/** Takes the global keys as the launch begins, and passes them to the conversation page. */
export function startKeys({ services, store, secrets }: Features, windows: Windows): Keys {
  const hotkey = new Hotkey(windows.main, services.startWorker);
  const keys = new EarlyKeys((purpose, key) =>
    push(windows.main.webContents, purpose === 'talk' ? 'onTalkKey' : 'onDictationKey', key),
  );
  hotkey.pressed.listen((key) => keys.send('talk', key));
  const bind = (): void => {
    const { hotkey: chord, talkMode, dictationHotkey } = store.current;
    hotkey.bind(chord, talkMode, dictationHotkey);
  };
  store.changed.listen(bind);
  bind();

  // Starting the hook's process would slow the page and the microphone. Until then, the shortcut hears a press.
  let hookStart: Promise<void> | undefined;
  const startHook = (): void => void (hookStart ??= hotkey.start());
  // On macOS a held shortcut does not repeat, so only the hook can tell that it is still held.
  if (process.platform === 'darwin') startHook();
  handle('pressAtLaunch', () => {
    const { microphone, talkMode, isFirstRunOpen } = store.current;
    // The first-run screen takes no turn. Whether it shows is known for sure only once the keychain answers.
    const isSetUp = secrets.isKnown('apiKey') || Object.keys(store.chosen).length > 0;
    if (keys.hasTalkPress && isSetUp && !isFirstRunOpen && !store.unreadable)
      return { microphone, streams: TALK_MODES[talkMode].streams };
    startHook();
    return null;
  });

  return {
    hotkey,
    send: (purpose, key) => keys.send(purpose, key),
    onPageReady() {
      keys.onPageReady();
      startHook();
      hotkey.watchScreenLock();
      // The page reads the keyboard's layout, and on a slow launch it may not have answered in time.
      void hotkey.followLayout();
    },
  };
}
