/** Labelled controls for a form that is saved as a whole. */
import { useId, type ComponentProps, type ReactNode } from 'react';

interface ControlProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  hint?: string;
  error?: string;
}

type InputProps = ControlProps<string> &
  Pick<ComponentProps<'input'>, 'placeholder' | 'autoFocus' | 'onBlur'> & { rows?: number };

export function Input({
  label,
  onChange,
  hint,
  error,
  rows,
  onBlur,
  ...rest
}: InputProps): ReactNode {
  const id = useId();
  const shared = {
    ...rest,
    id,
    'aria-invalid': error !== undefined,
    'aria-describedby': `${id}-note`,
  };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {rows ? (
        <textarea
          {...shared}
          rows={rows}
          className="code"
          onChange={({ target }) => onChange(target.value)}
        />
      ) : (
        <input {...shared} onBlur={onBlur} onChange={({ target }) => onChange(target.value)} />
      )}
      <FieldNote id={`${id}-note`} error={error} hint={hint} />
    </div>
  );
}

type SelectProps<Value extends string> = ControlProps<Value> & {
  options: Partial<Record<Value, string>>;
  /** The label is for screen readers only. */
  bare?: boolean;
  disabled?: boolean;
};

export function Select<Value extends string>(props: SelectProps<Value>): ReactNode {
  const { label, value, onChange, options, hint, error, bare, disabled } = props;
  const id = useId();
  return (
    <div className="field">
      {!bare && <label htmlFor={id}>{label}</label>}
      <select
        id={id}
        aria-label={bare ? label : undefined}
        aria-describedby={`${id}-note`}
        disabled={disabled}
        value={value}
        onChange={({ target }) => onChange(target.value as Value)}
      >
        {Object.entries<string | undefined>(options).map(([option, text]) => (
          <option key={option} value={option}>
            {text}
          </option>
        ))}
      </select>
      <FieldNote id={`${id}-note`} error={error} hint={hint} />
    </div>
  );
}

export function Checkbox({ label, value, onChange }: ControlProps<boolean>): ReactNode {
  return (
    <label className="row checkbox">
      <input type="checkbox" checked={value} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

/** Options that are shown as they are stored. */
export function plainOptions<Value extends string>(
  values: readonly Value[],
): Record<Value, string> {
  return Object.fromEntries(values.map((value) => [value, value])) as Record<Value, Value>;
}

/** Options that are names, stored in lower case. */
export function namedOptions(names: readonly string[]): Record<string, string> {
  return Object.fromEntries(
    names.map((name) => [name, name.charAt(0).toUpperCase() + name.slice(1)]),
  );
}

export function FieldNote(props: { id?: string; error?: string; hint?: string }): ReactNode {
  const { id, error, hint } = props;
  if (!error && !hint) return null;
  return (
    <small id={id} role={error && 'alert'} className={error && 'error'}>
      {error ?? hint}
    </small>
  );
}
