import type { ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { useApp } from '../app-state';
import { QuestionForm } from './question-form';

/** What a running call's card shows: its server's question, or else how far it has got. */
export function CallUpdate(props: { callId: string; isInBackground?: boolean }): ReactNode {
  const { callId, isInBackground } = props;
  const { question, progress } =
    useApp(({ callUpdates }) => callUpdates.find((update) => update.callId === callId)) ?? {};
  if (question) return <QuestionForm key={question.id} question={question} />;
  const running = isInBackground ? 'Running in the background…' : 'Running…';
  return (
    <div className="call-progress">
      <p className="loading">{progress?.message || running}</p>
      {progress?.fraction !== undefined && (
        <progress aria-label="Progress" value={progress.fraction} />
      )}
    </div>
  );
}

/** The ids of the calls that wait for an answer to a question. */
export function useAskingCalls(): string[] {
  return useApp(
    useShallow(({ callUpdates }) =>
      callUpdates.flatMap(({ callId, question }) => (question ? callId : [])),
    ),
  );
}
