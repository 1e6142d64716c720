import path from 'node:path';
import icon from '../../../resources/icons/256x256.png?asset';
import type { AppState } from '../../shared/ipc/app-state';
import type { HotkeyStatus, TalkKey } from '../../shared/ipc/hotkey';
import { serveControl } from '../api/control-socket';
import { LocalApi } from '../api/local-api';
import { apiRoutes } from '../api/routes';
import { canShowOverlay } from '../desktop/floating';
import { runtimeNotices, type RunningApp } from '../desktop/lifecycle';
import { loginObstacle, setStartAtLogin, wasStartedAtLogin } from '../desktop/login-item';
import { notify } from '../desktop/system-desktop';
import { push, Windows } from '../desktop/windows';
import { RecentLog } from '../diagnostics/recent-log';
import { diagnosticsReport } from '../diagnostics/report';
import { handleAnswers } from '../ipc/answers';
import { handleDoctor } from '../ipc/doctor';
import { handleHistory } from '../ipc/history';
import { handleHotkey } from '../ipc/hotkey';
import { handleKnowledge } from '../ipc/knowledge';
import { handleOtherApps } from '../ipc/other-apps';
import { handlePresence } from '../ipc/presence';
import { handleRealtime } from '../ipc/realtime';
import { handleSettings } from '../ipc/settings';
import { handleSpeech } from '../ipc/speech';
import { handleTools } from '../ipc/tools';
import { handleTransfer } from '../ipc/transfer';
import { handleWindows } from '../ipc/windows';
import type { SystemServices } from '../services';
import { profileFile } from '../settings/profile-file';
import type { SecretVariables } from '../settings/secret-variables';
import { promptForApprovals } from './approval-prompt';
import { actOn } from './control-messages';
import { featureState } from './feature-state';
import { createFeatures } from './features';
import { followSettings } from './follow-settings';
import { startDictation } from './start-dictation';
import { startKeys } from './start-keys';

const OUT = path.join(import.meta.dirname, '..');

/** The app's start-up, in order. */
export function startApp(system: SystemServices, secretVariables: SecretVariables): RunningApp {
  // The window comes first, so that its process starts while the rest is wired.
  const windows = new Windows({
    icon,
    preload: path.join(OUT, 'preload', 'index.cjs'),
    placement: profileFile(system.profile, 'window'),
    startsHidden: wasStartedAtLogin(),
  });
  const page = windows.main.webContents;

  // Settings, tools and history.
  const features = createFeatures(system, secretVariables);
  const { store, secrets, toolbox, timers, knowledge, speech, spending } = features;
  const { approvals, history, memories } = features;
  const { redact, conversationId } = features.services;
  const log = new RecentLog(redact);
  log.follow(console);

  // Ways in: the key, and other programs.
  const keys = startKeys(features, windows);
  const { hotkey } = keys;
  const key = (pressed: TalkKey): void => keys.send('talk', pressed);
  const announce = (label: string, text: string): void =>
    push(page, 'onAnnouncement', { label, text });
  const { dictation, actions: dictationActions } = startDictation(features, keys, windows);
  const say = (text: string): void => announce('From the local API', text);
  const routes = apiRoutes({ toolbox, conversationId, say });
  const localApi = new LocalApi(routes, () => secrets.own('localApiToken'));
  let stopControl: (() => void) | undefined;

  // All that may speak waits until the page can take it, and so do chores that would slow the launch.
  const onReady = (): void => {
    if (stopControl) return;
    keys.onPageReady();
    prepareOtherApps();
    followSettings(features, localApi, windows);
    if (store.unreadable) windows.showMain();
    const status = (): HotkeyStatus => hotkey.status;
    stopControl = serveControl(system.profile, status, (message) =>
      actOn(message, features, keys, (text) => announce('From the command line', text)),
    );
    timers.watch((text) => {
      notify(text);
      announce('Timer', text);
    });
  };

  // What the renderers may know.
  const state = (): AppState => ({
    ...featureState(features, runtimeNotices()),
    hotkey: hotkey.status,
    dictationKey: hotkey.dictationStatus,
    dictation: dictation.status,
    approvalKeys: hotkey.approvalKeys.caps,
    canShowOverlay: canShowOverlay(),
    inFront: windows.inFront,
    localApiError: localApi.error,
    loginObstacle: loginObstacle(system.profile),
  });
  const sources = [store, secrets, toolbox, knowledge, speech, spending, approvals, history];
  const others = [timers, memories, features.voiceActivity, hotkey, dictation, localApi, windows];
  // Working out the first one is slow, and would hold up the page's loading.
  let isStateWanted = false;
  for (const { changed } of [...sources, ...others]) {
    changed.listen(() => isStateWanted && windows.broadcast('onState', state()));
  }
  const firstState = (): AppState => {
    isStateWanted = true;
    return state();
  };
  history.written.listen(() => windows.broadcast('onHistoryWritten', undefined));
  toolbox.runner.calls.asked.listen(({ asker }) => {
    if (!windows.inFront) notify(`${asker} has a question for you. Answer it in Sayso’s window.`);
  });
  promptForApprovals(approvals, windows, hotkey.approvalKeys);

  // What they may ask.
  handleWindows(windows, firstState, onReady);
  handleSettings(features, (on) => setStartAtLogin(on, system.profile));
  handleTransfer(features);
  const sessions = handleRealtime(features);
  handleTools(features);
  handleHotkey(hotkey);
  handleDoctor(features, hotkey);
  handleKnowledge(features);
  const prepareOtherApps = handleOtherApps(features, hotkey.permissions);
  handleSpeech(features);
  const answers = handleAnswers(features);
  const newConversation = handleHistory(features, (open) => push(page, 'onConversation', open));
  const show = (): void => windows.showMain();
  handlePresence(
    {
      show,
      key,
      newConversation,
      dictation: dictationActions,
      settings: () => windows.showSettings(),
    },
    log,
    timers,
    () => system.desktop.writeClipboard(diagnosticsReport(state(), log.lines, redact)),
  );

  // With nobody to show them or hear their results, sessions and tools must not go on.
  windows.crashed.listen(() => {
    answers.interrupt();
    toolbox.runner.cancelAll();
    void sessions.hangUpAll();
  });
  const remind = (): void => {
    windows.putAway.forget(remind);
    notify('Still answering the hotkey. Launch Sayso again to see its window, or to quit.');
  };
  windows.putAway.listen(remind);

  return {
    show,
    async stop() {
      hotkey.stop();
      stopControl?.();
      localApi.listenOn(undefined);
      await Promise.all([sessions.hangUpAll(), features.close()]);
    },
  };
}
