/** Keeps the tray and the sounds in step with the conversation and with dictation. */
import { shallow } from 'zustand/vanilla/shallow';
import type { AppState } from '../../shared/ipc/app-state';
import type { Presence } from '../../shared/ipc/presence';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Conversation } from '../conversation/conversation';
import { isListening, statusOf, type ConversationState } from '../conversation/conversation-state';
import { dictation } from '../dictation/dictation';
import { DICTATION_STATUS } from '../dictation/dictation-recorder';
import { chimes } from '../playback/chimes';
import type { Speaker } from '../playback/speaker';

export function followPresence({ store, view }: Conversation, speaker: Speaker): void {
  followWithChimes(store, speaker);
  followWithTray(view);
}

function followWithChimes(store: Conversation['store'], speaker: Speaker): void {
  let wasHeard = false;
  const follow = (): void => {
    const isHeard = hears(store.getState());
    if (isHeard !== wasHeard && playsChimes(useApp.getState())) {
      void speaker.sound(isHeard ? chimes.start() : chimes.end());
    }
    wasHeard = isHeard;
  };
  for (const source of [store, dictation.store]) source.subscribe(follow);
  follow();
}

/** The tray says what the window says, so main hears nothing of a quick call while it runs it. */
function followWithTray(view: Conversation['view']): void {
  let shown = '';
  const follow = (): void => {
    const presence = presenceOf(view.getState());
    if (shown !== (shown = JSON.stringify(presence))) void bridge.showPresence(presence);
  };
  for (const source of [dictation.store, useApp]) source.subscribe(follow);
  // The level changes many times a second, and is no part of this.
  view.subscribe((state, before) => shallow({ ...state, level: before.level }, before) || follow());
  follow();
}

function presenceOf(state: ConversationState): Presence {
  const { phase, notice } = dictation.store.getState();
  const kept = useApp.getState().dictation;
  return {
    status: phase === 'idle' ? statusOf(state) : DICTATION_STATUS[phase],
    listening: isListening(state.turn),
    trouble: state.trouble?.problem ?? (kept.unrecognized > 0 ? notice : undefined),
    dictation: { ...kept, isRecording: dictation.isRecording },
  };
}

function hears({ turn, microphone }: ConversationState): boolean {
  return (
    (isListening(turn) && microphone === 'live') || dictation.store.getState().phase === 'listening'
  );
}

/** Where the overlay is wanted and cannot be shown, the sounds stand in for it. */
function playsChimes({ settings, canShowOverlay, inFront }: AppState): boolean {
  return settings.sounds || (settings.overlay && !canShowOverlay && !inFront);
}
