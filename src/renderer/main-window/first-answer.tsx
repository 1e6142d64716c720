import { useEffect, useRef, type ReactNode } from 'react';
import { useStore } from 'zustand';
import { wordsOf } from '../../shared/conversation/entries';
import { useApp } from '../app-state';
import type { Conversation } from '../conversation/conversation';
import { DictationBanner } from '../dictation/dictation-banner';
import { useFirstRun } from '../first-run/first-run-state';
import { Step, STEPS } from '../first-run/steps';
import { Overlay } from '../overlay/overlay';
import { PermissionGuide } from '../settings/hotkey/permission-guide';
import { Markdown } from '../widgets/markdown';
import { Notices } from '../widgets/notices';
import { TalkHint } from '../widgets/talk-hint';
import { StatusPill } from './status-pill';
import { TalkButton } from './talk-button';
import { TroubleBanner } from './trouble-banner';

const QUESTION = 'What time is it?';

/** The end of the first run. The question is a real turn, and opens the conversation. */
export function FirstAnswer({ conversation }: { conversation: Conversation }): ReactNode {
  const worksAnywhere = useApp(({ hotkey }) => hotkey.worksAnywhere);
  const heardNothing = useStore(conversation.view, (state) => state.heardNothing);
  const { entries } = useStore(conversation.transcript.store);
  const asked = entries.findLastIndex(({ kind }) => kind === 'user');
  const [question, ...rest] = asked < 0 ? [] : entries.slice(asked);
  const reply = rest.findLast((entry) => entry.kind === 'assistant' && wordsOf(entry));
  const end = useRef<HTMLElement>(null);

  // The steps above can fill the window.
  useEffect(() => {
    if (question) end.current?.scrollIntoView({ block: 'nearest' });
  }, [question, reply]);

  return (
    <main className="first-run">
      <header>
        <h1>Try it out</h1>
      </header>
      <Notices />
      <PermissionGuide />
      <ol>
        {STEPS.map((OneStep, index) => (
          <OneStep key={index} />
        ))}
        <Step title="Ask your first question" isDone={reply !== undefined}>
          <p>
            <TalkHint />.{worksAnywhere && ' It works from any app.'}
          </p>
          <div className="row first-question">
            <TalkButton conversation={conversation} />
            <button onClick={() => conversation.type(QUESTION)}>Ask “{QUESTION}”</button>
            <StatusPill conversation={conversation} />
          </div>
          <div role="log" aria-label="First answer" className="first-answer">
            {question && <p className="line user">{wordsOf(question) || '…'}</p>}
            {reply && (
              <div className="line">
                <Markdown text={wordsOf(reply)} />
              </div>
            )}
            {heardNothing && <small>{heardNothing}</small>}
          </div>
          <TroubleBanner conversation={conversation} />
        </Step>
      </ol>
      <DictationBanner />
      <footer ref={end} className="row">
        <button className="quiet" onClick={() => backToWays(conversation)}>
          Back
        </button>
        <button
          className={reply ? 'primary' : undefined}
          onClick={() => useFirstRun.setState({ isTrying: false })}
        >
          {reply ? 'Done' : 'Skip'}
        </button>
      </footer>
      <Overlay conversation={conversation} />
    </main>
  );
}

function backToWays(conversation: Conversation): void {
  conversation.hangUp();
  useFirstRun.setState({ isShown: true, isTrying: false });
}
