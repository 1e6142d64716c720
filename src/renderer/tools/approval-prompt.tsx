import './tools.css';
import { useEffect, useMemo, useState, type ComponentProps, type ReactNode } from 'react';
import type { AppState } from '../../shared/ipc/app-state';
import { argumentRows, revealed, rowLabels } from '../../shared/tools/argument-rows';
import { BUILT_IN, type Approval, type ApprovalAnswer } from '../../shared/tools/tool-call';
import { useApp } from '../app-state';
import { bridge } from '../bridge';
import { ApprovalKeysHint } from './approval-keys-hint';
import { toolTitle } from './tool-title';

/** A prompt can appear under a click that was meant for something else. */
const ARMING_MS = 400;

export function ApprovalPrompt({ approval }: { approval: Approval }): ReactNode {
  const title = useApp((state) => toolTitle(state, approval.name));
  const sentence = useApp((state) => sentenceFor(approval, state));
  const [showsJson, setShowsJson] = useState(false);
  const [isArmed, setIsArmed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsArmed(true), ARMING_MS);
    return () => clearTimeout(timer);
  }, []);
  // No key presses these buttons, since any window can find itself with keys meant for another.
  const answering = (answer: ApprovalAnswer): ComponentProps<'button'> => ({
    tabIndex: -1,
    onKeyDown: (event) => [' ', 'Enter'].includes(event.key) && event.preventDefault(),
    onKeyUp: (event) => event.preventDefault(),
    onClick: () => void bridge.answerApproval({ id: approval.id, answer }),
  });

  return (
    <div role="group" aria-label={`Approve ${title}`} className="approval">
      <p role="alert">{sentence}</p>
      {approval.target && <p className="endpoint">{revealed(approval.target)}</p>}
      <div className="values" tabIndex={0}>
        {showsJson ? (
          <pre>{revealed(approval.arguments)}</pre>
        ) : (
          <ArgumentTable json={approval.arguments} />
        )}
      </div>
      <div className="row">
        <button className="primary" disabled={!isArmed} {...answering('once')}>
          Allow once
        </button>
        {!approval.asksEachTime && (
          <button
            disabled={!isArmed}
            title={`Never ask about “${title}” again`}
            {...answering('always')}
          >
            Always
          </button>
        )}
        <button {...answering('deny')}>Deny</button>
        <button className="quiet" aria-pressed={showsJson} onClick={() => setShowsJson(!showsJson)}>
          JSON
        </button>
      </div>
      <ApprovalKeysHint id={approval.id} />
    </div>
  );
}

function sentenceFor({ name, intent }: Approval, state: AppState): string {
  if (intent) return `Sayso wants to ${intent}.`;
  // A server can give its tool any title, so the sentence says whose it is.
  const source = state.tools.find((tool) => tool.name === name)?.source ?? BUILT_IN;
  const whose = source === BUILT_IN ? '' : ` (${source})`;
  return `Sayso wants to use “${toolTitle(state, name)}”${whose}.`;
}

function ArgumentTable({ json }: { json: string }): ReactNode {
  const rows = useMemo(() => argumentRows(json), [json]);
  if (rows.length === 0) return null;
  const labels = rowLabels(rows);
  return (
    <table aria-label="Values">
      <tbody>
        {rows.map(({ value, isJson }, index) => (
          <tr key={index}>
            <th scope="row">{labels[index]}</th>
            <td>{isJson ? <code>{value}</code> : value}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
