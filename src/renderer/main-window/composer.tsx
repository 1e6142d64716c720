import './composer.css';
import { ArrowUp } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { MAX_TYPED_CHARS } from '../../shared/limits';
import type { Conversation } from '../conversation/conversation';
import { isListening } from '../conversation/conversation-state';
import { isBusy } from '../conversation/engine';
import { IconButton } from '../widgets/icon-button';
import { LevelMeter } from '../widgets/level-meter';
import { Pictures } from '../widgets/pictures';
import { TalkHint } from '../widgets/talk-hint';
import { TalkButton } from './talk-button';
import { useAttachedPictures } from './use-attached-pictures';

export function Composer({ conversation }: { conversation: Conversation }): ReactNode {
  const [text, setText] = useState('');
  const isTooLong = text.length > MAX_TYPED_CHARS;
  const attached = useAttachedPictures();
  const { pictures } = attached;
  const canSend = (text.trim() !== '' || pictures.length > 0) && !isTooLong && !attached.isReading;
  const send = (): void => {
    if (!canSend) return;
    conversation.type(text.trim(), pictures);
    setText('');
    attached.clear();
  };

  return (
    <>
      <Pictures pictures={pictures} onRemove={attached.remove} />
      {attached.error && (
        <p role="alert" className="footnote error">
          {attached.error}
        </p>
      )}
      <div className="composer">
        <div
          className="message-box"
          data-dragged-over={attached.isDraggedOver}
          {...attached.handlers}
        >
          <textarea
            autoFocus
            dir="auto"
            aria-label="Message"
            placeholder="Type a message"
            value={text}
            onChange={({ target }) => setText(target.value)}
            onKeyDown={(event) => {
              if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
              event.preventDefault();
              send();
            }}
          />
          <IconButton icon={ArrowUp} label="Send message" disabled={!canSend} onClick={send} />
        </div>
        <TalkButton conversation={conversation} />
      </div>
      {isTooLong ? (
        <p role="alert" className="footnote error">
          That is {text.length.toLocaleString('en')} characters, and the limit is{' '}
          {MAX_TYPED_CHARS.toLocaleString('en')}.
        </p>
      ) : (
        <Footnote conversation={conversation} />
      )}
    </>
  );
}

function Footnote({ conversation }: { conversation: Conversation }): ReactNode {
  const { turn, activity, level, heardNothing, trouble } = useStore(conversation.view);
  const listening = isListening(turn);
  return (
    <div className="footnote">
      {listening && <LevelMeter level={level} />}
      {!listening && (
        <span aria-live="polite">{heardNothing && !trouble ? heardNothing : <TalkHint />}</span>
      )}
      {(listening || turn.state === 'sending' || isBusy(activity)) && (
        <button className="quiet" onClick={() => conversation.cancel()}>
          <kbd>Esc</kbd> Cancel
        </button>
      )}
    </div>
  );
}
