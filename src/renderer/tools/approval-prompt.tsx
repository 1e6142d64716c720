import './tools.css';
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import type { Approval, ApprovalAnswer } from '../../shared/tools/tool-call';
import { bridge } from '../app-state';
import { ApprovalKeysHint } from './approval-keys-hint';

/** A prompt can appear under a click that was meant for something else. */
const ARMING_MS = 400;

export function ApprovalPrompt({ approval }: { approval: Approval }): ReactNode {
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
    <div role="group" aria-label={`Approve ${approval.name}`} className="approval">
      <p role="alert">This call needs your approval.</p>
      {approval.target && <p className="endpoint">{approval.target}</p>}
      <pre tabIndex={0}>{revealed(approval.arguments)}</pre>
      <div className="row">
        <button className="primary" disabled={!isArmed} {...answering('once')}>
          Allow once
        </button>
        <button
          disabled={!isArmed}
          title={`Never ask about ${approval.name} again`}
          {...answering('always')}
        >
          Always
        </button>
        <button {...answering('deny')}>Deny</button>
      </div>
      <ApprovalKeysHint id={approval.id} />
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
