import { create } from 'zustand';
import type { Problem } from '../../shared/problems';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import type { Conversation } from '../conversation/conversation';
import { isListening, isUnderWay } from '../conversation/conversation-state';
import { ReplySpeaker } from '../engines/pipeline/reply-speaker';
import { chosenVoice } from '../engines/pipeline/voices';
import { Speaker } from '../playback/speaker';

interface HearAgainState {
  /** The id of the reply that is being read. */
  reading?: string;
  failure?: { id: string; problem: Problem };
  /** The microphone is in use or Sayso is answering, so it would talk over one or be heard by the other. */
  isBlocked: boolean;
}

export const useHearAgain = create<HearAgainState>(() => ({ isBlocked: false }));

let speaker: Speaker | undefined;
let reader: ReplySpeaker | undefined;

/** Reads an old reply with the voice that is chosen in Settings. No model is asked, and no audio is kept. */
export async function hearAgain(id: string, text: string): Promise<void> {
  const settings = () => useApp.getState().settings;
  stopReading();
  speaker ??= new Speaker(() => settings().speakers);
  const own = (reader = new ReplySpeaker(chosenVoice(bridge, speaker, settings), (problem) => {
    if (reader !== own) return;
    if (problem) useHearAgain.setState({ failure: { id, problem } });
    if (!own.busy) stopReading();
  }));
  useHearAgain.setState({ reading: id, failure: undefined });
  await speaker.route();
  if (reader !== own) return;
  own.add(text);
  own.finish();
  if (!own.busy) stopReading();
}

export function stopReading(): void {
  if (!reader) return;
  reader.stop();
  reader = undefined;
  useHearAgain.setState({ reading: undefined });
}

/** Stops the reading for a new turn, a dictation, another conversation and the mute switch. */
export function giveWayTo(conversation: Conversation): () => void {
  const stops = [
    conversation.store.subscribe((state) => {
      const isBlocked = isListening(state.turn) || isUnderWay(state);
      if (isBlocked) stopReading();
      if (isBlocked !== useHearAgain.getState().isBlocked) useHearAgain.setState({ isBlocked });
    }),
    conversation.transcript.store.subscribe(({ id }, before) => id !== before.id && stopReading()),
    useApp.subscribe(
      ({ settings }, before) => settings.muted && !before.settings.muted && stopReading(),
    ),
    bridge.onDictationKey(stopReading),
  ];
  return () => stops.forEach((stop) => stop());
}
