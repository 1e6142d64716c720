import { Mic, Square } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { useApp } from '../app-state';
import type { Conversation } from '../conversation/conversation';
import { isListening } from '../conversation/conversation-state';

const LABELS = {
  hold: ['Hold to talk', 'Send'],
  toggle: ['Start talking', 'Send'],
  'hands-free': ['Start listening', 'Stop listening'],
};

/** Does what the hotkey does. From the keyboard or a screen reader it toggles, as those cannot hold. */
export function TalkButton({ conversation }: { conversation: Conversation }): ReactNode {
  const mode = useApp(({ settings }) => settings.talkMode);
  const listening = useStore(conversation.view, ({ turn }) => isListening(turn));
  const label = LABELS[mode][Number(listening)];
  return (
    <button
      type="button"
      className="talk-button primary"
      data-listening={listening}
      aria-label={label}
      title={label}
      onPointerDown={({ button, currentTarget, pointerId }) => {
        if (button !== 0) return;
        // Captured, so that letting go anywhere ends the turn.
        currentTarget.setPointerCapture(pointerId);
        conversation.press();
      }}
      onLostPointerCapture={() => conversation.release()}
      onClick={({ detail: clicks }) => clicks === 0 && conversation.toggle()}
    >
      {listening && mode !== 'hold' ? <Square /> : <Mic />}
    </button>
  );
}
