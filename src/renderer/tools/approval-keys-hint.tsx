import { Fragment, type ReactNode } from 'react';
import { useApp } from '../app-state';

const LABELS = [
  ['allow', 'Allow once'],
  ['deny', 'Deny'],
] as const;

/** Names the chords that answer this call. They answer the calls that wait in the order they came. */
export function ApprovalKeysHint({ id }: { id: string }): ReactNode {
  const { approvals, approvalKeys, inFront } = useApp();
  if (approvals[0]?.id !== id) return null;
  return (
    <>
      <dl className="approval-keys">
        {LABELS.filter(([answer]) => approvalKeys[answer]).map(([answer, label]) => (
          <Fragment key={answer}>
            <dt>{label}</dt>
            <dd>
              {approvalKeys[answer]?.map((cap) => (
                <kbd key={cap}>{cap}</kbd>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
      {!approvalKeys.worksAnywhere && !inFront && (
        <small>
          From another app, these work if you have bound them to <code>sayso allow</code> and{' '}
          <code>sayso deny</code>.
        </small>
      )}
    </>
  );
}
