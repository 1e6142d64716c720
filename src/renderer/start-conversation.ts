import type { AppState } from '../shared/ipc/app-state';
import { bridge, useApp } from './app-state';
import { Capture } from './capture/capture';
import { Microphone } from './capture/microphone';
import { Conversation } from './conversation/conversation';
import { isListening, statusOf, type ConversationState } from './conversation/conversation-state';
import { Transcript } from './conversation/transcript';
import { startEngines } from './engines/start-engines';
import { useEventLog } from './event-log/event-store';
import { useFirstRun } from './first-run/first-run-state';
import { HistorySaver } from './history/history-saver';
import { chimes } from './playback/chimes';
import { Speaker } from './playback/speaker';

/** Wires the conversation to the real microphone, speaker, engines and main process. */
export async function startConversation(): Promise<Conversation> {
  const settings = () => useApp.getState().settings;
  // Made at launch, so that a press waits only for the microphone.
  const capture = new Capture(bridge.detectSpeech);
  // This starts Chromium's audio service, which the first opening of the microphone would wait for.
  void new AudioContext().close();
  const current = await bridge.currentConversation();
  const microphone = new Microphone(() => settings().microphone);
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
    conversation.setMode(state.settings.talkMode);
    conversation.setEngine(engine());
    if (state.settings.speakers !== before.settings.speakers) void speaker.route();
  });
  conversation.store.subscribe((state, before) => {
    if (isHeard(state) !== isHeard(before) && playsChimes(useApp.getState())) {
      void speaker.sound(isHeard(state) ? chimes.start() : chimes.end());
    }
    const isSame = statusOf(state) === statusOf(before) && state.trouble === before.trouble;
    if (isSame && isListening(state.turn) === isListening(before.turn)) return;
    // Not every system says when a device comes back, so each turn looks.
    if (statusOf(before) === 'ready') void microphone.headStart().then(() => speaker.route());
    showPresence(state);
  });
  bridge.onTalkKey(({ key, at }) => {
    const isSettingUp = useFirstRun.getState().isShown || useApp.getState().unreadableSettings;
    if (!isSettingUp) conversation.key(key, at);
    // The window may be closed, and the key would seem dead.
    else if (key === 'up' || key === 'toggle') void bridge.showWindow();
  });
  bridge.onAnnouncement((announcement) => conversation.announce(announcement));
  bridge.onConversation((other) => {
    conversation.open(other);
    useEventLog.setState({ events: [] });
  });
  showPresence(conversation.store.getState());
  await bridge.ready();
  return conversation;
}

/** Where the overlay is wanted and cannot be shown, the sounds stand in for it. */
function playsChimes({ settings, canShowOverlay, inFront }: AppState): boolean {
  return settings.sounds || (settings.overlay && !canShowOverlay && !inFront);
}

function isHeard({ turn, microphone }: ConversationState): boolean {
  return isListening(turn) && microphone === 'live';
}

function showPresence(state: ConversationState): void {
  const { turn, trouble } = state;
  const presence = { status: statusOf(state), listening: isListening(turn) };
  void bridge.showPresence({ ...presence, trouble: trouble?.problem });
}
