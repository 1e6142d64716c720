import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { bridge } from '../bridge';
import type { Conversation } from '../conversation/conversation';
import { Banner } from '../widgets/banner';

export function TroubleBanner({ conversation }: { conversation: Conversation }): ReactNode {
  const trouble = useStore(conversation.view, (state) => state.trouble);
  const isKept = useStore(conversation.view, ({ turn }) => turn.state === 'unsent');
  if (!trouble) return null;

  const { problem, replyOwed } = trouble;
  return (
    <Banner problem={problem} onDismiss={() => conversation.dismiss()}>
      {problem.settingsPage && (
        <button onClick={() => void bridge.openSettings(problem.settingsPage)}>
          Open Settings
        </button>
      )}
      {(replyOwed || isKept) && <button onClick={() => conversation.retry()}>Try again</button>}
      {isKept && <small>What you said is kept until your next turn.</small>}
    </Banner>
  );
}
