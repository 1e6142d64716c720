import { useId, useState, type ReactNode } from 'react';
import type { Problem } from '../../../shared/problems';
import { SECRET_VARIABLES, type SecretName } from '../../../shared/settings/secrets';
import { useApp } from '../../app-state';
import { bridge } from '../../bridge';
import { Banner } from '../../widgets/banner';
import { FieldNote } from './fields';

interface SecretFieldProps {
  name: SecretName;
  label: string;
  placeholder?: string;
  action?: string;
  disabled?: boolean;
  /** More buttons, after the usual ones. */
  children?: ReactNode;
  /** Runs before saving, and says whether to go on. */
  check?: (value: string) => Promise<boolean>;
}

/** Write-only: it can set a secret and show where it is kept, but never reads one back. */
export function SecretField(props: SecretFieldProps): ReactNode {
  const { name, label, placeholder, action = 'Save', disabled, check, children } = props;
  const status = useApp(({ secrets }) => secrets[name] ?? 'unset');
  const keychainError = useApp((state) => state.keychainError);
  const [value, setValue] = useState('');
  const [isBusy, setIsBusy] = useState(false);
  const [error, setError] = useState<string>();
  const id = useId();

  const isSet = status === 'keychain' || status === 'memory';
  const isLocked = disabled === true || status === 'environment';
  const cannotSave = isLocked || isBusy || value === '';
  const hints = {
    loading: 'Waiting for the keychain…',
    unset: keychainError ? undefined : 'It goes to your system’s keychain.',
    keychain: 'Saved in your system’s keychain.',
    memory: 'Held in memory until Sayso quits.',
    environment: `Set by ${SECRET_VARIABLES[name] ?? 'the environment'}.`,
  };

  const save = async (storage: 'keychain' | 'memory'): Promise<void> => {
    setIsBusy(true);
    setError(undefined);
    try {
      if (check && !(await check(value))) return;
      const saved = await bridge.setSecret({ name, value, storage });
      if (saved.ok) setValue('');
      else setError('It was not saved.');
    } catch {
      setError('That is too long to be a key or a password.');
    } finally {
      setIsBusy(false);
    }
  };
  const remove = async (): Promise<void> => {
    setError((await bridge.removeSecret(name)).ok ? undefined : 'It was not removed.');
  };

  return (
    <form
      className="field"
      onSubmit={(event) => {
        event.preventDefault();
        void save('keychain');
      }}
    >
      <label htmlFor={id}>{label}</label>
      <div className="row">
        <input
          id={id}
          type="password"
          placeholder={isSet || status === 'environment' ? '••••••••••••' : placeholder}
          aria-describedby={`${id}-note`}
          disabled={isLocked}
          value={value}
          onChange={({ target }) => setValue(target.value)}
        />
        <button className={cannotSave ? undefined : 'primary'} disabled={cannotSave}>
          {isBusy ? 'One moment…' : action}
        </button>
        {isSet && (
          <button type="button" onClick={() => void remove()}>
            Remove
          </button>
        )}
        {children}
      </div>
      <FieldNote id={`${id}-note`} error={error} hint={hints[status]} />
      {keychainError && !isLocked && (!isSet || error) && (
        <Banner tone="warning" problem={noKeychain(keychainError)}>
          <button type="button" disabled={cannotSave} onClick={() => void save('memory')}>
            Hold it in memory
          </button>
        </Banner>
      )}
    </form>
  );
}

function noKeychain(detail: string): Problem {
  return {
    title: 'There is no usable keychain',
    advice:
      'Unlock it, or on Linux start GNOME Keyring or KWallet. Sayso never writes a secret to disk, but it can hold this one until it quits.',
    detail,
  };
}
