import type { ReactNode } from 'react';
import type { SpeechSecret } from '../../../shared/settings/speech';
import { useApp } from '../../app-state';
import { TextField } from '../fields/fields';
import { SecretField } from '../fields/secret-field';

interface ServerFieldsProps {
  address: 'transcriptionUrl' | 'speechUrl';
  secret: SpeechSecret;
  /** What the server is for, as the first word of each label. */
  role: string;
}

export function ServerFields({ address, secret, role }: ServerFieldsProps): ReactNode {
  const hasAddress = useApp(({ settings }) => settings[address] !== '');
  return (
    <>
      <TextField
        name={address}
        label={`${role} address`}
        placeholder="http://localhost:8000/v1"
        hint="Empty uses OpenAI, or the service that stands in for it, and its key."
      />
      {hasAddress && (
        <SecretField name={secret} label={`${role} key`} placeholder="If the server needs one" />
      )}
    </>
  );
}

export function hostOf(address: string): string {
  return URL.canParse(address) ? new URL(address).host : address;
}
