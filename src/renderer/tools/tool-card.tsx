import './tools.css';
import { Braces, X } from 'lucide-react';
import { memo, useState, type ReactNode } from 'react';
import type { ToolEntry } from '../../shared/conversation/entries';
import { MAX_OUTPUT_BYTES } from '../../shared/limits';
import { pretty } from '../../shared/tools/pretty';
import type { ToolOutcome } from '../../shared/tools/tool-call';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { CopyButton } from '../widgets/copy-button';
import { IconButton } from '../widgets/icon-button';
import { Pictures } from '../widgets/pictures';
import { ApprovalPrompt } from './approval-prompt';
import { CallUpdate } from './call-update';
import { ToolStatus } from './tool-status';
import { toolTitle } from './tool-title';
import { drawResult } from './views';

export const ToolCard = memo(function ToolCard({ call }: { call: ToolEntry }): ReactNode {
  const { name, endpoint, outcome } = call;
  const title = useApp((state) => toolTitle(state, name));
  const [showsRaw, setShowsRaw] = useState(false);
  const approval = useApp(({ approvals }) => approvals.find(({ id }) => id === call.id));
  const raw = outcome ? pretty(outcome.status === 'done' ? outcome.result : outcome.output) : '';

  return (
    <article className="tool-card" aria-label={title} aria-busy={!outcome}>
      <header>
        <ToolStatus outcome={outcome} />
        <h3 title={name}>{title}</h3>
        {!outcome && (
          <IconButton
            icon={X}
            label="Cancel call"
            onClick={() => void bridge.cancelTool(call.id)}
          />
        )}
        {outcome && (
          <>
            {outcome.durationMs > 0 && <small>{formatDuration(outcome.durationMs)}</small>}
            <IconButton
              icon={Braces}
              label="Raw JSON"
              aria-pressed={showsRaw}
              onClick={() => setShowsRaw(!showsRaw)}
            />
            <CopyButton label="Copy result" text={raw} />
          </>
        )}
      </header>
      {endpoint && (
        <p className="endpoint">
          <b>{endpoint.method}</b> {endpoint.url}
        </p>
      )}
      {!outcome && !approval && <CallUpdate callId={call.id} isInBackground={call.background} />}
      <div className="result" tabIndex={outcome ? 0 : undefined}>
        {outcome &&
          (showsRaw ? <pre>{raw}</pre> : <Result name={name} outcome={outcome} raw={raw} />)}
      </div>
      {outcome?.status === 'done' && <Pictures pictures={outcome.pictures} />}
      {outcome?.status === 'done' && outcome.truncated && (
        <small>The model was given only the first {MAX_OUTPUT_BYTES / 1024} KB of this.</small>
      )}
      {approval && <ApprovalPrompt approval={approval} />}
      <details hidden={approval !== undefined}>
        <summary>View arguments</summary>
        <pre>{pretty(call.arguments)}</pre>
      </details>
    </article>
  );
});

function Result(props: { name: string; outcome: ToolOutcome; raw: string }): ReactNode {
  const { name, outcome, raw } = props;
  const view = useApp(({ tools }) => tools.find((tool) => tool.name === name)?.view);
  if (outcome.status !== 'done') return <p className={outcome.status}>{outcome.error}</p>;
  return drawResult(view, outcome.result) ?? <pre>{raw}</pre>;
}

function formatDuration(ms: number): string {
  return ms < 999 ? `${Math.ceil(ms)} ms` : `${(ms / 1000).toFixed(1)} s`;
}
