import type { ReactNode } from 'react';
import type { SpeechSecret } from '../../../shared/settings/speech';
import { useApp } from '../../app-state';
import { Select } from '../fields/controls';
import { FieldNote, TextField } from '../fields/fields';
import { SecretField } from '../fields/secret-field';
import { useSetting, type SimpleSetting } from '../fields/use-setting';

interface SelectFieldProps {
  name: SimpleSetting;
  label: string;
  options: Record<string, string>;
  hint?: string;
}

/** Saves as soon as it is changed. */
export function SelectField({ name, ...rest }: SelectFieldProps): ReactNode {
  const { value, error, save } = useSetting(name);
  return (
    <div className="stack">
      <Select {...rest} value={value} onChange={(choice) => void save(choice)} />
      <FieldNote error={error} />
    </div>
  );
}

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
        hint="Empty uses the service and the key under General."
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
