import { Square, Volume2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Banner } from '../widgets/banner';
import { CopyButton } from '../widgets/copy-button';
import { IconButton } from '../widgets/icon-button';
import { Markdown } from '../widgets/markdown';
import { hearAgain, stopReading, useHearAgain } from './hear-again';

/** What Sayso said, with the ways to copy it and to hear it again. */
export function Reply({ id, text }: { id: string; text: string }): ReactNode {
  const isReading = useHearAgain(({ reading }) => reading === id);
  const isBlocked = useHearAgain((state) => state.isBlocked);
  const problem = useHearAgain(({ failure }) => (failure?.id === id ? failure.problem : undefined));
  return (
    <>
      <Markdown text={text} />
      <div className="reply-actions" aria-live="off" data-active={isReading}>
        <CopyButton label="Copy reply" text={text} />
        <IconButton
          icon={isReading ? Square : Volume2}
          label={isReading ? 'Stop reading' : 'Hear again'}
          disabled={isBlocked}
          onClick={() => (isReading ? stopReading() : void hearAgain(id, text))}
        />
      </div>
      {problem && (
        <Banner problem={problem} onDismiss={() => useHearAgain.setState({ failure: undefined })} />
      )}
    </>
  );
}
