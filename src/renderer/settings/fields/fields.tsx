import '../settings.css';
import { useEffect, useId, useState, type ChangeEvent, type ReactNode } from 'react';
import { useApp } from '../../app-state';
import { FieldNote, Select } from './controls';
import { saveSetting, useSetting, type SimpleSetting, type SwitchSetting } from './use-setting';

export { FieldNote };

interface FieldProps {
  name: SimpleSetting;
  label: string;
  hint?: string;
}

interface TextFieldProps extends FieldProps {
  placeholder?: string;
  suggestions?: string[];
  multiline?: boolean;
  autoFocus?: boolean;
}

/** Saves on Enter and on leaving the field. What cannot be saved stays in it, with the reason. */
export function TextField(props: TextFieldProps): ReactNode {
  const { name, label, hint, placeholder, suggestions, multiline, autoFocus } = props;
  const { value, variable, error, save } = useSetting(name);
  const [draft, setDraft] = useState<string>();
  const id = useId();

  const commit = (): void => {
    if (draft === undefined) return;
    void save(draft).then((ok) => ok && setDraft((now) => (now === draft ? undefined : now)));
  };
  // Closing the window does not take the focus from a field.
  useEffect(() => {
    window.addEventListener('beforeunload', commit);
    return () => window.removeEventListener('beforeunload', commit);
  });

  const control = {
    id,
    placeholder,
    autoFocus,
    value: draft ?? value,
    disabled: variable !== undefined,
    'aria-invalid': error !== undefined,
    'aria-describedby': `${id}-note`,
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setDraft(target.value),
    onBlur: commit,
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {multiline ? (
        <textarea rows={5} {...control} />
      ) : (
        <input
          {...control}
          list={suggestions && `${id}-list`}
          onKeyDown={({ key }) => key === 'Enter' && commit()}
        />
      )}
      <datalist id={`${id}-list`}>
        {suggestions?.map((suggestion) => (
          <option key={suggestion} value={suggestion} />
        ))}
      </datalist>
      <FieldNote id={`${id}-note`} error={error} hint={variable ? `Set by ${variable}.` : hint} />
    </div>
  );
}

interface ChoiceFieldProps extends Omit<FieldProps, 'hint'> {
  choices: Record<string, { label: string; hint: string }>;
}

export function ChoiceField({ name, label, choices }: ChoiceFieldProps): ReactNode {
  const { value, error, save } = useSetting(name);
  return (
    <fieldset className="field choices">
      <legend>{label}</legend>
      {Object.entries(choices).map(([choice, text]) => (
        <label key={choice}>
          <input
            type="radio"
            name={name}
            checked={choice === value}
            onChange={() => void save(choice)}
          />
          <span>
            {text.label} <small>{text.hint}</small>
          </span>
        </label>
      ))}
      <FieldNote error={error} />
    </fieldset>
  );
}

/** Saves as soon as it is changed. */
export function SelectField(props: FieldProps & { options: Record<string, string> }): ReactNode {
  const { name, options, ...rest } = props;
  const { value, error, save } = useSetting(name);
  return (
    <Select
      {...rest}
      value={value}
      error={error}
      options={Object.hasOwn(options, value) ? options : { ...options, [value]: value }}
      onChange={(chosen) => void save(chosen)}
    />
  );
}

export function SwitchField(props: Omit<FieldProps, 'name'> & { name: SwitchSetting }): ReactNode {
  const { name, label, hint } = props;
  const isOn = useApp(({ settings }) => settings[name]);
  const [error, setError] = useState<string>();
  const id = useId();
  return (
    <div className="field switch">
      <label className="row checkbox">
        <input
          type="checkbox"
          checked={isOn}
          aria-describedby={id}
          onChange={({ target }) => void saveSetting(name, target.checked).then(setError)}
        />
        {label}
      </label>
      <FieldNote id={id} error={error} hint={hint} />
    </div>
  );
}
