import { useState, type ReactNode } from 'react';
import type { Saved } from '../../../shared/ipc/result';
import type { OwnSecret } from '../../../shared/settings/secrets';
import { bridge } from '../../bridge';
import { SecretField } from './secret-field';

/** A secret that Sayso makes up, unless one is entered. Main copies it, so this page never has it. */
export function OwnSecretField({ name, label }: { name: OwnSecret; label: string }): ReactNode {
  const [copied, setCopied] = useState<Saved>();
  return (
    <SecretField name={name} label={label} placeholder="Copy makes one, or paste your own">
      <button
        type="button"
        onClick={() => void bridge.copySecret(name).then(setCopied)}
        onBlur={() => setCopied(undefined)}
      >
        {copied ? (copied.ok ? 'Copied' : 'Could not copy') : 'Copy'}
      </button>
    </SecretField>
  );
}
