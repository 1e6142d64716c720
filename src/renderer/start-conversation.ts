import { MIN_WARM_MS } from '../shared/limits';
import { useApp } from './app-state';
import { bridge } from './bridge';
import { Conversation } from './conversation/conversation';
import { statusOf } from './conversation/conversation-state';
import { Transcript } from './conversation/transcript';
import { dictation } from './dictation/dictation';
import { startEngines } from './engines/start-engines';
import { useEventLog } from './event-log/event-store';
import { timeTurns, turnTimes } from './event-log/turn-times';
import { useFirstRun } from './first-run/first-run-state';
import { HistorySaver } from './history/history-saver';
import { followPresence } from './overlay/presence';
import { Speaker } from './playback/speaker';
import type { Listening } from './start-listening';

/** Wires the conversation to the real microphone, speaker, engines and main process. */
export async function startConversation({ capture, microphone }: Listening): Promise<Conversation> {
  const settings = () => useApp.getState().settings;
  const current = await bridge.currentConversation();
  microphone.chosen = () => settings().microphone;
  const speaker = new Speaker(() => settings().speakers);
  const transcript = new Transcript();
  transcript.open(current);
  new HistorySaver(transcript, bridge.saveEntries);

  const engine = startEngines({
    capture,
    microphone,
    speaker,
    transcript,
    isPastFirstRun: () => useFirstRun.getState().isShown === false,
    firstRunChanged: useFirstRun.subscribe,
  });
  const conversation = new Conversation({
    engine: engine(),
    transcript,
    capture,
    microphone,
    mode: settings().talkMode,
    warmMs: () => settings().warmSeconds * 1000,
  });

  useApp.subscribe((state, before) => {
    if (state.unreadableSettings && !before.unreadableSettings) conversation.hangUp();
    if (state.dictationKey) dictation.prepare();
    conversation.setMode(state.settings.talkMode);
    conversation.setEngine(engine());
    if (state.settings.speakers !== before.settings.speakers) void speaker.route();
  });
  conversation.store.subscribe((state, before) => {
    // Not every system says when a device comes back, so each turn looks.
    const begins = statusOf(before) === 'ready' && statusOf(state) !== 'ready';
    if (begins) void microphone.headStart().then(() => speaker.route());
  });
  // After the press has been dealt with, so that the microphone is asked for first.
  conversation.turnBegan.listen(() => queueMicrotask(() => void bridge.beginTurn()));
  followKeys(conversation);
  // Spoken over a dictation, it would be written down.
  bridge.onAnnouncement((news) => void dictation.quiet().then(() => conversation.announce(news)));
  bridge.onConversation((other) => {
    conversation.open(other);
    useEventLog.setState({ events: [] });
    turnTimes.setState({ turns: [] });
  });
  timeTurns(conversation);
  followPresence(conversation, speaker);
  await bridge.ready();
  // It may have been opened for a press that started no turn.
  if (conversation.store.getState().turn.state === 'idle') microphone.closeAfter(MIN_WARM_MS);
  return conversation;
}

/** The conversation and dictation never listen at once: the later press takes over. */
function followKeys(conversation: Conversation): void {
  bridge.onTalkKey(({ key, at }) => {
    const isSettingUp = useFirstRun.getState().isShown || useApp.getState().unreadableSettings;
    if (key === 'down' || key === 'toggle') dictation.stop(at);
    if (!isSettingUp) conversation.key(key, at);
    // The window may be closed, and the key would seem dead.
    else if (key === 'up' || key === 'toggle') void bridge.showWindow();
  });
  bridge.onDictationKey(({ key, at }) => {
    const { isRecording } = dictation;
    dictation.key(key, at);
    if (dictation.isRecording && !isRecording) conversation.giveWay();
  });
  bridge.onDictationRetry(() => dictation.retry());
}
