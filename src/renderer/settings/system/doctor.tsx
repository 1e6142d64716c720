import './doctor.css';
import { CircleCheck, CircleMinus, CircleX, TriangleAlert } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Finding } from '../../../shared/ipc/doctor';
import { messageOf } from '../../../shared/problems';
import { bridge } from '../../bridge';
import { CopyButton } from '../../widgets/copy-button';
import { FieldNote } from '../fields/fields';

const LOOKS = {
  fail: { icon: CircleX, label: 'Failed' },
  warn: { icon: TriangleAlert, label: 'Warning' },
  ok: { icon: CircleCheck, label: 'Works' },
  skipped: { icon: CircleMinus, label: 'Skipped' },
};
const ORDER = Object.keys(LOOKS);

/** `sayso doctor`, with what is wrong at the top. */
export function Doctor(): ReactNode {
  const [findings, setFindings] = useState<Finding[] | 'running'>();
  const [error, setError] = useState<string>();
  const run = (): void => {
    if (findings === 'running') return;
    setFindings('running');
    setError(undefined);
    bridge
      .runDoctor()
      .then(setFindings)
      // A row that was slow is filled in when its check ends.
      .then(() => bridge.finishDoctor())
      .then(setFindings, (reason: unknown) => {
        setFindings(undefined);
        setError(messageOf(reason));
      });
  };
  const rows = Array.isArray(findings)
    ? findings.toSorted((one, other) => ORDER.indexOf(one.status) - ORDER.indexOf(other.status))
    : [];

  return (
    <div className="field doctor">
      <div className="row">
        <button aria-disabled={findings === 'running'} onClick={run}>
          Check this computer
        </button>
        <span role="status">{findings === 'running' ? 'Checking…' : summaryOf(rows)}</span>
        {rows.length > 0 && (
          <CopyButton
            label="Copy the results"
            text={rows
              .map(({ status, check, detail }) => `${status}: ${check}: ${detail}`)
              .join('\n')}
          />
        )}
      </div>
      <FieldNote
        error={error}
        hint="Tries each part of Sayso. It listens for a second and plays three notes. No sound is sent, and nothing is billed."
      />
      {rows.length > 0 && (
        <ul aria-label="Results">
          {rows.map(({ check, status, detail }, index) => {
            const { icon: Icon, label } = LOOKS[status];
            return (
              <li key={index} data-status={status}>
                <Icon role="img" aria-label={label} aria-hidden={false} />
                <strong>{check}</strong>
                <small>{detail}</small>
              </li>
            );
          })}
        </ul>
      )}
    </div>
  );
}

function summaryOf(rows: Finding[]): string {
  if (rows.length === 0) return '';
  const counted = (status: Finding['status'], noun: string): string[] => {
    const { length } = rows.filter((row) => row.status === status);
    return length === 0 ? [] : [`${length} ${noun}${length === 1 ? '' : 's'}`];
  };
  return [...counted('fail', 'failure'), ...counted('warn', 'warning')].join(', ') || 'All is well';
}
