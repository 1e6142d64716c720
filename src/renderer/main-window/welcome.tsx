import { AudioLines } from 'lucide-react';
import type { ReactNode } from 'react';
import { useApp } from '../app-state';
import { ModelDownload } from '../settings/speech/model-download';
import { TalkHint } from '../widgets/talk-hint';

/** An empty conversation. */
export function Welcome(): ReactNode {
  const { traits, speech, hotkey } = useApp();
  const isDeaf = traits.usesSpeechSettings && speech.recognizerProblem !== undefined;
  return (
    <div className="empty welcome">
      <AudioLines />
      <h2>{isDeaf ? 'Type a question, or set up speech' : <TalkHint />}</h2>
      <p>
        {!isDeaf && hotkey.worksAnywhere && 'It works from any app. '}Try “What time is it in
        Tokyo?”
      </p>
      {traits.knowsOnlyCommands && (
        <p>
          No language model is connected, so Sayso knows only built-in commands: the time, timers,
          arithmetic, the weather, your documents and web search.
        </p>
      )}
      {isDeaf && <ModelDownload />}
    </div>
  );
}
