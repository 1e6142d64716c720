import './tools.css';
import { useEffect, useState, type ReactNode } from 'react';
import type { Approval, ApprovalAnswer } from '../../shared/tools/tool-call';
import { bridge } from '../app-state';

/** A prompt can appear under a click that was meant for something else. */
const ARMING_MS = 400;

export function ApprovalPrompt({ approval }: { approval: Approval }): ReactNode {
  const [isArmed, setIsArmed] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setIsArmed(true), ARMING_MS);
    return () => clearTimeout(timer);
  }, []);
  const answering = (answer: ApprovalAnswer) => (): void =>
    void bridge.answerApproval({ id: approval.id, answer });

  return (
    <div role="group" aria-label={`Approve ${approval.name}`} className="approval">
      <p role="alert">This call needs your approval.</p>
      {approval.target && <p className="endpoint">{approval.target}</p>}
      <pre tabIndex={0}>{revealed(approval.arguments)}</pre>
      <div className="row">
        <button className="primary" disabled={!isArmed} onClick={answering('once')}>
          Allow once
        </button>
        <button
          disabled={!isArmed}
          title={`Never ask about ${approval.name} again`}
          onClick={answering('always')}
        >
          Always
        </button>
        <button onClick={answering('deny')}>Deny</button>
      </div>
    </div>
  );
}

/** Invisible and direction-changing characters could make arguments read as something they are not. */
function revealed(json: string): string {
  return json.replace(
    /\p{Cf}/gu,
    (character) => `\\u{${character.codePointAt(0)?.toString(16) ?? ''}}`,
  );
}
