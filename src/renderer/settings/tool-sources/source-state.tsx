import type { ReactNode } from 'react';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';

/** How a server is doing, and the way to try it again. */
export function SourceState({ id, action }: { id: string; action: string }): ReactNode {
  const status = useApp(({ sources }) => sources.find((source) => source.id === id));
  if (!status || status.state === 'off') return null;
  const { state, toolCount, error, log, signIn } = status;
  const [tone, text] = {
    starting: ['', 'Starting…'],
    ready: ['success', toolCount === 1 ? '1 tool' : `${toolCount} tools`],
    failed: signIn ? ['', 'Not signed in'] : ['error', 'Not working'],
  }[state];

  return (
    <div className="stack">
      <div className="row">
        <span role="status" className={`badge ${tone ?? ''}`}>
          {text}
        </span>
        <button className="link" onClick={() => void bridge.restartSource(id)}>
          {action}
        </button>
      </div>
      {error && (
        <p className={signIn ? undefined : state === 'ready' ? 'warning' : 'error'}>{error}</p>
      )}
      {log && (
        <details open={state === 'failed'}>
          <summary>Log</summary>
          <pre tabIndex={0}>{log}</pre>
        </details>
      )}
    </div>
  );
}
